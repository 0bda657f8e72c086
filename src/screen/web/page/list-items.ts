// An item of a list of plain boxes, such as a conversation or a message, is known by the next one being built as it is.
import { heightOf } from '../boxes.js';
import { rectOf } from './memo.js';
import { TALLEST_ENTRY } from './peer-titles.js';
import { isPressable } from './roles.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, areAlike, closest, contains, neighboursOf, subtreeOf } from './tree.js';

const DEEPEST = 10;

/** The item that this text tells from the others: each has one such text, and a different one. */
export function itemNamedBy(text: Element): Element | undefined {
  const marker = [text, ...ancestorsOf(text, 2)].find(({ classList }) => classList.length > 0);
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
      const isStacked = Math.abs(rectOf(other).top - rectOf(item).top) >= heightOf(rectOf(item)) / 2;
      return isStacked && !another && (marker.textContent === '' || twin?.textContent !== marker.textContent);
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
