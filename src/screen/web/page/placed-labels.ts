// A text that no markup ties to a field is its label by where it stands: right before it, right above it, or right after a checkbox.
import { plainText } from '../../../common/text/normalize.js';
import { around, heightOf, holds, isInLine, pointIn, type Box } from '../boxes.js';
import { fieldsIn, labelsOf } from './labels.js';
import { rectOf, styleOf } from './memo.js';
import { standsOut } from './paint.js';
import { headingAround } from './parts.js';
import { LEEWAY, placedIn, sizeOf } from './placed-texts.js';
import { isChoice, isControl, isPressable, roleOf } from './roles.js';
import { isShown } from './shown.js';
import { ancestorsOf, closest, contains } from './tree.js';
import { drawingOf } from './widgets.js';

const DEEPEST = 6;
/** In pixels. */
const [TALLEST_FORM, MOST_ROOM] = [4000, 60];
/** In pixels, between a label and its field. */
const [WIDEST_GAP_IN_LINE, WIDEST_GAP_BELOW, WIDEST_GAP_AFTER_CHOICE] = [400, 24, 12];

/** A text or a field. */
interface Thing {
  box: Box;
  element: Element;
  isField?: boolean;
}

const drawn = (field: Element): Element => drawingOf(field) ?? field;
const hasOwnName = (field: Element): boolean =>
  labelsOf(field).length > 0 || field.hasAttribute('aria-label');
const gapBetween = ({ box: one }: Thing, { box: other }: Thing): number =>
  Math.max(one.left - other.right, other.left - one.right);

/** All in the form around the text, but the text itself. */
function thingsAround(text: Element, own: Box): Thing[] {
  const outer = [text, ...ancestorsOf(text, DEEPEST)].filter(
    (each) => heightOf(rectOf(each)) <= TALLEST_FORM,
  );
  const form = outer.find((each) => /^(form|dialog)$/.test(roleOf(each) ?? each.localName)) ?? outer.at(-1);
  const fields = form ? fieldsIn(form).filter((each) => isShown(drawn(each))) : [];
  if (!form || fields.length === 0) return [];
  const drawings = new Set(fields.map(drawn));
  const texts = placedIn(form).filter(
    ({ element, box, text: words }) =>
      /[\p{L}\p{N}]/u.test(words) &&
      !(contains(text, element) && isInLine(own, box) && box.left >= own.left && box.right <= own.right) &&
      !closest(element, (each) => drawings.has(each)),
  );
  return [...texts, ...fields.map((element) => ({ element, box: rectOf(drawn(element)), isField: true }))];
}

/** In reading order, with the thing itself. */
function lineOf(own: Thing, things: Thing[]): Thing[] {
  const order = styleOf(own.element).direction === 'rtl' ? -1 : 1;
  return [...new Set([own, ...things])]
    .filter(({ box }) => isInLine(box, own.box) || isInLine(own.box, box))
    .sort((one, other) => order * (one.box.left - other.box.left));
}

function fieldInLine(own: Thing, things: Thing[]): Thing | undefined {
  const line = lineOf(own, things);
  const [before, after] = [-1, 1].map((step) => line[line.indexOf(own) + step]);
  const last = line.findLast((each) => each.isField ?? !closest(each.element, isPressable));
  if (!line[0]?.isField && last?.isField) return after?.isField ? after : undefined;
  if (!before?.isField) return after?.isField && !isChoice(after.element) ? after : undefined;
  const isNear =
    gapBetween(own, before) <= WIDEST_GAP_AFTER_CHOICE &&
    (!after?.isField || gapBetween(own, before) < gapBetween(own, after) - LEEWAY);
  return isChoice(before.element) && !last?.isField && (line[0]?.isField ?? isNear) ? before : undefined;
}

