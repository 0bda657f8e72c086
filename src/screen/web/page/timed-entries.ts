// The first message of a chat has no neighbour to show how far it goes. Its one time of day tells.
import { plainText } from '../../../common/text/normalize.js';
import { heightOf } from '../boxes.js';
import { fieldsIn } from './labels.js';
import { rectOf } from './memo.js';
import { paintsBox } from './paint.js';
import { asPart, shownChildrenOf, withAlsoMeant, type Part } from './parts.js';
import { TALLEST_ENTRY } from './peer-titles.js';
import { liesAboveOrBelow } from './rows.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, areAlike, isRoot } from './tree.js';

const DEEPEST = 5;
const TIME = /^(\d\d?:\d\d( ?[ap]m)?|(\d+|an?) ?\p{L}+ ago|just now)$/iu;

const countTimes = (box: Element): number =>
  new Set(
    piecesOf(box).flatMap(
      ({ element, text }) => element.closest('time') ?? (TIME.test(plainText(text)) ? element : []),
    ),
  ).size;

/** The line that heads a message. */
export const isNameAndTime = (line: Element): boolean =>
  countTimes(line) === 1 &&
  new Set(
    piecesOf(line)
      .filter(({ text }) => text.trim())
      .map(({ element }) => element),
  ).size === 2;

/** Several messages under one time have a bubble each, or are built alike. */
function holdsSeveral(box: Element): boolean {
  const parts = shownChildrenOf(box).filter((each) => piecesOf(each).length > 0);
  const isPair = (one: Element, other: Element): boolean =>
    liesAboveOrBelow(other, one) && (areAlike(one, other) || [one, other].every(paintsBox));
  return parts.some((one, index) => parts.slice(0, index).some((other) => isPair(one, other)));
}

/** The smallest box of several lines that has this text and one time. A larger one with no other time may be meant too. */
export function timedEntryAround(text: Element): Part | undefined {
  const around = [text, ...ancestorsOf(text, DEEPEST)].filter(
    (each) => !isRoot(each) && heightOf(rectOf(each)) <= TALLEST_ENTRY && countTimes(each) <= 1,
  );
  const hasLines = (box: Element): boolean =>
    piecesOf(box).some(({ element }) => liesAboveOrBelow(element, text));
  const index = around.findIndex((each) => countTimes(each) === 1 && hasLines(each));
  const entry = around[index];
  if (!entry || fieldsIn(entry).length > 0 || around.slice(0, index + 1).some(holdsSeveral)) return undefined;
  return withAlsoMeant({ element: entry }, around.slice(index + 1).map(asPart));
}
