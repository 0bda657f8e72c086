// A virtual list draws only the rows near the view, and its script sets a size that keeps room for the others.
import { around, hasArea, type Box } from '../boxes.js';
import { clipAround, clipInside, type Clip } from './clipping.js';
import { isUnsizedPartOfEditor } from './code-editors.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { isShown } from './shown.js';
import { scrollersAround, scrollersOf } from './staying-over.js';
import { areAlike, childrenOf, closest, contains, isCode, isElement, isText, subtreeOf } from './tree.js';

export type Axis = 'x' | 'y';

export interface Span {
  start: number;
  end: number;
}

/** Along `x`, its rows are a grid's columns. */
export interface VirtualList {
  /** It has the rows and the room for more, and stays while they come and go. */
  box: Element;
  axis: Axis;
}

export interface Layout {
  scroller: Clip;
  holder: Element;
  /** In the screen's order. */
  rows: (Span & { element: Element })[];
  /** Where rows may be drawn. */
  room: Span;
  view: Span;
  /** A gap of this size has room for a row. */
  leastGap: number;
}

const SETS_SIZE: Record<Axis, RegExp> = {
  x: /(width|template-columns|(padding|margin)(-left|-right)?):[^;]*\d\d(\.\d+)?px/i,
  y: /(height|basis|template-rows|transform|(padding|margin)(-top|-bottom)?):[^;]*\d\d(\.\d+)?px/i,
};
/** In pixels. */
const SMALLEST_ROW = 12;

export const spanOf = (box: Box, axis: Axis): Span =>
  axis === 'x' ? { start: box.left, end: box.right } : { start: box.top, end: box.bottom };
export const lengthOf = ({ start, end }: Span): number => end - start;
export const middleOf = ({ start, end }: Span): number => (start + end) / 2;

export const isBlank: (element: Element) => boolean = perLook(
  (element: Element) =>
    isCode(element) ||
    styleOf(element).visibility === 'hidden' ||
    (!/^(img|svg|canvas|video|iframe|input|select|textarea)$/.test(element.localName) &&
      childrenOf(element).every((node) =>
        isText(node) ? node.data.trim() === '' : !isElement(node) || isBlank(node),
      )),
);

/** Also what is slotted into it. */
export const textIn = (element: Element): string =>
  childrenOf(element)
    .map((node) => (isText(node) ? node.data : isElement(node) && !isCode(node) ? textIn(node) : ''))
    .join('');

export function sticks(element: Element, axis: Axis): boolean {
  const { position, top, bottom, left, right } = styleOf(element);
  const insets = axis === 'x' ? [left, right] : [top, bottom];
  return position === 'sticky' && insets.some((inset) => inset !== 'auto');
}

const partsOf = (element: Element): Element[] =>
  childrenOf(element)
    .filter(isElement)
    .flatMap((child) => (styleOf(child).display === 'contents' ? partsOf(child) : child))
    .filter((part) => styleOf(part).display !== 'none');

const scrollerAlong = (clip: Clip, axis: Axis): Clip | undefined =>
  scrollersOf(clip).find((each) => each[axis][0] + each[axis][1] > 0);

/** The children that are alike and follow one another. An empty one counts unless it is a spacer. */
function rowsIn(holder: Element, axis: Axis): Layout['rows'] {
  const parts = partsOf(holder).filter((each) => hasArea(rectOf(each)) && !sticks(each, axis));
  const filled = parts.filter((each) => !isBlank(each));
  const typical = filled[Math.floor(filled.length / 2)];
  if (!typical) return [];
  const sizeOf = (each: Element): number => lengthOf(spanOf(rectOf(each), axis));
  const largest = filled.reduce((most, each) => Math.max(most, sizeOf(each)), 0);
  const isEmptyRow = (each: Element): boolean =>
    areAlike(each, typical) &&
    (axis === 'x'
      ? sizeOf(each) <= 2 * largest
      : sizeOf(each) <= largest + 2 &&
        (each.classList.length > 0 || each.childElementCount === typical.childElementCount));
  const rows = parts
    .filter((each) => !isBlank(each) || isEmptyRow(each))
    .map((element) => ({ ...spanOf(rectOf(element), axis), element }))
    .sort((a, b) => a.start - b.start);
  const alike = rows.filter(({ element }) => element.localName === typical.localName);
  const places = new Set(alike.map(({ start }) => Math.round(start / SMALLEST_ROW)));
  const isRun =
    places.size > 2 || (places.size === 2 && alike.every(({ element }) => areAlike(element, typical)));
  return isRun ? rows : [];
}

const reachOf = (element: Element, axis: Axis): number =>
  axis === 'x' ? element.scrollWidth : element.scrollHeight;

/** All that the box has, also what is scrolled out of it or overflows it. */
export function extentOf({ box, axis }: VirtualList, scroller: Clip): Span {
  const [view, [after, before]] = [spanOf(scroller.box, axis), scroller[axis]];
  if (scroller.element === box) return { start: view.start - before, end: view.end + after };
  const { start, end } = spanOf(rectOf(box), axis);
  return { start, end: Math.max(end, start + reachOf(box, axis)) };
}

export const scrollerOf = ({ box, axis }: VirtualList): Clip | undefined =>
  scrollerAlong(clipInside(box), axis);