function fieldBelow(own: Thing, things: Thing[]): Thing | undefined {
  const column = [own, ...things]
    .filter(({ box }) => box.left < own.box.right && own.box.left < box.right)
    .sort((one, other) => one.box.top - other.box.top);
  const [above, below] = [-1, 1].map((step) => column[column.indexOf(own) + step]);
  if (!below?.isField || isChoice(below.element)) return undefined;
  const gap = below.box.top - own.box.bottom;
  const isTaken = (field: Thing): boolean => {
    const line = lineOf(field, things);
    return (
      hasOwnName(field.element) || (line[line.indexOf(field) - 1]?.isField === undefined && line[0] !== field)
    );
  };
  // The texts may be captions, each under its field.
  const first = column.find(({ isField }) => isField) ?? below;
  const top = column[column.indexOf(first) - 1];
  const hasLabel =
    (top && !headingAround(top.element) && sizeOf(top.element) === sizeOf(own.element)) ?? false;
  const isCaption = above?.isField && !hasLabel && !isTaken(first);
  // A chat's last message stands above the box for the next.
  const isLabel = own.element.closest('label, th') ?? !below.element.getAttribute('placeholder');
  return gap > -LEEWAY && gap <= WIDEST_GAP_BELOW && isLabel && !isCaption && !isTaken(below)
    ? below
    : undefined;
}

/** No card or pane has one of them alone, as that of another column would. */
function shareCard(text: Element, field: Element): boolean {
  const isCard = (box: Element): boolean =>
    heightOf(rectOf(box)) > heightOf(rectOf(field)) + MOST_ROOM &&
    !box.matches('td, th') &&
    (standsOut(box) || styleOf(box).overflowY === 'auto');
  const hasOwnCard = (one: Element, other: Element): boolean =>
    ancestorsOf(one).some((box) => isCard(box) && !contains(box, other));
  return !hasOwnCard(text, field) && !hasOwnCard(drawn(field), text);
}

/** `name` is the text of the element, or of a run in it. */
export function fieldPlacedAt(text: Element, name: string): Element | undefined {
  if (headingAround(text) ?? closest(text, isControl)) return undefined;
  const pieces = placedIn(text);
  const run = pieces.filter((each) => plainText(each.text) === name);
  const boxes = (run.length > 0 ? run : pieces).map(({ box }) => box);
  if (boxes.length === 0 || run.length > 1) return undefined;
  const own = { element: text, box: around(boxes) };
  const things = thingsAround(text, own.box);
  const [inLine, below] = [fieldInLine(own, things), fieldBelow(own, things)];
  const isInReach = (field: Thing): boolean =>
    gapBetween(own, field) <= WIDEST_GAP_IN_LINE ||
    ancestorsOf(text, 4).some(
      (line) => heightOf(rectOf(line)) <= MOST_ROOM && holds(rectOf(line), pointIn(field.box)),
    );
  const isSure = !inLine || (!below && isInReach(inLine));
  const field = (inLine ?? below)?.element;
  return isSure && field && !hasOwnName(field) && shareCard(text, field) ? field : undefined;
}

/** The fields with no name that follow one in its line, as a value follows its operator. */
export function fieldsAfter(field: Element): Element[] {
  const own = { element: field, box: rectOf(drawn(field)), isField: true };
  const mayFollow = (each: Element): boolean =>
    each !== field &&
    !hasOwnName(each) &&
    !each.getAttribute('placeholder') &&
    isInLine(own.box, rectOf(each));
  // A form's table gives all in a cell one label.
  const cell = hasOwnName(field) ? null : field.closest('th + td:last-child');
  if (cell?.previousElementSibling?.querySelector('label'))
    return fieldsIn(cell).filter((each) => each !== field && !hasOwnName(each) && isShown(each));
  const outer = ancestorsOf(field, 3).findLast((each) => heightOf(rectOf(each)) <= 3 * heightOf(own.box));
  if (!outer || !fieldsIn(outer).some(mayFollow)) return [];
  const things = thingsAround(field, own.box).filter(({ element }) => element !== field);
  const line = lineOf(own, things);
  const after = line.slice(line.indexOf(own) + 1);
  const hasOwnLabel = (next: Thing): boolean =>
    things.some(
      (text) =>
        !text.isField &&
        Math.abs(next.box.top - text.box.bottom) <= WIDEST_GAP_BELOW &&
        fieldBelow(
          text,
          things.filter((each) => each !== text),
        ) === next,
    );
  const end = after.findIndex((each) => !each.isField || !mayFollow(each.element) || hasOwnLabel(each));
  return (end < 0 ? after : after.slice(0, end)).map(({ element }) => element);
}
