// From a name to elements. The ways to read a name are tried in order, and the first that finds something shown decides.
import { plainText } from '../../../common/text/normalize.js';
import type { Locator } from '../../locator.js';
import type { HiddenReason, Purpose } from '../../screen.js';
import { candidatesFor } from './candidates.js';
import { codeInputFor } from './code-editors.js';
import { cellUnder } from './columns.js';
import { backdropOver, isInert, modalOver } from './covers.js';
import { codeBoxesOf } from './field-parts.js';
import { isUsable } from './field-state.js';
import { fieldsIn, labelsOf } from './labels.js';
import { accessibleNameOf, isNamed, isNamedByHeading } from './names.js';
import { isOption } from './option-marks.js';
import { floats } from './paint.js';
import { writtenTextOf } from './real-nodes.js';
import { hasRole, isChoice, isControl, kindOf, takesText, valueKindOf } from './roles.js';
import { inScreenOrder, type Found } from './screen-order.js';
import { byCss, bySelector, byXPath, roleAndName } from './selectors.js';
import { isShown, whyHidden, whyTextIsHidden } from './shown.js';
import { spellingsOf } from './spellings.js';
import { editorBeside } from './stand-in-editors.js';
import {
  ancestorsOf,
  childrenOf,
  closest,
  contains,
  innermost,
  isNarrowed,
  isTag,
  isText,
  subtreeOf,
} from './tree.js';
import { widgetOf } from './widgets.js';

type Way = () => Found[];

export function asFound(element: Element): Found {
  return { element, hidden: whyHidden(element), usable: isUsable(element) };
}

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

/** A library may keep a native field only for the form, and draw its own around it or beside it. */
function drawnFor(field: Element): Element {
  if (isTag(field, 'input') || isTag(field, 'textarea'))
    return (
      ancestorsOf(field, 2).find((each) => kindOf(each) === 'segmented') ??
      codeInputFor(field) ??
      editorBeside(field) ??
      (isShown(field) ? undefined : codeBoxesOf(field)[0]) ??
      field
    );
  if (!isTag(field, 'select') || isShown(field)) return field;
  return ancestorsOf(field, 3).find((each) => /^(combo|list)box$/.test(kindOf(each) ?? '')) ?? field;
}

/** The fields that these elements are, or else hold. A combobox's button and list are parts of it. */
function asFields(found: Found[]): Found[] {
  const own = found.map(({ element }) => element).filter(kindOf);
  const fields = [
    ...new Set((own.length > 0 ? own : found.flatMap(({ element }) => fieldsIn(element))).map(drawnFor)),
  ];
  const [main] = fields
    .filter((field) => valueKindOf(field) === 'combobox' && isUsable(field))
    .sort((a, b) => Number(takesText(b)) - Number(takesText(a)));
  const isPart = (field: Element): boolean =>
    main !== undefined &&
    field !== main &&
    (kindOf(field) === 'listbox' ||
      (kindOf(field) === 'select' && !isShown(field)) ||
      (kindOf(field) === 'text' && contains(takesText(main) ? main : widgetOf(main), field)) ||
      (takesText(main) && kindOf(field) === 'combobox' && !takesText(field)));
  // A component may have the role of the native choice that it keeps inside.
  const choices = new Set(fields.filter(isChoice));
  const isKept = (field: Element): boolean =>
    choices.has(field) && ancestorsOf(field, 4).some((each) => choices.has(each) && isUsable(each));
  const dates = fields.filter((field) => kindOf(field) === 'segmented');
  const isInDate = (field: Element): boolean => dates.some((date) => date !== field && contains(date, field));
  // A slider may have a box for its number, under the same label.
  const isTwinSlider = (field: Element): boolean =>
    fields.length === 2 &&
    hasRole(field, 'slider') &&
    fields.some(
      (other) =>
        other.matches('input[type=number]') && contains(ancestorsOf(other, 3).at(-1) ?? other, field),
    );
  const [firstBox, ...otherBoxes] = fields[0] && fields.length > 1 ? codeBoxesOf(fields[0]) : [];
  const isLaterBox = (field: Element): boolean =>
    firstBox === fields[0] && otherBoxes.some((box) => box === field);
  return fields
    .filter((field) => ![isPart, isKept, isInDate, isTwinSlider, isLaterBox].some((is) => is(field)))
    .map(asFound);
}

