// A field with its label, its hint and its error.
import { heightOf, isInLine } from '../boxes.js';
import { errorPiecesIn } from './error-texts.js';
import { fieldsIn, labelsOf } from './labels.js';
import { rectOf } from './memo.js';
import { isLabelOf } from './names.js';
import { asPart, isHeading, isSection, together, withAlsoMeant, type Part } from './parts.js';
import { isChoice, kindOf, valueKindOf } from './roles.js';
import { isShown } from './shown.js';
import { spell } from './spellings.js';
import { listUnder } from './ticked-lists.js';
import { boxTitledBy } from './titled-menus.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { ancestorsOf, contains, hasClass, referencedBy, rootOf, subtreeOf } from './tree.js';
import { drawingOf, widgetOf } from './widgets.js';

/** In pixels, for all that a field's group has besides the field. */
const MOST_ROOM = 120;
/** In pixels, between a field and a note that may be about it. */
const WIDEST_GAP = 40;
/** Of one field, as a date's day, month and year. */
const MOST_PARTS = 3;
const DEEPEST = 10;
/** In pixels. */
const LEEWAY = 4;

/** A component may draw its field's label and error itself. */
function componentOf(field: Element): Element | undefined {
  const { host } = rootOf(field) as Partial<ShadowRoot>;
  const isOwn =
    host &&
    heightOf(rectOf(host)) <= heightOf(rectOf(field)) + MOST_ROOM &&
    fieldsIn(host).filter(isShown).length <= 1 &&
    !subtreeOf(host).some(isHeading);
  return isOwn ? (componentOf(host) ?? host) : undefined;
}

function groupOf(field: Element): Element | undefined {
  const box = componentOf(field) ?? widgetOf(field);
  const list = listUnder(field);
  // A file field has the list of its files.
  const room = kindOf(field) === 'file' || list ? 4 * MOST_ROOM : MOST_ROOM;
  // Such as the select for an amount's unit.
  const isCompanion = (each: Element): boolean =>
    isInLine(rectOf(box), rectOf(each)) && !labelsOf(each).some(isShown) && labelsOf(field).some(isShown);
  const isOther = (each: Element): boolean =>
    !contains(box, each) && isShown(each) && !isCompanion(each) && !(list && contains(list, each));
  const isGroup = (each: Element): boolean =>
    !isSection(each) &&
    heightOf(rectOf(each)) <= heightOf(rectOf(box)) + room &&
    !fieldsIn(each).some(isOther) &&
    !subtreeOf(each).some(isHeading);
  const holdsLabel = (each: Element): boolean => labelsOf(field).some((label) => contains(each, label));
  const around = ancestorsOf(box, Math.max(4, ancestorsOf(box, DEEPEST).findIndex(holdsLabel) + 1));
  const end = around.findIndex((each) => !isGroup(each));
  return (end < 0 ? around : around.slice(0, end)).at(-1);
}

const isInvalid = (field: Element): boolean =>
  field.matches('[aria-invalid=true], :user-invalid') ||
  [field, ...ancestorsOf(field, 2)].some((each) => hasClass(each, /(^|[-_])(error|invalid)$/));

/** What stands close above or below a field's part, up to the next field. */
function notesBeside(field: Element, part: Element, side: 'above' | 'below'): Element[] {
  const step = (each: Element): Element | null =>
    side === 'above' ? each.previousElementSibling : each.nextElementSibling;
  const notes: Element[] = [];
  for (const outer of [part, ...ancestorsOf(part, 4)])
    for (let next = step(outer); next; next = step(next)) {
      if (!isShown(next)) continue;
      const [own, box] = [rectOf(part), rectOf(next)];
      const [other] = fieldsIn(next).filter(isShown);
      if (other) return isInvalid(other) && !isInvalid(field) ? [] : notes;
      if (Math.max(box.top - own.bottom, own.top - box.bottom) > WIDEST_GAP || heightOf(box) > MOST_ROOM)
        return notes;
      if (next.matches('label') ? labelsOf(field).includes(next) : !isHeading(next)) notes.push(next);
    }
  return notes;
}

const namedNotesOf = (element: Element): Element[] =>
  ['aria-describedby', 'aria-errormessage'].flatMap((name) => referencedBy(element, name));

