// The state and value of fields and other controls.
import { plainText } from '../../../common/text/normalize.js';
import type { Match, Option } from '../../screen.js';
import { hasArea, heightOf, intersection, widthOf } from '../boxes.js';
import { chipsOf, chosenTextOf } from './chosen-text.js';
import { codeEditorOf, codeOf, codeWithLongLines } from './code-editors.js';
import { isCalledDisabled, isInDisabledItem } from './disabled-class.js';
import { drawnStateOf, isPartlyChecked } from './drawn-state.js';
import { filesListedBy } from './field-groups.js';
import { formItemOf } from './form-items.js';
import { fieldsIn, labelsOf, labelTagsOf } from './labels.js';
import { rectOf, styleOf } from './memo.js';
import { FAINTEST, isRendered, opacityOf } from './paint.js';
import { choiceInPlaceholder } from './placeholder-choices.js';
import { writtenTextOf } from './real-nodes.js';
import {
  isChoice,
  isControl,
  isLockedEditor,
  isRadioComponent,
  kindOf,
  roleOf,
  segmentsOf,
  takesText,
  valueKindOf,
} from './roles.js';
import { segmentedValuesOf } from './segments.js';
import { isShown, textAreasOf, whyBoxIsHidden, whyHidden } from './shown.js';
import { markedSpellingsOf, shownTextOf } from './spellings.js';
import { piecesOf, type Piece } from './text-pieces.js';
import {
  ancestorsOf,
  childrenOf,
  closest,
  contains,
  hasClass,
  isElement,
  isRoot,
  isTag,
  parentOf,
  subtreeOf,
} from './tree.js';
import { drawingOf } from './widgets.js';

/** A wrapper has no more children than this. */
const MOST_PARTS = 3;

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

const isDisabledBox = (box: Element): boolean => box.matches('[aria-disabled=true]') && isShown(box);

/** An item that can be dragged may keep a checkbox for another mode, as WordPress's menus do. */
const isSpareChoice = (control: Element, label: Element): boolean =>
  control.matches(':disabled') &&
  !isRendered(control) &&
  [label, ...ancestorsOf(label, 2)].some((each) => /^(move|grab)$/.test(styleOf(each).cursor));

/** Shown, or a control that is hidden only so that something better-looking can stand in for it. */
export function isUsable(element: Element): boolean {
  const kind = kindOf(element);
  if (isShown(codeEditorOf(element) ?? element)) return true;
  if (kind === undefined) return isControl(element) && !whyBoxIsHidden(element);
  const canBeFocused = isRendered(element) && styleOf(element).visibility === 'visible';
  const isNative = isTag(element, 'input') || isTag(element, 'select');
  const labels = isNative || takesText(element) || isChoice(element) ? labelTagsOf(element) : [];
  if (labels.some((label) => isSpareChoice(element, label))) return false;
  if (labels.some(isShown) && (canBeFocused || isChoice(element) || kind === 'file' || kind === 'select'))
    return true;
  if (canBeFocused && isNative && liesUnderItsName(element)) return true;
  // A disabled combobox may do without its input.
  if (isRendered(element) && drawingOf(element)?.matches('[aria-disabled=true]')) return true;
  if (element.matches(':disabled') && labels.some(isShown) && ancestorsOf(element, 4).some(isDisabledBox))
    return true;
  if (!canBeFocused || (takesText(element) && kind !== 'combobox')) return false;
  const parent = closest(parentOf(element), (each) => !isTag(each, 'slot')) ?? null;
  const liesOnItsDrawing =
    isNative &&
    whyHidden(element) === 'transparent' &&
    parent !== null &&
    opacityOf(parent) >= FAINTEST &&
    isShown(parent);
  return liesOnItsDrawing || drawingOf(element) !== undefined;
}

/** A label that names nothing is about the field that comes next, if its box has no other. */
function onlyFieldAfter(next: Element | null): Element | undefined {
  const [only, another] = next?.parentElement ? fieldsIn(next.parentElement) : [];
  return only && !another && next?.parentElement?.querySelectorAll('label').length === 1 ? only : undefined;
}

/** The control whose state an element has: its own, its label's, or the only one in its shadow root. */
export function controlOf(element: Element): Element {
  // A row may be a label and have the role of a button.
  if (isTag(element, 'label') ? kindOf(element) : isControl(element)) return element;
  const around = closest(element, (each) => isTag(each, 'label') || isControl(each));
  const label = around && isTag(around, 'label') ? around : undefined;
  const [drawn, another] = label ? fieldsIn(label).filter((each) => each !== label) : [];
  const labelled = label?.control ?? (another ? undefined : drawn);
  if (label && labelled && isSpareChoice(labelled, label)) return element;
  const next = isTag(element, 'label') ? element.nextElementSibling : null;
  const owner = labelled ?? (next && kindOf(next) ? next : onlyFieldAfter(next)) ?? element;
  const inner = owner.shadowRoot ? subtreeOf(owner).filter(isControl) : [];
  return inner.length === 1 && inner[0] ? inner[0] : owner;
}

