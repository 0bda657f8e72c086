// A card's header holds its title, and is not the card.
import { heightOf } from '../boxes.js';
import { rectOf, styleOf } from './memo.js';
import { paintsBox } from './paint.js';
import { isHeading, isSection, shownChildrenOf, startOf } from './parts.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, areAlike, closest, hasClass, isRoot, parentOf } from './tree.js';

/** In pixels. */
export const TALLEST_HEADER = 120;

const isCalledHeader = (element: Element): boolean =>
  element.localName === 'header' || hasClass(element, /(^|[-_a-z])(head(er|ing)?|title)(-root)?$/i);

/** It starts a box, in which nothing else is like it. All headings under it are then within its part. */
export function isOnlyHeaderOf(bar: Element, outer: Element): boolean {
  const [first, ...others] = shownChildrenOf(outer);
  // Cards may start with a class for their state.
  const isCardLikeIt = (each: Element): boolean =>
    paintsBox(bar) &&
    each.localName === bar.localName &&
    each.classList.length > 1 &&
    each.classList.item(each.classList.length - 1) === bar.classList.item(bar.classList.length - 1) &&
    styleOf(each).backgroundColor === styleOf(bar).backgroundColor &&
    Math.abs(each.childElementCount - bar.childElementCount) <= 1;
  const isLike = (each: Element): boolean => isHeading(each) || areAlike(each, bar) || isCardLikeIt(each);
  return first === bar && !isRoot(outer) && (isCalledHeader(bar) || paintsBox(bar)) && !others.some(isLike);
}

/** It is called a header, or is a bare line at the very start of a card. */
export function isHeader(box: Element): boolean {
  const startsCard = (): boolean =>
    ancestorsOf(box, 2).some((each) => paintsBox(each) && startOf(each) === startOf(box));
  return (isCalledHeader(box) || (!paintsBox(box) && startsCard())) && bodyUnder(box).length > 0;
}

/** If this low box may be a header: what follows it in the box that it starts. */
export function bodyUnder(box: Element): Element[] {
  const isLow = (each: Element): boolean => heightOf(rectOf(each)) <= TALLEST_HEADER && !isSection(each);
  const isUnder = (each: Element): boolean => rectOf(each).top >= rectOf(box).bottom - 1;
  for (const bar of [box, ...ancestorsOf(box, 3)]) {
    const outer = parentOf(bar);
    if (!outer || !isLow(bar)) break;
    const shown = shownChildrenOf(outer);
    if (shown[0] !== bar && shown.findLast(isUnder)) break;
    const body = shown.filter(isUnder);
    if (!body[0]) continue;
    const [start, title] = [startOf(body[0]), startOf(bar)];
    const isLikeBar = areAlike(body[0], bar) && (!start || !title || areAlike(start, title));
    const startsAnother = isLikeBar || closest(start, isHeading) !== undefined;
    // Several lines that no card holds are a part of their own.
    const boxes = piecesOf(box).map(({ element }) => rectOf(element));
    const isOneLine = boxes.every(({ top }) => boxes.every(({ bottom }) => top < bottom));
    const mayBeHeader = isOneLine || (!isRoot(outer) && (paintsBox(outer) || isSection(outer)));
    return mayBeHeader && !startsAnother ? body : [];
  }
  return [];
}
