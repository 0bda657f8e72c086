// The state and value of fields and other controls.
import { plainText } from '../../../text/normalize.js';
import type { Match, Option } from '../../screen.js';
import { hasArea, heightOf, intersection, widthOf } from './boxes.js';
import { fieldsIn, labelTagsOf } from './labels.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { isLabelOf } from './names.js';
import { FAINTEST, isRendered, opacityOf, paintsBox } from './paint.js';
import { isChoice, isControl, kindOf, roleOf, takesText } from './roles.js';
import { isShown, textAreasOf, whyBoxIsHidden, whyHidden } from './shown.js';
import { markedSpellingsOf, shownTextOf, spell } from './spellings.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, closest, contains, isTag, parentOf, subtreeOf } from './tree.js';

/** What a person takes for a combobox: libraries put a small input in a drawn box, beside the chosen value. */
export const widgetOf = perLook((field: Element): Element => {
  const tallest = 4 * Math.max(heightOf(rectOf(field)), 24);
  for (const each of [field, ...ancestorsOf(field, 4)]) {
    const holdsMore =
      each !== field &&
      (fieldsIn(each)
        .filter(takesText)
        .some((other) => other !== field) ||
        heightOf(rectOf(each)) > tallest);
    if (holdsMore) break;
    if (paintsBox(each) && isShown(each) && widthOf(rectOf(each)) > 20) return each;
  }
  return field;
});

/** A field with a floating label may be transparent until it has the focus. The label is drawn in its place. */
function liesUnderItsName(field: Element): boolean {
  const [name, holder] = [
    field.getAttribute('aria-label'),
    ancestorsOf(field, 8).find((each) => textAreasOf(each, 1).length > 0),
  ];
  if (!name || !holder || whyHidden(field) !== 'transparent') return false;
  return piecesOf(holder).some(
    ({ text, lines = [] }) =>
      plainText(text).replace(/[\s*]+$/, '') === name &&
      lines.some((line) => hasArea(intersection(line, rectOf(field)))),
  );
}

/** Shown, or a control that is hidden only so that something better-looking can stand in for it. */
export function isUsable(element: Element): boolean {
  const kind = kindOf(element);
  if (isShown(element)) return true;
  if (kind === undefined) return isControl(element) && !whyBoxIsHidden(element);
  const canBeFocused = isRendered(element) && styleOf(element).visibility === 'visible';
  const isNative = isTag(element, 'input') || isTag(element, 'select');
  const labels = isNative || takesText(element) ? labelTagsOf(element) : [];
  if (labels.some(isShown) && (canBeFocused || isChoice(element) || kind === 'file' || kind === 'select'))
    return true;
  if (canBeFocused && isNative && liesUnderItsName(element)) return true;
  if (!canBeFocused || (takesText(element) && kind !== 'combobox')) return false;
  const parent = parentOf(element);
  const liesOnItsDrawing =
    isNative &&
    whyHidden(element) === 'transparent' &&
    parent !== null &&
    opacityOf(parent) >= FAINTEST &&
    isShown(parent);
  return liesOnItsDrawing || (kind === 'combobox' && widgetOf(element) !== element);
}

/** The control whose state an element has: its own, its label's, or the only one in its shadow root. */
export function controlOf(element: Element): Element {
  if (isControl(element)) return element;
  const labelled = (
    closest(element, (each) => isTag(each, 'label') || isControl(each)) as
      Partial<HTMLLabelElement> | undefined
  )?.control;
  const owner = labelled ?? element;
  const inner = owner.shadowRoot ? subtreeOf(owner).filter(isControl) : [];
  return inner.length === 1 && inner[0] ? inner[0] : owner;
}

export function isEnabled(element: Element): boolean {
  const control = controlOf(element);
  const disables = (each: Element): boolean =>
    each.getAttribute('aria-disabled') === 'true' ||
    (each.matches(':disabled') && (each === control || !isTag(each, 'fieldset')));
  return closest(control, disables) === undefined;
}

export function isReadOnly(element: Element): boolean {
  return (
    (takesText(element) || kindOf(element) === 'picker' ? element.hasAttribute('readonly') : false) ||
    element.getAttribute('aria-readonly') === 'true'
  );
}

export function checkedStateOf(element: Element): Match['checked'] {
  const control = controlOf(element);
  if (isTag(control, 'option')) return control.selected;
  if (isTag(control, 'input') && isChoice(control)) return control.indeterminate ? 'mixed' : control.checked;
  const state =
    control.getAttribute('aria-checked') ??
    control.getAttribute('aria-pressed') ??
    control.getAttribute('aria-selected');
  if (state === null) return isChoice(control) ? false : undefined;
  return state === 'mixed' ? state : state === 'true';
}

export function optionsOf(select: HTMLSelectElement): Option[] {
  return [...select.options].map((option) => ({
    text: plainText(option.label),
    value: option.value,
    selected: option.selected,
    enabled: !option.matches(':disabled, [hidden], [hidden] *') && styleOf(option).display !== 'none',
  }));
}

/** What a combobox shows beside its input, without its label and its open list. */
function chosenTextOf(field: Element): string[] {
  const pieces = piecesOf(widgetOf(field)).filter(
    ({ element, text }) =>
      !takesText(element) &&
      !(isLabelOf(field, element) && !contains(field, element)) &&
      plainText(text).replace(/[\s*]+$/, '') !== field.getAttribute('aria-label') &&
      !closest(element, (each) => roleOf(each) === 'listbox'),
  );
  return spell(pieces).map(plainText);
}

/** A field's value or else the element's shown text, in each spelling. */
export function valuesOf(element: Element): string[] {
  const kind = kindOf(element);
  if (isTag(element, 'select')) return [[...element.selectedOptions].map(({ label }) => label).join(', ')];
  if (isTag(element, 'input') && kind === 'file')
    return [[...(element.files ?? [])].map(({ name }) => name).join(', ')];
  const typed = isTag(element, 'input') || isTag(element, 'textarea') ? element.value : undefined;
  if (kind === 'combobox' && !typed) return chosenTextOf(element);
  if (typed !== undefined) return [typed];
  if (kind === 'stepper')
    return ['aria-valuetext', 'aria-valuenow'].flatMap((name) => element.getAttribute(name) ?? []);
  if (kind === 'listbox')
    return [
      subtreeOf(element)
        .filter((each) => roleOf(each) === 'option' && checkedStateOf(each) === true)
        .map(shownTextOf)
        .join(', '),
    ];
  return markedSpellingsOf(element);
}
