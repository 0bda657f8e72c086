// From the name in `in the "Billing"` to the part of the page that a person means by it.
import { plainText } from '../../../common/text/normalize.js';
import type { Locator } from '../../locator.js';
import { heightOf } from '../boxes.js';
import { affixesOf } from './affixes.js';
import { withBranch } from './branches.js';
import { candidatesFor } from './candidates.js';
import { withBarsOver } from './cell-bars.js';
import { headerAround } from './columns.js';
import { asCurrent } from './current-items.js';
import { partOfField, withNotesOfGroup } from './field-groups.js';
import { boxAfterLabel, fieldOfItem } from './fields-by-text.js';
import { formItemOf, isLabelButton } from './form-items.js';
import { asFields, asFound } from './found-fields.js';
import { labelsOf } from './labels.js';
import { isBlocked, withText } from './locate.js';
import { rectOf } from './memo.js';
import { plainNamesOf } from './names.js';
import { paintsBox } from './paint.js';
import { openedBy, submenusOf } from './panels.js';
import { asPart, headingAround, startOf, together, withAlsoMeant, type Part } from './parts.js';
import { isChoice, isControl, isPressable, kindOf, roleOf } from './roles.js';
import type { Found } from './screen-order.js';
import { captionedBy, sectionAround } from './sections.js';
import { isShown } from './shown.js';
import { spellingsOf } from './spellings.js';
import { piecesOf } from './text-pieces.js';
import { areTwins } from './title-areas.js';
import { ancestorsOf, areAlike, closest, contains, isTag, neighboursOf } from './tree.js';

/** Hit tests are slow on a large page. */
const MOST_RIVALS = 30;

const isPicture = (element: Element): boolean => roleOf(element) === 'img' || element.localName === 'svg';
const isField = (element: Element): boolean => kindOf(element) !== undefined && !isChoice(element);

const isCalled = (element: Element, name: string): boolean =>
  [...plainNamesOf(element), ...spellingsOf(element)].includes(name);

const partsOf = <T>(items: T[], partOf: (item: T) => Part | undefined): Part[] =>
  items.flatMap((item) => partOf(item) ?? []);

/** Only in a flat run of labels. With a box of its own, a label is that one's title. */
function partAfterLabel(label: Element): Part | undefined {
  const { line, box, fields = [] } = boxAfterLabel(label) ?? {};
  const isInRun = line?.previousElementSibling ?? box?.nextElementSibling?.nextElementSibling;
  const part = line && box && isInRun ? together([line, box]) : undefined;
  const section = part && sectionAround(label);
  return (
    part && { ...part, field: fields.length === 1 ? fields[0]?.element : undefined, area: section?.area }
  );
}

function asField(field: Element, isByName: boolean): Part {
  const affixes = isByName ? affixesOf(field).map(({ element }) => asPart(element)) : [];
  return withAlsoMeant(partOfField(field, isByName), affixes);
}

function asFormItem(title: Element): Part | undefined {
  const element = formItemOf(title);
  return element && { element, field: fieldOfItem(asFound(title))[0]?.element };
}

/** The legend of the first of several fieldsets may be the title of all, if nothing draws them apart. */
function untitledAfter(group: Element): Element[] {
  const next = isTag(group, 'fieldset') && !paintsBox(group) ? group.nextElementSibling : null;
  return next?.matches('fieldset:not(:has(> legend))') ? [next, ...untitledAfter(next)] : [];
}

/** The entry or card that a link is the title of. The link may also lead anywhere. */
function cardLedBy(link: Element): Part | undefined {
  const text = roleOf(link) === 'link' && !paintsBox(link) ? startOf(link) : null;
  const isEntry = (box: Element): boolean =>
    startOf(box) === text &&
    piecesOf(box).length > piecesOf(link).length &&
    neighboursOf(box).some((other) => {
      const start = areAlike(other, box) ? startOf(other) : null;
      return !!text && !!start && areTwins(text, start);
    });
  const entry = text && ancestorsOf(link, 5).find(isEntry);
  if (entry) return { element: entry, leadsAnywhere: true };
  const card = ancestorsOf(link).find(paintsBox);
  const isTitle =
    card && contains(link, startOf(card)) && heightOf(rectOf(card)) > 3 * heightOf(rectOf(link));
  const hasTwin = (box: Element): boolean =>
    box.classList.length > 0 && neighboursOf(box).some((other) => areAlike(other, box));
  return isTitle && !paintsBox(link) && [card, ...ancestorsOf(card, 2)].some(hasTwin)
    ? { element: card, leadsAnywhere: true }
    : undefined;
}

const shownTexts = (within: Element, name: string): Element[] =>
  withText(candidatesFor(within, name, false), name)
    .filter(({ hidden }) => !hidden)
    .map(({ element }) => element);

