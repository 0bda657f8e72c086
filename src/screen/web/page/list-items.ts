// How far an entry goes in a list of plain boxes: a conversation, a message, a comment or a card.
import { heightOf } from '../boxes.js';
import { rectOf } from './memo.js';
import { paintsBox, standsOut } from './paint.js';
import { isSection, shownChildrenOf, startOf, withAlsoMeant, type Part } from './parts.js';
import { TALLEST_ENTRY } from './peer-titles.js';
import { isPressable } from './roles.js';
import { liesAboveOrBelow } from './rows.js';
import { isShown } from './shown.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, areAlike, closest, contains, neighboursOf, subtreeOf } from './tree.js';

const DEEPEST = 10;
/** In pixels. */
const [TALLEST_CARD, LEEWAY] = [500, 4];
const MOST_IN_A_GROUP = 30;

/** What gives a text its look. */
const markerOf = (text: Element): Element | undefined =>
  [text, ...ancestorsOf(text, 2)].find(({ classList }) => classList.length > 0);

/** The item that this text tells from the others: each has one such text, and a different one. */
export function itemNamedBy(text: Element): Element | undefined {
  const marker = markerOf(text);
  if (!marker) return undefined;
  const markersIn = (item: Element): Element[] => subtreeOf(item).filter((each) => areAlike(each, marker));
  for (const item of [marker, ...ancestorsOf(marker, DEEPEST)]) {
    if (heightOf(rectOf(item)) > TALLEST_ENTRY || markersIn(item).length > 1) return undefined;
    const others = neighboursOf(item).filter(
      (other) =>
        other.localName === item.localName &&
        heightOf(rectOf(other)) <= 2 * TALLEST_ENTRY &&
        markersIn(other).length > 0,
    );
    const isNext = (other: Element): boolean => {
      const [twin, another] = markersIn(other);
      return (
        liesAboveOrBelow(other, item) &&
        !another &&
        (marker.textContent === '' || twin?.textContent !== marker.textContent)
      );
    };
    if (others.length > 0) return item !== marker && others.some(isNext) ? item : undefined;
  }
  return undefined;
}

/** The buttons with an emoji that hang under a message's bubble. */
export function reactionsTo(bubble: Element): Element | undefined {
  const next = bubble.nextElementSibling;
  const pieces = next && heightOf(rectOf(next)) <= TALLEST_ENTRY ? piecesOf(next) : [];
  const isOnButton = (element: Element): boolean =>
    !!next && contains(next, closest(element, isPressable) ?? null);
  const areReactions =
    pieces.some(({ text }) => /\p{Extended_Pictographic}/u.test(text)) &&
    pieces.every(({ element, text }) => isOnButton(element) && !/\p{L}/u.test(text));
  return next && areReactions ? next : undefined;
}

const tagsIn = (element: Element): string => [...element.children].map(({ localName }) => localName).join();

const hasNeighbourLikeIt = (box: Element): boolean =>
  neighboursOf(box).some((other) => areAlike(other, box) && tagsIn(other) === tagsIn(box));

/** It is no taller than a card, and its neighbour is built as it is. */
export const isOneOfList = (box: Element): boolean =>
  heightOf(rectOf(box)) <= TALLEST_CARD && hasNeighbourLikeIt(box);

/** The card of a product or the like, for a line in it that is no row of a list. */
export function cardAround(line: Element): Element | undefined {
  if (hasNeighbourLikeIt(line) || isSection(line) || standsOut(line)) return undefined;
  const card = ancestorsOf(line, 4).find(standsOut);
  if (!card || heightOf(rectOf(card)) > TALLEST_CARD) return undefined;
  const hasTwin = [card, ...ancestorsOf(card, 1)].some((box) =>
    neighboursOf(box).some(
      (other) =>
        other.className === box.className && box.classList.length > 0 && tagsIn(other) === tagsIn(box),
    ),
  );
  return hasTwin || card.querySelector('img') ? card : undefined;
}

/** For a sender's name: the messages after the first, which do not repeat it. */
export function messagesAfter(name: Element): Element[] {
  const marker = markerOf(name);
  const first =
    marker &&
    ancestorsOf(marker, 4).find(
      (each) =>
        each.classList.length > 0 && each.nextElementSibling && areAlike(each, each.nextElementSibling),
    );
  if (!first || !contains(name, startOf(first)) || piecesOf(first).length < 2) return [];
  const sideOf = (message: Element): number => rectOf(piecesOf(message).at(-1)?.element ?? message).left;
  const goesOn = (next: Element): boolean =>
    areAlike(next, first) &&
    Math.abs(sideOf(next) - sideOf(first)) <= LEEWAY &&
    !subtreeOf(next).some((each) => areAlike(each, marker) && isShown(each));
  const run: Element[] = [];
  for (
    let next = first.nextElementSibling;
    next && run.length < MOST_IN_A_GROUP && goesOn(next);
    next = next.nextElementSibling
  )
    run.push(next);
  return run;
}

/** A comment is its own lines. Its replies, which are built as it is, may be meant too. */
export function withoutReplies(part: Part, text: Element): Part {
  const { element: comment, only } = part;
  const own =
    only || comment.classList.length === 0
      ? undefined
      : shownChildrenOf(comment).find((each) => contains(each, text));
  const hasReply = (each: Element): boolean =>
    subtreeOf(each).some(
      (inner) =>
        areAlike(inner, comment) && !!own && [...inner.children].some((child) => areAlike(child, own)),
    );
  if (!own || hasReply(own) || (paintsBox(comment) && contains(text, startOf(comment)))) return part;
  const lines = new Set(piecesOf(own).map(({ element }) => Math.round(rectOf(element).top / 16)));
  const rest = shownChildrenOf(comment).filter((each) => !hasReply(each));
  return lines.size > 2 && rest.length < shownChildrenOf(comment).length
    ? withAlsoMeant({ element: comment, only: rest }, [part])
    : part;
}
