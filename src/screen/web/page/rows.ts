// The row that an element lies in: one that the markup names, or one made of plain boxes.
import { heightOf, pointIn, type Box } from '../boxes.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { alphaOf, standsOut } from './paint.js';
import { shownChildrenOf } from './parts.js';
import { hasRole, roleOf } from './roles.js';
import { isShown } from './shown.js';
import { scrollersAround } from './staying-over.js';
import {
  ancestorsOf,
  areAlike,
  childrenOf,
  closest,
  inPageOrder,
  isRoot,
  neighboursOf,
  parentOf,
} from './tree.js';

export const isMarkedAsRow = (element: Element): boolean =>
  /^(row|listitem|treeitem|option|article)$/.test(roleOf(element) ?? '');

/** In pixels, for a row that nothing but its layout marks as one. */
export const TALLEST = 120;
const MOST_LINES = 5;

export const liesAboveOrBelow = (other: Element, element: Element): boolean =>
  Math.abs(rectOf(other).top - rectOf(element).top) >= heightOf(rectOf(element)) / 2;

/** A page's header, content and footer may have no classes, and only their ids tell them apart. */
const isPartOfLayout = (element: Element, other: Element): boolean =>
  heightOf(rectOf(element)) > 2 * TALLEST &&
  element.classList.length === 0 &&
  /^\D+$/.test(element.id) &&
  element.id.slice(0, 3) !== other.id.slice(0, 3);

const isStacked = (element: Element): boolean =>
  neighboursOf(element).some(
    (other) =>
      areAlike(other, element) &&
      shownChildrenOf(other).length > 0 &&
      liesAboveOrBelow(other, element) &&
      !isPartOfLayout(element, other),
  );

function hasPartsSideBySide(element: Element): boolean {
  const { display, flexDirection } = styleOf(element);
  return (
    display === 'flex' &&
    flexDirection.startsWith('row') &&
    shownChildrenOf(element).length > 1 &&
    heightOf(rectOf(element)) < TALLEST
  );
}

/** Its one child holds the parts, as that of the item beside it does. */
function wrapsParts(element: Element): boolean {
  const [inner] = element.classList.length > 0 ? shownChildrenOf(element) : [];
  const isLike = (other: Element): boolean =>
    areAlike(other, element) && shownChildrenOf(other).some((each) => !!inner && areAlike(each, inner));
  return (
    inner !== undefined &&
    inner.classList.length > 0 &&
    shownChildrenOf(inner).length > 2 &&
    neighboursOf(element).some(isLike)
  );
}

/** It is one of several alike, one below the other, or has its parts side by side. */
export const isDrawnAsRow = (element: Element): boolean =>
  shownChildrenOf(element).length > 0 &&
  (childrenOf(element).length > 1 || wrapsParts(element)) &&
  parentOf(element) !== null &&
  (isStacked(element) || hasPartsSideBySide(element));

const shapeOf = (element: Element): string =>
  [element, ...element.children].map((each) => `${each.localName}.${each.getAttribute('class')}`).join();

/** A line under it sets it off from the next row, and not from what is beside it. */
function hasOnlyRule(element: Element): boolean {
  const { borderLeftWidth, borderBottomWidth, backgroundColor, boxShadow } = styleOf(element);
  return (
    parseFloat(borderBottomWidth) > 0 &&
    parseFloat(borderLeftWidth) === 0 &&
    alphaOf(backgroundColor) === 0 &&
    boxShadow === 'none'
  );
}

/** A row may group some of its parts in a box that nobody sees. */
export function withPartsBeside(inner: Element): Element {
  const standsAlone = (each: Element): boolean =>
    (standsOut(each) && !hasOnlyRule(each)) ||
    isStacked(each) ||
    neighboursOf(each).some((other) => shapeOf(other) === shapeOf(each));
  let [row, part] = [inner, inner];
  for (const around of ancestorsOf(inner, 4)) {
    if (standsAlone(part) || isRoot(around) || heightOf(rectOf(around)) > 4 * heightOf(rectOf(inner))) break;
    if (isDrawnAsRow(around) && (hasPartsSideBySide(around) || styleOf(around).display === 'grid'))
      row = around;
    part = around;
  }
  return row;
}

const ROW = 'tr, [role=row]';
const GRID = '[role=grid], [role=treegrid], [role=table]';

/** The rows near a table's body that are not its own, by their top edge. */
const rowsNear = perLook((body: Element): Map<number, Element[]> => {
  const rows = new Map<number, Element[]>();
  for (const row of (ancestorsOf(body, 7).at(-1) ?? body).querySelectorAll(ROW)) {
    if (body.contains(row) || row.contains(body)) continue;
    const top = Math.round(rectOf(row).top);
    rows.set(top, [...(rows.get(top) ?? []), row]);
  }
  return rows;
});

/** From where to where it shows, sideways. A wide table reaches beyond the box that it scrolls in. */
function spanOf(row: Element): [left: number, right: number] {
  const boxes = [row, ...ancestorsOf(row).filter((each) => styleOf(each).overflowX !== 'visible')].map(
    rectOf,
  );
  return [Math.max(...boxes.map(({ left }) => left)), Math.min(...boxes.map(({ right }) => right))];
}

