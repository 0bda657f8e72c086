// From a name to elements. The ways to read a name are tried in order, and the first that finds something shown decides.
import { plainText } from '../../../common/text/normalize.js';
import type { Locator } from '../../locator.js';
import type { HiddenReason, Purpose } from '../../screen.js';
import { pointIn } from '../boxes.js';
import { candidatesFor } from './candidates.js';
import { cellUnder } from './columns.js';
import { withoutCopies } from './copies.js';
import { backdropOver, hitAt, isInert, modalOver } from './covers.js';
import { shownCssTextOf } from './css-text.js';
import { shownSheet } from './dialogs.js';
import { codeBoxesOf } from './field-parts.js';
import { isUsable } from './field-state.js';
import {
  asLabelledOnScreen,
  choiceOfItem,
  fieldBeside,
  fieldOfItem,
  fieldPlacedBy,
  fieldUnderHeading,
  fieldUnderText,
  fileFieldBeside,
} from './fields-by-text.js';
import { asFields, asFound, ownFieldOf } from './found-fields.js';
import { labelsOf } from './labels.js';
import { rectOf } from './memo.js';
import { accessibleNameOf, isNamed, isNamedButForKeys, isNamedByHeading, plainNamesOf } from './names.js';
import { opaqueCoverOver } from './opaque-covers.js';
import { PSEUDO_ELEMENTS } from './pseudo-elements.js';
import { writtenTextOf } from './real-nodes.js';
import { hasRole, isChoice, isControl, kindOf, valueKindOf } from './roles.js';
import { inScreenOrder, type Found } from './screen-order.js';
import { byCss, bySelector, byXPath, roleAndName } from './selectors.js';
import { areasOf, isShown, whyHidden, whyTextIsHidden } from './shown.js';
import { spellingsOf } from './spellings.js';
import { editorBeside } from './stand-in-editors.js';
import { childrenOf, contains, innermost, isNarrowed, isText, subtreeOf } from './tree.js';

const MOST_PILED = 30;
/** So many labels of one name are a tie anyway. */
const MOST_PLACED = 10;

type Way = () => Found[];

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export const isBlocked = (element: Element): boolean =>
  isInert(element) || (modalOver(element) ?? backdropOver(element)) !== undefined;

/** The innermost elements whose whole text, or one of whose own runs of text, is this. */
export function withText(candidates: Element[], text: string): Found[] {
  const runIn = (element: Element): Text | undefined =>
    childrenOf(element)
      .filter(isText)
      .find(({ data }) => plainText(data) === text);
  const unspaced = text.replaceAll(' ', '');
  // A page may keep megabytes of data in a script.
  const isWritten = (element: Element): boolean =>
    !element.querySelector('script:not(:empty)') && plainText(writtenTextOf(element)) === text;
  const shows = (element: Element): boolean =>
    spellingsOf(element).some(
      (each) => each === text || (each.replaceAll(' ', '') === unspaced && isWritten(element)),
    );
  const [shown, hidden]: [Element[], Element[]] = [[], []];
  for (const element of candidates) {
    const run = runIn(element);
    if ((run && !whyTextIsHidden(run)) || shows(element)) shown.push(element);
    else if (run || isWritten(element)) hidden.push(element);
  }
  const reasonOf = (element: Element): HiddenReason => {
    const run = runIn(element);
    return whyHidden(element) ?? (run && whyTextIsHidden(run)) ?? 'not displayed';
  };
  return [
    ...innermost(shown).map((element) => ({ element, hidden: undefined, usable: true, isText: true })),
    ...innermost(hidden).map((element) => ({
      element,
      hidden: reasonOf(element),
      usable: false,
      isText: true,
    })),
  ];
}

/** What shows the name wins over what shows other words, and has it as its tooltip. */
function withoutTooltips(controls: Element[], name: string): Element[] {
  const showsName = (each: Element): boolean => spellingsOf(each).includes(name);
  const isTooltip = (each: Element): boolean =>
    each.getAttribute('title') === name &&
    !kindOf(each) &&
    !showsName(each) &&
    spellingsOf(each).some(Boolean);
  return controls.length > 1 && controls.some(showsName)
    ? controls.filter((each) => !isTooltip(each))
    : controls;
}