export function layoutOf(list: VirtualList): Layout | undefined {
  const [{ box, axis }, scroller] = [list, scrollerOf(list)];
  if (!scroller) return undefined;
  const others: Element[] = [];
  let holder = box;
  let rows = rowsIn(holder, axis);
  while (rows.length === 0) {
    const parts = partsOf(holder).filter((each) => !isBlank(each));
    const [largest, ...rest] = parts.sort((a, b) => reachOf(b, axis) - reachOf(a, axis));
    if (!largest || scrollerAlong(clipInside(largest), axis)?.element !== scroller.element) return undefined;
    others.push(...rest);
    rows = rowsIn((holder = largest), axis);
  }
  const drawn = spanOf(around(rows.map(({ element }) => rectOf(element))), axis);
  const room = extentOf(list, scroller);
  for (const other of others.filter((each) => !sticks(each, axis))) {
    const { start, end } = spanOf(rectOf(other), axis);
    if (start >= drawn.end - 1) room.end = Math.min(room.end, start);
    else if (end <= drawn.start + 1) room.start = Math.max(room.start, end);
  }
  const margins = rows.flatMap(({ end }, index) => (rows[index + 1]?.start ?? -Infinity) - end);
  const margin = margins.filter((each) => each >= -1).sort((a, b) => a - b)[0] ?? 0;
  const smallest = rows.reduce((least, row) => Math.min(least, lengthOf(row)), Infinity);
  const leastGap = 0.9 * Math.max(smallest, SMALLEST_ROW) + margin;
  return { scroller, holder, rows, room, view: spanOf(scroller.box, axis), leastGap };
}

/** Where there is room for a row, and none is drawn. */
export function gapsIn({ rows, room, leastGap }: Layout): Span[] {
  const gaps: Span[] = [];
  let reached = room.start;
  for (const { start, end } of [...rows, { start: room.end, end: room.end }]) {
    if (start - reached >= leastGap) gaps.push({ start: reached, end: start });
    reached = Math.max(reached, end);
  }
  return gaps;
}

/** For each box that scrolls: the rooms in it that drew nothing when they were scrolled through. */
const plainRooms = new WeakMap<Element, Set<string>>();
const keyOf = (axis: Axis, { room }: Layout): string => `${axis} ${Math.round(lengthOf(room))}`;

export function noteAsPlain({ box, axis }: VirtualList, layout: Layout): void {
  const scroller = layout.scroller.element ?? box;
  plainRooms.set(scroller, (plainRooms.get(scroller) ?? new Set<string>()).add(keyOf(axis, layout)));
}

/** The box that an element with a set size keeps room in. */
function boxKeptOpenBy(element: Element, axis: Axis): Element | undefined {
  const style = element.getAttribute('style') ?? '';
  if (!SETS_SIZE[axis].test(style)) return undefined;
  if (scrollerAlong(clipInside(element), axis)?.element === element)
    return style.includes('template-') ? element : undefined;
  const scroller = scrollerAlong(clipAround(element), axis);
  if (!scroller || scroller.follows) return undefined;
  // The size may come from a style sheet. The rows are then moved to their place.
  if (scroller.outer && style.includes('translate')) return scroller.element;
  const [own, view] = [spanOf(rectOf(element), axis), spanOf(scroller.box, axis)];
  if (own.start >= view.start && own.end <= view.end) return undefined;
  if (isBlank(element))
    return closest(element, (each) => !isBlank(each) && styleOf(each).display !== 'contents');
  return lengthOf(own) > lengthOf(view) ? element : undefined;
}

function virtualListsAlong(axis: Axis, styled: Element[]): (VirtualList & Layout)[] {
  const lists: (VirtualList & Layout)[] = [];
  for (const box of new Set(styled.flatMap((each) => boxKeptOpenBy(each, axis) ?? []))) {
    const layout = isUnsizedPartOfEditor(box) ? undefined : layoutOf({ box, axis });
    if (!layout || plainRooms.get(layout.scroller.element ?? box)?.has(keyOf(axis, layout))) continue;
    const { view, leastGap, rows, room, scroller } = layout;
    const isOutOfView = ({ start, end }: Span): boolean =>
      Math.max(view.start - start, end - view.end) >= leastGap;
    const isBeside = (list: Layout): boolean =>
      list.scroller.element === scroller.element && Math.abs(list.room.start - room.start) < leastGap;
    if (
      !gapsIn(layout).some(isOutOfView) ||
      lists.some(isBeside) ||
      !rows.some(({ element }) => isShown(element))
    )
      continue;
    // Several boxes may keep room for the same rows. The innermost has no header in it.
    const twin = lists.findIndex(({ holder }) => holder === layout.holder);
    if (twin < 0) lists.push({ box, axis, ...layout });
    else if (contains(lists[twin]?.box ?? box, box)) lists[twin] = { box, axis, ...layout };
  }
  return lists;
}

const virtualLists = perLook((): (VirtualList & Layout)[] => {
  const styled = subtreeOf(document.documentElement).filter((each) => each.hasAttribute('style'));
  return [...virtualListsAlong('y', styled), ...virtualListsAlong('x', styled)];
});

/** Also in a pane beside it, whose rows come and go with its own. */
export const isInList = ({ box, scroller }: VirtualList & Layout, element: Element): boolean =>
  contains(box, element) ||
  scrollersAround(element).some((clip) => clip.follows && clip.element === scroller.element);

/** The lists that these parts of the page have, or run along as a column does. */
export function virtualListsIn(getParts: () => Element[]): (VirtualList & Layout)[] {
  const parts = virtualLists(null).length > 0 ? getParts() : [];
  return virtualLists(null).filter(({ box, axis, view, scroller }) => {
    if (parts.some((part) => contains(part, box))) return true;
    const inside = parts.filter((part) => contains(scroller.outer ? (scroller.element ?? box) : box, part));
    const boxes = inside
      .slice(0, 1000)
      .flatMap((part) => (styleOf(part).display === 'contents' ? partsOf(part) : part))
      .map(rectOf);
    return boxes.length > 0 && lengthOf(spanOf(around(boxes), axis)) > 0.75 * lengthOf(view);
  });
}