const layerOf = (row: Element): Element | undefined =>
  closest(row, (each) => styleOf(each).position === 'fixed' || hasRole(each, 'dialog'));

/** One of the two may have more rows, such as a sum or one to measure columns by. */
function areInStep(one: Element, other: Element): boolean {
  const startOf = (row: Element): number =>
    rectOf([...(parentOf(row)?.children ?? [])].find((each) => heightOf(rectOf(each)) > 0) ?? row).top;
  return (
    parentOf(one)?.childElementCount === parentOf(other)?.childElementCount ||
    Math.abs(startOf(one) - startOf(other)) <= 1
  );
}

/** Neither has been scrolled out of its own box to where the other happens to lie. */
export function shareView(one: Element, other: Element): boolean {
  const viewOf = (each: Element, apartFrom: Element): Box =>
    scrollersAround(each).find(
      ({ element }) => !scrollersAround(apartFrom).some((clip) => clip.element === element),
    )?.box ?? rectOf(each);
  const [own, theirs] = [viewOf(one, other), viewOf(other, one)];
  return own.top < theirs.bottom && theirs.top < own.bottom;
}

/** A copy of a table has the same rows, and lies over it. */
function liesOver(one: Element, other: Element): boolean {
  const [[left, right], [otherLeft, otherRight]] = [spanOf(one), spanOf(other)];
  return (
    Math.min(right, otherRight) - Math.max(left, otherLeft) > 2 &&
    areInStep(one, other) &&
    shareView(one, other) &&
    layerOf(one) === layerOf(other)
  );
}

function partsTouching(row: Element): Element[] {
  const body = parentOf(row);
  if (!body || !row.matches(ROW)) return [];
  const [box, grid] = [rectOf(row), row.closest(GRID)];
  const isPart = (other: Element): boolean =>
    Math.abs(heightOf(rectOf(other)) - heightOf(box)) <= 2 &&
    (liesOver(row, other) || (grid !== null && other.closest(GRID) === grid)) &&
    isShown(other);
  const others = [-1, 0, 1].flatMap((offset) => rowsNear(body).get(Math.round(box.top) + offset) ?? []);
  return others.filter(isPart);
}

/** Columns that stay in view are often more tables, over the first or beside it in one grid. In the page's order. */
export function partsOfRow(row: Element): Element[] {
  const near = partsTouching(row);
  return [...new Set([row, ...near, ...near.flatMap(partsTouching)])].sort(inPageOrder);
}

const spanningCellsIn = perLook((body: Element | null): Element[] => [
  ...(body?.querySelectorAll(':scope > tr > [rowspan]') ?? []),
]);

/** The cells of earlier rows that reach down into this one. */
export function cellsSpanningInto(row: Element): Element[] {
  const { y } = pointIn(rectOf(row));
  return spanningCellsIn(row.parentElement).filter(
    (cell) => !row.contains(cell) && rectOf(cell).top < y && y < rectOf(cell).bottom,
  );
}

/** The row of one wide cell that an opened row has under it. */
export function detailsOf(row: Element): Element[] {
  const next = row.matches('tr:has(> :nth-child(2))') ? row.nextElementSibling : null;
  const isDetails = next?.matches('tr:has(> td[colspan]:only-child)') && row.querySelector(':scope > td');
  return next && isDetails ? [next] : [];
}

/** A list whose items all start unlike each other may be the lines of one entry: its title, its tags and its details. */
export function listOfLinesAround(item: Element): Element | undefined {
  const list = item.localName === 'li' ? parentOf(item) : null;
  if (!list || list.childElementCount > MOST_LINES) return undefined;
  const starts = shownChildrenOf(list).map((each) => each.firstElementChild?.localName);
  return starts.length > 1 && !starts.includes(undefined) && new Set(starts).size === starts.length
    ? list
    : undefined;
}

/** Such a list is surely one entry if the next entry starts and ends as it does. */
export function hasTwinList(list: Element): boolean {
  const endsOf = (each: Element): string =>
    [each.firstElementChild, each.lastElementChild].map((item) => item?.firstElementChild?.localName).join();
  const wrappers = ancestorsOf(list, 1).flatMap(neighboursOf);
  return [...neighboursOf(list), ...wrappers.flatMap(shownChildrenOf)].some(
    (other) => areAlike(other, list) && endsOf(other) === endsOf(list),
  );
}

export function rowAround(element: Element): Element | undefined {
  const around = [element, ...ancestorsOf(element)].filter((each) => !isRoot(each));
  const marked = around.find(isMarkedAsRow);
  // A text may lie deep in wrappers, which are then no taller than a row.
  const inner = around
    .filter((each, depth) => depth < 4 || (!marked && depth < 12 && heightOf(rectOf(each)) < TALLEST))
    .find(isDrawnAsRow);
  const drawn = inner && withPartsBeside(inner);
  // A card or a layout table around a whole list of drawn rows is not the row.
  const isList =
    marked &&
    drawn &&
    around.indexOf(drawn) < around.indexOf(marked) &&
    heightOf(rectOf(marked)) > 3 * heightOf(rectOf(drawn));
  return isList ? drawn : (marked ?? drawn);
}
