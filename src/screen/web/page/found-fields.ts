// From the elements that have a name to the fields that a person means by it.
import { codeInputFor } from './code-editors.js';
import { codeBoxesOf } from './field-parts.js';
import { isReadOnly, isUsable } from './field-state.js';
import { fieldsIn, labelsOf } from './labels.js';
import { isRendered } from './paint.js';
import { hasRole, isChoice, kindOf, takesText, valueKindOf } from './roles.js';
import { type Found } from './screen-order.js';
import { isShown, whyHidden } from './shown.js';
import { editorBeside } from './stand-in-editors.js';
import { ancestorsOf, contains, isTag, neighboursOf } from './tree.js';
import { widgetOf } from './widgets.js';

export function asFound(element: Element): Found {
  return { element, hidden: whyHidden(element), usable: isUsable(element) };
}

export const isFile = (field: Element): boolean => kindOf(field) === 'file';

/** UIkit lays a transparent one over a disabled field, which shows the file's name. */
const fileFieldOver = (field: Element): Element | undefined =>
  neighboursOf(field).find(
    (each) => field.matches(':disabled') && isFile(each) && whyHidden(each) === 'transparent',
  );

/** Grommet's shows its choice in an input, which has the label. */
const selectButtonAround = (input: Element): Element | undefined =>
  isReadOnly(input) ? (input.closest('button[aria-haspopup=listbox]') ?? undefined) : undefined;

/** Roundcube moves the field for addresses out of sight, and draws one with chips after it. */
function comboboxAfter(field: Element): Element | undefined {
  const next =
    field.getAttribute('tabindex') === '-1' && kindOf(field) === 'combobox' ? field.nextElementSibling : null;
  const [only, another] = next ? fieldsIn(next) : [];
  return only && !another && kindOf(only) === 'combobox' && labelsOf(only).length === 0 ? only : undefined;
}

/** A library may keep a native field only for the form, and draw its own around it or beside it. */
function drawnFor(field: Element): Element {
  if (isTag(field, 'input') || isTag(field, 'textarea'))
    return (
      ancestorsOf(field, 2).find((each) => kindOf(each) === 'segmented') ??
      selectButtonAround(field) ??
      codeInputFor(field) ??
      editorBeside(field) ??
      fileFieldOver(field) ??
      (isShown(field) ? undefined : (codeBoxesOf(field)[0] ?? comboboxAfter(field))) ??
      field
    );
  if (!isTag(field, 'select') || isShown(field)) return field;
  return ancestorsOf(field, 3).find((each) => /^(combo|list)box$/.test(kindOf(each) ?? '')) ?? field;
}

/** Select2 3 draws a box with a plain input before the select that it hides, and gives both the label. */
function withoutSearchBoxes(fields: Element[]): Element[] {
  const boxes = fields.flatMap(
    (each) =>
      (isTag(each, 'select') && !isShown(each) && isUsable(each) && each.previousElementSibling) || [],
  );
  return fields.filter(
    (each) => kindOf(each) !== 'text' || !boxes.some((box) => box !== each && contains(box, each)),
  );
}

/** The fields that these elements are, or else hold. A combobox's button and list are parts of it. */
export function asFields(found: Found[]): Found[] {
  const own = found.map(({ element }) => element).filter(kindOf);
  const fields = withoutSearchBoxes([
    ...new Set((own.length > 0 ? own : found.flatMap(({ element }) => fieldsIn(element))).map(drawnFor)),
  ]);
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
  // A closed calendar's selects may have the label of its input.
  const isInClosedPopup = (field: Element): boolean =>
    isTag(field, 'select') && fields.some(takesText) && !ancestorsOf(field, 1).every(isRendered);
  return fields
    .filter(
      (field) =>
        ![isInClosedPopup, isPart, isKept, isInDate, isTwinSlider, isLaterBox].some((is) => is(field)),
    )
    .map(asFound);
}

/** A group's legend may be the label of its first field, while the checkboxes after that have their own. */
export function ownFieldOf(fields: Found[]): Found[] {
  const [first, ...others] = fields.filter(({ usable }) => usable);
  const isExtra = ({ element }: Found): boolean =>
    kindOf(element) === 'checkbox' && labelsOf(element).length > 0;
  const isOwn = first && !isChoice(first.element) && labelsOf(first.element).length === 0;
  return isOwn && others.length > 0 && others.every(isExtra) ? [first] : fields;
}