/** Also the one control of a cell or a wrapper that shows nothing else. */
export function soleControlOf(element: Element): Element {
  const own = controlOf(element);
  if (own !== element || isControl(element) || element.childElementCount > MOST_PARTS || isRoot(element))
    return own;
  const [only, another] = subtreeOf(element).filter((each) => isControl(each) && isUsable(each));
  const isItsText = ({ element: each }: Piece): boolean =>
    [only ?? [], only ? labelTagsOf(only) : []].flat().some((part) => contains(part, each));
  return only && !another && piecesOf(element).every(isItsText) ? only : element;
}

/** A control's box may be drawn by a child, which then gives the cursor. */
export function cursorOver(control: Element): string {
  const fills = (child: Element): boolean =>
    widthOf(rectOf(child)) >= widthOf(rectOf(control)) - 2 &&
    heightOf(rectOf(child)) >= heightOf(rectOf(control)) - 2 &&
    styleOf(child).pointerEvents !== 'none';
  const drawing = isControl(control) ? childrenOf(control).filter(isElement).find(fills) : undefined;
  return styleOf(drawing ?? control).cursor;
}

export function isEnabled(element: Element): boolean {
  const control = segmentsOf(element)[0] ?? controlOf(element);
  const disables = (each: Element): boolean =>
    each.getAttribute('aria-disabled') === 'true' ||
    isCalledDisabled(each) ||
    each.matches('[role=gridcell][aria-label^="Not available"]') ||
    each.matches('[data-inactive=true]:is([role^=menuitem], [role=option])') ||
    each.matches('[contenteditable=false][disabled]') ||
    (kindOf(control) === 'stepper' && each.matches('div[disabled]:not([disabled=false])')) ||
    (each.matches(':disabled') && (each === control || !isTag(each, 'fieldset')));
  // Some libraries mark a link as disabled by a class or by fading it, and a style.
  const marked = [control, ...ancestorsOf(control, 2)].filter(
    (each) =>
      each.matches(
        '[data-disabled]:not([data-disabled=false]), [type=checkbox][readonly], [type=radio][readonly]',
      ) || hasClass(each, /(^|[-_])disabled$/),
  );
  const isMarked = marked.length > 0;
  const isInFadedBox = marked.some(
    (each) => styleOf(each).cursor === 'not-allowed' && Number(styleOf(each).opacity) < 0.7,
  );
  const [{ pointerEvents, opacity }, cursor] = [styleOf(control), cursorOver(control)];
  const isFaded = isControl(control) && Number(opacity) >= FAINTEST && Number(opacity) < 0.7;
  const looksOff =
    cursor === 'not-allowed'
      ? isMarked || isFaded || kindOf(control) === undefined || /^(button|link)$/.test(roleOf(control) ?? '')
      : (isMarked || isFaded) && pointerEvents === 'none';
  // A date picker may draw a day that cannot be chosen as nothing but a pale text.
  const isPale =
    !isControl(control) &&
    cursor !== 'pointer' &&
    opacityOf(control) >= FAINTEST &&
    opacityOf(control) < 0.25;
  return (
    !looksOff &&
    !isInFadedBox &&
    !isPale &&
    !isInDisabledItem(control) &&
    closest(control, disables) === undefined
  );
}

/** A cell or a wrapper that shows nothing but controls, or that its class calls disabled, is as they all are. A form's title is as its fields are. */
export function wrapsDisabledControls(element: Element): boolean {
  const item = kindOf(element) ? undefined : formItemOf(element);
  const fields = item ? fieldsIn(item).filter(isUsable) : [];
  if (fields.length > 0) return !fields.some(isEnabled);
  if (isControl(element) || isRoot(element)) return false;
  // A group's title is as the choices after it are.
  const next = element.nextElementSibling;
  const isTitle =
    next && element.childElementCount === 0 && !element.previousElementSibling && !next.nextElementSibling;
  if (isTitle && styleOf(element).cursor !== 'pointer' && fieldsIn(next).some(isChoice))
    return wrapsDisabledControls(next);
  const parts = subtreeOf(element).slice(1);
  const isInput = (each: Element): boolean =>
    (isControl(each) || each.hasAttribute('contenteditable')) && isUsable(each);
  if (parts.some((each) => isInput(each) && isEnabled(each))) return false;
  const [only, another] = childrenOf(element).filter(isElement).filter(isShown);
  const isOfOnly = ({ element: each }: Piece): boolean => !!only && contains(only, each);
  if (only && !another && !isEnabled(only) && piecesOf(element).every(isOfOnly)) return true;
  const controls = parts.filter(isInput).flatMap((each) => [each, ...labelsOf(each)]);
  const isOfControl = ({ element: each }: Piece): boolean =>
    isTag(each, 'legend') || controls.some((part) => contains(part, each));
  const isGroup = element.matches('fieldset, [role=group]') || hasClass(element, /(^|[-_])disabled$/);
  return controls.length > 0 && (isGroup || piecesOf(element).every(isOfControl));
}

