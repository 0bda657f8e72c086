// The choices that a multiple choice shows in its box. Some leave those out of their list.
import { plainText } from '../../../common/text/normalize.js';
import type { Match } from '../../screen.js';
import { DRAWN_SIGN, isChipBox } from './chosen-text.js';
import { isUsable } from './field-state.js';
import { elementOf, knownElement } from './handles.js';
import { fieldsIn } from './labels.js';
import { matchAt } from './look.js';
import { plainNamesOf } from './names.js';
import { popupsOf } from './options.js';
import { floats } from './paint.js';
import { kindOf, roleOf } from './roles.js';
import { isRemovingIcon, SUMMARY } from './tag-fields.js';
import { piecesOf } from './text-pieces.js';
import { closest, contains, subtreeOf } from './tree.js';
import { widgetOf } from './widgets.js';

export interface Chip {
  text: string;
  /** Chips are drawn alike, and unlike any other box in the field, such as a prefix. */
  classes: string;
  /** The button that takes it away. */
  remover?: Match;
  /** It is surely a choice, and no other box in the field. */
  isChoice: boolean;
}

const removesItself = (box: Element): boolean =>
  roleOf(box) === 'button' && plainNamesOf(box).some((name) => /^remove\b/i.test(name));

const removerIn = (box: Element): Element | undefined =>
  subtreeOf(box).findLast((each) => each !== box && roleOf(each) === 'button' && isUsable(each)) ??
  subtreeOf(box).find((each) => each !== box && isRemovingIcon(each) && isUsable(each));

function asChip(box: Element): Chip {
  const button = removerIn(box);
  const remover = button ?? (removesItself(box) ? box : undefined);
  const pieces = piecesOf(box).filter(
    ({ element, text }) => !(button && contains(button, element)) && !DRAWN_SIGN.test(text.trim()),
  );
  return {
    text: plainText(pieces.map(({ text }) => text).join(' ')),
    classes: box.getAttribute('class') ?? '',
    remover: remover && matchAt(remover, { purpose: 'point' }),
    isChoice: remover !== undefined || subtreeOf(box).some((each) => roleOf(each) === 'option'),
  };
}

export function shownChips(handle: string): Chip[] {
  const field = knownElement(handle);
  if (!field?.isConnected || kindOf(field) === 'listbox') return [];
  const [widget, popups] = [widgetOf(field), popupsOf(field)];
  const boxes = piecesOf(widget).flatMap(({ element }) =>
    closest(element, (each) => each === widget || floats(each)) === widget
      ? (closest(element, (each) => each === widget || isChipBox(each)) ?? [])
      : [],
  );
  // Some libraries keep their chips in a listbox of their own, as options that are chosen.
  const isInList = (box: Element): boolean =>
    popups.some((popup) => contains(popup, box)) && !(box.matches('[aria-selected=true]') && removerIn(box));
  return [...new Set(boxes)]
    .filter((box) => box !== widget && fieldsIn(box).length === 0 && !isInList(box))
    .map(asChip)
    .filter(({ text }) => /[\p{L}\p{N}]/u.test(text) && !SUMMARY.test(text));
}

/** The combobox that a library draws after a select that it has hidden. */
export function comboboxAfter(handle: string): Match | null {
  const next = elementOf(handle).nextElementSibling;
  const drawn = next && fieldsIn(next).find((each) => kindOf(each) === 'combobox' && isUsable(each));
  return drawn ? matchAt(drawn, { purpose: 'field', reads: true }) : null;
}