function waysByName(scope: Element, name: string, purpose: Purpose, withCssText: boolean): Way[] {
  const inScope = (text: string): Element[] =>
    candidatesFor(scope, text, withCssText).filter((each) => each !== scope || each === document.body);
  const candidates = once(() => inScope(name));
  const named = once(() => candidates().filter((element) => isNamed(element, name)));
  const best = (elements: Element[]): Found[] => {
    const usable = new Set(innermost(elements.filter(isUsable)));
    return elements.filter((element) => usable.has(element) || !isUsable(element)).map(asFound);
  };
  const byText = once(() => withText(candidatesFor(scope, name, withCssText), name));
  const [role = '', roleName = ''] = roleAndName(name) ?? [];
  const byRole: Way = () =>
    (role ? inScope(roleName) : [])
      .filter(
        (element) =>
          hasRole(element, role) &&
          (isNamed(element, roleName) ||
            spellingsOf(element).includes(roleName) ||
            isNamedButForKeys(element, roleName) ||
            accessibleNameOf(element) === roleName),
      )
      .map(asFound);
  const namedFields: Way = () =>
    asFields(
      named()
        .filter(kindOf)
        .map((each) => asFound(asLabelledOnScreen(each, name))),
    );
  if (purpose === 'field')
    return [() => asFields(byRole()), namedFields, () => ownFieldOf(asFields(best(named())))];
  // By its name, a field is what a person sees of it: its drawing, though the element itself be hidden.
  const asSeen = (found: Found[]): Found[] =>
    found.map((each) => (each.usable && kindOf(each.element) ? { ...each, hidden: undefined } : each));
  // The label of a hidden field is not that field's value.
  const asLabelled = (text: Found): Found[] => {
    const hasThisLabel = (each: Element): boolean =>
      labelsOf(each).some((label) => contains(label, text.element));
    const choices = [fieldBeside(text), named().filter(kindOf).filter(hasThisLabel).map(asFound)];
    const [field = text] = choices.find((fields) => fields.length === 1) ?? fieldPlacedBy(text, name);
    return [field];
  };
  const asCode = (group: Found): Found[] => {
    const [only, another] = group.element.matches('[role=group], fieldset') ? asFields([group]) : [];
    return only && !another && codeBoxesOf(only.element).length > 0 ? [only] : [group];
  };
  if (purpose === 'value')
    return [
      () => asSeen(byRole()),
      () => asSeen(namedFields()),
      () => best(named()).flatMap(asCode),
      () => (byText().length === 1 ? byText().flatMap(asLabelled) : byText()),
    ];
  // A title from CSS may stand over the rest of its element.
  const byCssTitle: Way = () =>
    (withCssText ? candidates() : [])
      .filter((each) => PSEUDO_ELEMENTS.some((pseudo) => plainText(shownCssTextOf(each, pseudo)) === name))
      .map(asFound);
  if (purpose !== 'point') return [() => asSeen(byRole()), () => asSeen(best(named())), byText, byCssTitle];
  // A tab names its panel, and a heading its dialog. The name then means the tab, or the heading.
  const controls = once(() => withoutTooltips(named().filter(isControl), name));
  return [
    byRole,
    () =>
      controls().some((each) => valueKindOf(each) === 'combobox' || editorBeside(each)) &&
      controls().every(kindOf)
        ? asFields(best(controls()))
        : best(controls()),
    () => best(named().filter((element) => !isControl(element) && !isNamedByHeading(element))),
    byText,
    () => best(named()),
  ];
}

