// Tells a field's error from its label and its hints.
import { channelsOf } from './colors.js';
import { labelsOf } from './labels.js';
import { styleOf } from './memo.js';
import { alphaOf } from './paint.js';
import { startOf } from './parts.js';
import { isPressable, roleOf } from './roles.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { closest, contains, hasClass, referencedBy } from './tree.js';

function isRed(color: string): boolean {
  const [red = 0, green = 0, blue = 0] = channelsOf(color) ?? [];
  return red > 1.6 * Math.max(green, blue) && red > 100;
}

const hasRedBackground = (box: Element): boolean =>
  alphaOf(styleOf(box).backgroundColor) > 0.5 && isRed(styleOf(box).backgroundColor) && !isPressable(box);

/** The texts in `note` that are marked or drawn as an error about these fields. */
export function errorPiecesIn(note: Element, fields: Element[]): Piece[] {
  const named = fields.flatMap((field) => referencedBy(field, 'aria-errormessage'));
  const isMarked = (each: Element): boolean =>
    (named.includes(each) ||
      roleOf(each) === 'alert' ||
      hasClass(each, /error|invalid|danger/i) ||
      (contains(note, each) && hasRedBackground(each))) &&
    !fields.some((field) => contains(each, field));
  // An invalid field's name may turn red too.
  const names = fields.flatMap((field) => labelsOf(field).slice(0, 1).map(startOf));
  return piecesOf(note).filter(
    ({ element, text }) =>
      /\p{L}/u.test(text) &&
      !names.includes(element) &&
      !element.closest('legend') &&
      (isRed(styleOf(element).color) || closest(element, isMarked)),
  );
}