/** The ways to read a name, from the likeliest. */
function readingsOf(within: Element, name: string, all: Found[]): Part[][] {
  // A label is found beside what it names if it repeats its text in a `title`.
  const labels = all
    .slice(0, MOST_RIVALS)
    .flatMap(({ element }) => (isChoice(element) ? [] : labelsOf(element)));
  const found = all.filter(({ element }) => !(isTag(element, 'label') && labels.includes(element)));
  const isTitle = ({ element, isText }: Found): boolean =>
    isText === true || (!isControl(element) && spellingsOf(element).includes(name.replace(/^heading=/, '')));
  const titles = found.filter(isTitle).map(({ element }) => element);
  const others = found.filter((each) => !isTitle(each)).map(({ element }) => element);
  const isContainer = (each: Element): boolean =>
    !isControl(each) && !(isPicture(each) && isCalled(each, name));
  // A panel and a group in it may have one name.
  const outermost = (each: Element): Element =>
    ancestorsOf(each, 4).findLast(
      (around) => around !== within && contains(within, around) && plainNamesOf(around).includes(name),
    ) ?? each;
  const asContainer = (element: Element): Part =>
    (isCalled(element, name) && headerAround(element)
      ? captionedBy(startOf(element) ?? element)
      : undefined) ?? withAlsoMeant({ element }, untitledAfter(element).map(asPart));
  // A slider's track has the label of the box for its number, and is only a part of that field.
  const isBesideItsField = (box: Element): boolean =>
    others.some(
      (each) =>
        isField(each) &&
        !contains(box, each) &&
        labelsOf(each).some((label) => labelsOf(box).includes(label)),
    );
  const containers = others
    .filter((each) => isContainer(each) && !isBesideItsField(each))
    .map(outermost)
    .map(asContainer);
  const texts = shownTexts(within, name);
  const isPlain = (text: Element): boolean =>
    !closest(text, (each) => isPressable(each) || isTag(each, 'label'));
  const controls = others.filter((each) => !isContainer(each));
  // A menu's search box may have the menu's name.
  const menuOr = (field: Element): Element =>
    ancestorsOf(field, 4).find(
      (each) => kindOf(each) === 'combobox' && texts.some((text) => contains(each, text)),
    ) ?? field;
  const isByName = controls.some((each) => isField(each) && isCalled(each, name));
  const named = controls.filter(isField).map(menuOr);
  const fields = isByName ? asFields(named.map(asFound)) : named.map(asFound);
  const isElsewhere = (element: Element): boolean =>
    !containers.some(
      (each) =>
        contains(each.element, element) || labelsOf(each.element).some((label) => contains(label, element)),
    );
  if (containers.length > 0 && titles.length === 0) {
    // A landmark's name may be for screen readers only, while a field shows the same.
    const labelled = fields.filter(
      ({ element }) => isByName && isElsewhere(element) && labelsOf(element).some(isShown),
    );
    const readings = [containers, labelled.map(({ element }) => asField(element, true))];
    return [
      ...(texts.every(isElsewhere) ? readings.reverse() : readings),
      partsOf(texts.filter(headingAround).filter(isElsewhere), sectionAround),
    ];
  }
  return [
    partsOf(texts.filter(headingAround), sectionAround),
    [...partsOf(titles, (title) => partAfterLabel(title) ?? sectionAround(title)), ...containers],
    fields.map(({ element }) => asField(element, isByName)),
    partsOf(controls.filter(isLabelButton), asFormItem),
    partsOf(texts, captionedBy),
    controls.some(isPicture) ? partsOf(texts.filter(isPlain), sectionAround) : [],
    partsOf(controls, openedBy),
    partsOf(controls, cardLedBy),
  ];
}

/** `found` is what the name means as an element's. */
export function partsNamed(within: Element, locator: Locator, found: Found[]): Part[] {
  const name = plainText(locator.value);
  const [likeliest, ...others] = (found.length > 0 ? readingsOf(within, name, found) : []).filter(
    (parts) => parts.length > 0,
  );
  // A link may have the name of a title elsewhere.
  const titled = (): Part[] =>
    partsOf(
      shownTexts(within, name)
        .slice(0, MOST_RIVALS)
        .filter((text) => !closest(text, isPressable)),
      sectionAround,
    );
  const alone = ({ element }: Found): Part =>
    withBranch(
      withAlsoMeant({ element, leadsAnywhere: isCalled(element, name) }, found.length === 1 ? titled() : []),
    );
  if (!likeliest)
    return found
      .filter(({ element }) => isControl(element) || isPicture(element))
      .map(alone)
      .map(asCurrent);
  const rivals = others
    .flat()
    .slice(0, MOST_RIVALS)
    .filter(({ element }) => !isBlocked(element));
  return likeliest.map((part) =>
    withAlsoMeant(
      withNotesOfGroup(likeliest.length > 1 ? part : asCurrent(withBranch(withBarsOver(part)))),
      [...rivals, ...(likeliest.length > 1 ? [] : submenusOf(part))]
        .flatMap((rival) => [rival, ...(rival.alsoMeant ?? [])])
        .filter(({ element, only }) => element !== part.element || only?.[0] !== part.only?.[0]),
    ),
  );
}