/** The field beside a text that the page has not tied to it, if there is no doubt which that is. */
function fieldBeside({ element, usable }: Found): Found[] {
  const around = ancestorsOf(element, 2).find((each) => kindOf(each) === 'combobox');
  const option = closest(element, isOption);
  if (usable && around && !option) return [asFound(around)];
  const [own, other] = usable && option ? fieldsIn(option).filter(isUsable) : [];
  if (own && !other && isChoice(own)) return [asFound(own)];
  const holder = [element, ...ancestorsOf(element, 3)].find((each) => fieldsIn(each).some(isUsable));
  if (!usable || !holder) return [];
  const all = asFields([asFound(holder)]).filter((field) => field.usable);
  const isOpenList = ({ element: each }: Found): boolean => kindOf(each) === 'listbox' && floats(each);
  const fields = all.length > 1 ? all.filter((field) => !isOpenList(field)) : all;
  const isLabel = element.closest('label') !== null;
  const hasOtherLabel = subtreeOf(holder).some((each) => isTag(each, 'label') && !contains(each, element));
  const [only] = fields.length === 1 ? fields : [];
  const isGroup = isLabel || holder.matches('fieldset, [role=group], [role=radiogroup]');
  if (!only) return isGroup && fields.every((field) => isChoice(field.element)) ? fields : [];
  if (labelsOf(only.element).some((label) => contains(label, element))) return [only];
  const ownName = only.element.getAttribute('aria-label');
  const isNamedOtherwise =
    labelsOf(only.element).some((label) => !contains(only.element, label)) ||
    (!isLabel &&
      ownName !== null &&
      !spellingsOf(element).some((text) => text.replace(/[\s:*]+$/, '') === ownName));
  const isHeading = ancestorsOf(element, 2)
    .concat(element)
    .some((each) => hasRole(each, 'heading') || isControl(each));
  return hasOtherLabel || isNamedOtherwise || isHeading ? [] : [only];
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
            accessibleNameOf(element) === roleName),
      )
      .map(asFound);
  if (purpose === 'field')
    return [
      () => asFields(byRole()),
      () => asFields(named().filter(kindOf).map(asFound)),
      () => asFields(best(named())),
    ];
  // By its name, a field is what a person sees of it: its drawing, though the element itself be hidden.
  const asSeen = (found: Found[]): Found[] =>
    found.map((each) => (each.usable && kindOf(each.element) ? { ...each, hidden: undefined } : each));
  // The label of a hidden field is not that field's value.
  const asLabelled = (text: Found): Found[] => {
    const hasThisLabel = (each: Element): boolean =>
      labelsOf(each).some((label) => contains(label, text.element));
    const choices = [fieldBeside(text), named().filter(kindOf).filter(hasThisLabel).map(asFound)];
    return choices.find((fields) => fields.length === 1) ?? [text];
  };
  const asCode = (group: Found): Found[] => {
    const [only, another] = group.element.matches('[role=group], fieldset') ? asFields([group]) : [];
    return only && !another && codeBoxesOf(only.element).length > 0 ? [only] : [group];
  };
  if (purpose === 'value')
    return [
      () => asSeen(byRole()),
      () => asSeen(asFields(named().filter(kindOf).map(asFound))),
      () => best(named()).flatMap(asCode),
      () => (byText().length === 1 ? byText().flatMap(asLabelled) : byText()),
    ];
  if (purpose !== 'point') return [() => asSeen(byRole()), () => asSeen(best(named())), byText];
  // A tab names its panel, and a heading its dialog. The name then means the tab, or the heading.
  const controls = once(() => named().filter(isControl));
  return [
    byRole,
    () =>
      controls().some((each) => kindOf(each) === 'combobox') && controls().every(kindOf)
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
  const byName = waysByName(scope, name, purpose, false);
  // Reading the text that CSS adds takes longer than all the rest, so it comes last.
  const lastResorts = [
    ...(purpose === 'field'
      ? [(): Found[] => withText(candidatesFor(scope, name, false), name).flatMap(fieldBeside)]
      : []),
    ...waysByName(scope, name, purpose, true),
    ...(purpose === 'field'
      ? [way(() => [cellUnder(scope, { kind, value, written: value }) ?? []].flat())]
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

/** All that the name means, shown or not. */
export function locate(scope: Element, locator: Locator, purpose: Purpose): Found[] {
  const found = firstFinding(scope, locator, purpose);
  return purpose === 'list' ? inScreenOrder(found) : found;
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
  const byRole = purpose === 'field' ? asFields(withRole.filter(kindOf).map(asFound)) : withRole.map(asFound);
  return usable ?? (byRole.length > 0 ? byRole : (hidden ?? []));
}