function waysFor(scope: Element, { kind, value }: Locator, purpose: Purpose): Way[] {
  const name = plainText(value);
  const way =
    (find: () => Element[] | undefined): Way =>
    () => {
      const found = (find() ?? [])
        .filter((each) => !isNarrowed(scope) || subtreeOf(scope).includes(each))
        .map(asFound);
      return purpose === 'field' ? asFields(found) : found;
    };
  if (kind === 'css' || kind === 'xpath')
    return [way(() => (kind === 'css' ? byCss : byXPath)(scope, value))];
  const byName = waysByName(scope, name, purpose, false).map((find) => () => withoutCopies(find()));
  const texts = once(() => withText(candidatesFor(scope, name, false), name));
  const textsWithColon = once(() => withText(candidatesFor(scope, `${name}:`, false), `${name}:`));
  const inScope = (fields: Found[]): Found[] =>
    fields.filter(({ element }) => subtreeOf(scope).includes(element));
  const hasNote = (label: string): boolean => label.startsWith(`${name} (`) && label.endsWith(')');
  // Reading the text that CSS adds takes longer than all the rest, so it comes last.
  const lastResorts = [
    ...(purpose === 'field'
      ? [
          (): Found[] =>
            texts().flatMap((text) => choiceOfItem(text) ?? fileFieldBeside(text) ?? fieldBeside(text)),
        ]
      : []),
    ...waysByName(scope, name, purpose, true),
    ...(purpose === 'field'
      ? [
          way(() => [cellUnder(scope, { kind, value, written: value }) ?? []].flat()),
          (): Found[] => texts().flatMap(fieldUnderHeading),
          (): Found[] => texts().flatMap(fieldUnderText),
          (): Found[] => texts().flatMap(fieldOfItem),
          (): Found[] => textsWithColon().flatMap(fieldBeside),
          (): Found[] =>
            inScope(
              texts()
                .slice(0, MOST_PLACED)
                .flatMap((text) => fieldPlacedBy(text, name)),
            ),
          (): Found[] =>
            inScope(
              textsWithColon()
                .slice(0, MOST_PLACED)
                .flatMap((text) => fieldPlacedBy(text, `${name}:`)),
            ),
          way(() =>
            candidatesFor(scope, name, false).filter(
              (each) => isChoice(each) && plainNamesOf(each).some(hasNote),
            ),
          ),
        ]
      : []),
  ];
  if (kind === 'text') return [...byName.slice(1), ...lastResorts];
  const selected = way(() => bySelector(scope, value));
  const byId = way(() =>
    subtreeOf(scope).filter(
      (each) => each !== scope && (each.getAttribute('id') === value || each.getAttribute('name') === value),
    ),
  );
  const isSelectorFirst = kind === 'selector-first' || purpose === 'list';
  return [...(isSelectorFirst ? [selected, ...byName] : [...byName, selected]), byId, ...lastResorts];
}

/** A carousel may keep its slides in a pile, each with the same button in the same place. */
function withoutBuried(found: Found[]): Found[] {
  const usable = found.filter((each) => each.usable);
  if (usable.length < 2 || usable.length > MOST_PILED) return found;
  const isBuried = ({ element }: Found): boolean => {
    const hit = hitAt(pointIn(rectOf(element)));
    const top = contains(element, hit) ? undefined : usable.find((other) => contains(other.element, hit));
    return (
      top !== undefined && !contains(top.element, element) && opaqueCoverOver(areasOf(element)) !== undefined
    );
  };
  return found.filter((each) => !each.usable || !isBuried(each));
}

/** All that the name means, shown or not. */
export function locate(scope: Element, locator: Locator, purpose: Purpose): Found[] {
  const found = firstFinding(scope, locator, purpose);
  return purpose === 'list' ? inScreenOrder(found) : purpose === 'point' ? withoutBuried(found) : found;
}

function firstFinding(scope: Element, locator: Locator, purpose: Purpose): Found[] {
  const acts = purpose === 'point' || purpose === 'field';
  let usable: Found[] | undefined;
  let hidden: Found[] | undefined;
  for (const way of waysFor(scope, locator, purpose)) {
    const found = way();
    if (found.some((each) => (acts ? each.usable && !isBlocked(each.element) : !each.hidden))) return found;
    if (found.some((each) => each.usable)) usable ??= found;
    else if (found.length > 0) hidden ??= found;
  }
  // A role alone, such as "dialog", also means what has that role under another tag.
  const isRole = locator.kind !== 'text' && /^[a-z]+$/.test(locator.value);
  const withRole =
    isRole && (hidden ?? []).every(({ element }) => element.localName === locator.value)
      ? subtreeOf(scope).filter((each) => each !== scope && hasRole(each, locator.value))
      : [];
  const sheet = isRole && locator.value === 'dialog' && !withRole.some(isShown) ? shownSheet() : undefined;
  if (sheet && sheet !== scope && contains(scope, sheet)) withRole.push(sheet);
  const byRole = purpose === 'field' ? asFields(withRole.filter(kindOf).map(asFound)) : withRole.map(asFound);
  return usable ?? (byRole.length > 0 ? byRole : (hidden ?? []));
}