export function isReadOnly(element: Element): boolean {
  return (
    (takesText(element) || kindOf(element) === 'picker' ? element.hasAttribute('readonly') : false) ||
    isLockedEditor(element) ||
    (segmentsOf(element)[0] ?? element).getAttribute('aria-readonly') === 'true'
  );
}

export function checkedStateOf(element: Element): Match['checked'] {
  const control = controlOf(element);
  if (isTag(control, 'option')) return control.selected;
  if (isRadioComponent(control)) return control.checked;
  const isNative = isTag(control, 'input') && isChoice(control);
  const drawn = isNative ? drawnStateOf(control) : undefined;
  if (isNative && !drawn) return isPartlyChecked(control) ? 'mixed' : control.checked;
  const state =
    drawn ??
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
    enabled: !option.matches(':disabled, [hidden], optgroup[hidden] *') && styleOf(option).display !== 'none',
  }));
}

/** Undefined for what takes no text, and for an editor's content, which has several spellings. */
function typedTextOf(element: Element): string | undefined {
  if (codeEditorOf(element)) return codeOf(element);
  if (isTag(element, 'input') || isTag(element, 'textarea')) return element.value;
  if (!takesText(element)) return undefined;
  // An editor draws its prompt with CSS.
  if (plainText(writtenTextOf(element)) === '' && !element.querySelector('iframe')) return '';
  return valueKindOf(element) === 'combobox' ? shownTextOf(element) : undefined;
}

/** The texts of the code editors in it, also their lines that are out of view. */
export const codeIn = (element: Element): string[] =>
  subtreeOf(element).flatMap((each) => {
    const code = codeOf(each) ?? codeWithLongLines(each);
    return code !== undefined && isUsable(each) ? code : [];
  });

/** Where a range shows or announces another number, its own only counts its stops. */
function rangeValuesOf(range: HTMLInputElement): string[] {
  const text = range.getAttribute('aria-valuetext')?.trim();
  const scaled = range.getAttribute('aria-valuenow');
  if (text && scaled && Math.abs(Number(scaled) - range.valueAsNumber) >= 1) return [text, scaled];
  if (!text) return [range.value];
  const isOtherNumber = /^-?\d+$/.test(text) && Math.abs(Number(text) - range.valueAsNumber) >= 1;
  return isOtherNumber ? [text] : [range.value, text];
}

/** A field's value or else the element's shown text, in each spelling. */
export function valuesOf(element: Element): string[] {
  const kind = valueKindOf(element);
  if (isTag(element, 'select')) return [[...element.selectedOptions].map(({ label }) => label).join(', ')];
  if (isTag(element, 'input') && kind === 'file')
    return [
      (element.files?.length ? [...element.files].map(({ name }) => name) : filesListedBy(element)).join(
        ', ',
      ),
    ];
  if (isTag(element, 'input') && element.type === 'range' && kind === 'picker') return rangeValuesOf(element);
  if (kind === 'stepper')
    return ['aria-valuetext', 'aria-valuenow'].flatMap((name) => element.getAttribute(name) ?? []);
  const kept = kind === 'combobox' || kind === 'listbox' ? element.querySelector('select') : null;
  if (kept) return valuesOf(kept);
  const typed = typedTextOf(element);
  const moved = kind === 'combobox' && !typed ? choiceInPlaceholder(element) : undefined;
  if (kind === 'combobox' && !typed) return moved ? [moved] : chosenTextOf(element);
  if (kind === 'combobox' && typed && !isShown(element))
    return [...chosenTextOf(element).filter(Boolean), typed];
  if (kind === 'combobox' && typed) return [[...chipsOf(element), typed].join(' ')];
  if (typed !== undefined) return [typed];
  if (kind === 'segmented') return segmentedValuesOf(element);
  if (kind === 'listbox')
    return [
      subtreeOf(element)
        .filter((each) => roleOf(each) === 'option' && checkedStateOf(each) === true)
        .map(shownTextOf)
        .join(', '),
    ];
  const spellings = markedSpellingsOf(element);
  return [...spellings, ...codeIn(element).map((code) => plainText(`${spellings[0]} ${code}`))];
}
