// The choices that a multiple choice shows in its box. Some leave those out of their list.
import { plainText } from '../../../common/text/normalize.js';
import type { Match } from '../../screen.js';
import { isUsable, widgetOf } from './field-state.js';
import { elementOf } from './handles.js';
import { fieldsIn } from './labels.js';
import { matchAt } from './look.js';
import { floats } from './options.js';
import { paintsBox } from './paint.js';
import { roleOf } from './roles.js';
import { piecesOf } from './text-pieces.js';
import { closest, contains, subtreeOf } from './tree.js';

export interface Chip {
  text: string;
  /** The button that takes it away. */
  remover?: Match;
}

/** Such as "+2", for the choices that there is no room for. */
const SUMMARY = /^\+ ?\d/;

export function shownChips(handle: string): Chip[] {
  const widget = widgetOf(elementOf(handle));
  const boxes = piecesOf(widget).flatMap(({ element }) =>
    closest(element, (each) => each === widget || floats(each)) === widget
      ? (closest(element, (each) => each === widget || paintsBox(each)) ?? [])
      : [],
  );
  return [...new Set(boxes)]
    .filter((box) => box !== widget && fieldsIn(box).length === 0)
    .map((box): Chip => {
      const button = subtreeOf(box).findLast(
        (each) => each !== box && roleOf(each) === 'button' && isUsable(each),
      );
      const pieces = piecesOf(box).filter(({ element }) => !(button && contains(button, element)));
      return {
        text: plainText(pieces.map(({ text }) => text).join(' ')),
        remover: button && matchAt(button, { purpose: 'point' }),
      };
    })
    .filter(({ text }) => /[\p{L}\p{N}]/u.test(text) && !SUMMARY.test(text));
}