/** The hints and errors that may be about these fields, outside of the part that has them. */
function notesAbout(fields: Element[], part: Element): Element[] {
  const field = fields.find(isInvalid) ?? fields[0] ?? part;
  // The error of a date is told once, above its day, month and year.
  const set = isInvalid(field) ? field.closest('fieldset, [role=group]') : null;
  const named = [set ?? part, part, ...fields].flatMap(namedNotesOf);
  const above = isInvalid(field) || isInvalid(part) ? notesBeside(field, part, 'above') : [];
  return [...new Set([...named, ...above, ...notesBeside(field, part, 'below')])];
}

/** An error that follows the part, and stands nearer to it than to what comes next. */
function errorAfter(part: Element, fields: Element[], notes: Element[]): Element | undefined {
  const [marked] = fields.filter(isInvalid).flatMap((field) => referencedBy(field, 'aria-errormessage'));
  if (marked && !contains(part, marked) && isShown(marked)) return marked;
  const [note] = notes.filter((each) => each.previousElementSibling === part);
  if (!note || errorPiecesIn(note, fields).length === 0) return undefined;
  const next = note.nextElementSibling;
  const isNearer =
    !next ||
    !isShown(next) ||
    rectOf(note).top - rectOf(part).bottom + LEEWAY < rectOf(next).top - rectOf(note).bottom;
  const isNamed = [part, ...fields].some((each) => namedNotesOf(each).includes(note));
  return isNamed || isNearer || [part, ...fields].some(isInvalid) ? note : undefined;
}

/** The part with an error that is surely its own. Its other notes may be meant too. */
function withNotes(part: Part, fields: Element[]): Part {
  const notes = notesAbout(fields, part.element);
  const error = errorAfter(part.element, fields, notes);
  return withAlsoMeant({ ...part, ...(error && together([part.element, error])) }, notes.map(asPart));
}

/** The fields of a group that is one field to a person, such as a question's choices. */
function membersOf(group: Element): Element[] {
  const fields = fieldsIn(group);
  const isOneField =
    fields.every(isChoice) || (group.matches('fieldset, [role=group]') && fields.length <= MOST_PARTS);
  return isOneField ? fields : [];
}

/** A group's error may stand after it. */
export function withNotesOfGroup(part: Part): Part {
  const fields = part.field || part.only ? [] : membersOf(part.element);
  return fields.length > 0 ? withNotes(part, fields) : part;
}

const sliderAround = (field: Element): Element | undefined =>
  field.matches('[type=range]') ? drawingOf(field) : undefined;

/** By its label, a field is its group. By any other name it is its own box. */
export function partOfField(field: Element, isByName: boolean): Part {
  const box = valueKindOf(field) === 'combobox' ? widgetOf(field) : field;
  if (!isByName) return { element: box, field };
  const titled = boxTitledBy(field);
  if (titled) return { element: titled, field };
  const group = groupOf(field);
  const hasLabel = group && labelsOf(field).some((label) => contains(group, label) && isShown(label));
  const element = hasLabel ? group : (componentOf(field) ?? sliderAround(field) ?? box);
  const list = listUnder(field);
  const part = { element, field, ...(list && !contains(element, list) && together([element, list])) };
  return withNotes(part, [field]);
}

/** The errors that a field, or a group that is one field, shows beside it. */
export function errorsOf(element: Element): string[] {
  const isField = valueKindOf(element) !== undefined;
  const isGroup = element.matches('fieldset, [role=group], [role=radiogroup]');
  const fields = isField ? [element] : isGroup ? membersOf(element) : [];
  if (fields.length === 0) return [];
  const part = (isField && (groupOf(element) ?? componentOf(element))) || element;
  return [part, ...notesAbout(fields, part)].flatMap((each) => spell(errorPiecesIn(each, fields)));
}

/** An uploader empties its input, and lists the files beside it. */
export function filesListedBy(field: Element): string[] {
  const group = groupOf(field);
  const isFileName = ({ element, text }: Piece): boolean =>
    /\w\.[a-z\d]{2,5}$/i.test(text.trim()) &&
    !isLabelOf(field, element) &&
    (!/\s/.test(text.trim()) || element.closest('li, [class*=name i]') !== null);
  return (group ? piecesOf(group) : []).filter(isFileName).map(({ text }) => text.trim());
}

/** A row of a form that is only a label beside its field goes on to that field's error. */
export function withFieldGroup(row: Element): Element {
  const [field, another] = isSection(row) ? [] : fieldsIn(row).filter(isShown);
  const isLabelled = field && !another && labelsOf(field).some((label) => contains(row, label));
  const group = isLabelled ? groupOf(field) : undefined;
  return group && contains(group, row) ? group : row;
}
