// The box that a person takes for a field, where a library draws one around a small or hidden input.
import { hasArea, heightOf, intersection, pointIn, widthOf } from '../boxes.js';
import { codeEditorOf } from './code-editors.js';
import { drawnChipsOf } from './drawn-chips.js';
import { fieldsIn, labelTagsOf } from './labels.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { plainNamesOf } from './names.js';
import { hasOutline } from './outlines.js';
import { floats, isRendered, paintsBox, standsOut } from './paint.js';
import { isChoice, isControl, isPressable, kindOf, roleOf, takesText, valueKindOf } from './roles.js';
import { isShown, whyHidden } from './shown.js';
import { ancestorsOf, closest, contains, isTag, parentOf, referencedBy, subtreeOf } from './tree.js';

/** A listbox may hold a combobox's chips instead of its options. They then start above the field or in its line. */
export function holdsChips(field: Element, list: Element): boolean {
  const isDeclared = ['aria-controls', 'aria-owns'].some((name) =>
    referencedBy(field, name).some((each) => contains(each, list) || contains(list, each)),
  );
  const first = subtreeOf(list).find((each) => roleOf(each) === 'option') ?? list;
  const floating = closest(list, (each) => contains(each, field) || floats(each));
  return (
    list !== field &&
    roleOf(list) === 'listbox' &&
    !isDeclared &&
    rectOf(first).top < pointIn(rectOf(field)).y &&
    (!floating || contains(floating, field))
  );
}

/** A switch with no label may be an input of no size, beside its drawing. */
function drawingOfChoice(choice: Element): Element | undefined {
  const box = parentOf(choice);
  if (!box || isShown(choice) || !isRendered(choice) || labelTagsOf(choice).length > 0) return undefined;
  // iCheck draws the box around it, and takes the clicks on a transparent layer.
  if (choice.matches(':has(+ ins:empty:last-child):first-child') && isShown(box)) return box;
  const drawing = choice.nextElementSibling;
  const isDrawing =
    drawing &&
    paintsBox(drawing) &&
    isShown(drawing) &&
    !isControl(drawing) &&
    styleOf(drawing).cursor === 'pointer';
  return isDrawing && fieldsIn(box).length === 1 ? drawing : undefined;
}

/** What is drawn in place of a field that is kept only for the keyboard: a combobox's or an editor's box, or a slider's thumb. */
export function drawingOf(field: Element): Element | undefined {
  if (kindOf(field) === 'editable') return codeEditorOf(field);
  if (kindOf(field) === 'combobox') return widgetOf(field) === field ? undefined : widgetOf(field);
  if (isTag(field, 'input') && isChoice(field)) return drawingOfChoice(field);
  if (!isTag(field, 'input') || field.type !== 'range' || isShown(field)) return undefined;
  return kindOf(field) === 'stepper'
    ? ancestorsOf(field, 2).find(isShown)
    : ancestorsOf(field, 2).find((thumb) => paintsBox(thumb) && isShown(thumb));
}

/** React Suite draws a combobox in two layers. The other one has its chips and its input. */
function hasOtherLayer(field: Element, parent: Element): boolean {
  const isLayer = (part: Element): boolean =>
    !contains(field, part) &&
    (takesText(part) ? !part.matches('[aria-hidden=true]') : holdsChips(field, part)) &&
    hasArea(intersection(rectOf(part), rectOf(field)));
  return !takesText(field) && [...parent.querySelectorAll('[role=listbox], input')].some(isLayer);
}

/** A select that is only an icon may be one of many controls in a bar. */
function isBarAround(field: Element, box: Element): boolean {
  if (takesText(field) || !isShown(field)) return false;
  const isOwn = (control: Element): boolean =>
    contains(field, control) ||
    contains(control, field) ||
    !isShown(control) ||
    closest(control, (each) => each === box || floats(each) || paintsBox(each)) !== box;
  const others = subtreeOf(box).filter((each) => isPressable(each) && !isOwn(each));
  return (
    /^(toolbar|menubar|tablist|navigation|banner)$/.test(roleOf(box) ?? '') ||
    (isTag(field, 'button') &&
      others.filter((each) => !plainNamesOf(each).some((name) => /^(remove|delete|clear)/i.test(name)))
        .length > 1)
  );
}

/** What a person takes for a combobox: libraries put a small input in a drawn box, beside the chosen value. */
export const widgetOf = perLook((field: Element): Element => {
  const withChips = takesText(field) ? drawnChipsOf(field)?.box : undefined;
  if (withChips) return withChips;
  const tallest = 4 * Math.max(heightOf(rectOf(field)), 24);
  // The input of a combobox may have a background of its own.
  const isInner = valueKindOf(field) !== kindOf(field);
  const start =
    (isInner && ancestorsOf(field, 2).some(paintsBox)) ||
    (takesText(field) && !standsOut(field) && !hasOutline(field))
      ? []
      : [field];
  // That is ARIA's role for a row of chips.
  const row = parentOf(field);
  const isRowOfChips =
    row?.matches('[role=toolbar]') && field.matches('input[role=combobox]') && fieldsIn(row).length === 1;
  if (row && (isRowOfChips || hasOtherLayer(field, row))) return row;
  // Ionic lays a transparent button over its label and its choice.
  if (row && isTag(field, 'button') && whyHidden(field) === 'transparent' && isShown(row)) return row;
  for (const each of [...start, ...ancestorsOf(field, 4)]) {
    const holdsMore =
      each !== field &&
      (fieldsIn(each)
        .filter(takesText)
        .some((other) => other !== field && !other.matches('[aria-hidden=true], [hidden]')) ||
        heightOf(rectOf(each)) > tallest);
    if (holdsMore || (each !== field && isBarAround(field, each))) break;
    if ((paintsBox(each) || hasOutline(each)) && isShown(each) && widthOf(rectOf(each)) > 20) return each;
  }
  const takesNoClicks = styleOf(field).pointerEvents === 'none';
  return (takesNoClicks && ancestorsOf(field, 3).find((each) => roleOf(each) === 'combobox')) || field;
});
