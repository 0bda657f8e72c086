// A person who drops a card on "Done" lets go in the column under that title. Often only the list of cards takes a drop.
import type { Position } from '../../locator.js';
import { hasArea, heightOf } from '../boxes.js';
import { elementOf, handleOf, knownElement } from './handles.js';
import { rectOf, styleOf } from './memo.js';
import { shownChildrenOf, startOf } from './parts.js';
import { hasRole } from './roles.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, areAlike, childrenOf, closest, contains, isElement, parentOf } from './tree.js';

/** In pixels. */
const [LOWEST_AREA, INSET] = [24, 16];
const DEEPEST_TITLE = 5;

const partsUnder = (column: Element, title: Element): Element[] =>
  childrenOf(column)
    .filter(isElement)
    .filter((each) => hasArea(rectOf(each)) && rectOf(each).top >= rectOf(title).bottom - 2);

/** The part of this column that is like the one that the card comes from. `path` leads there from the card's column. */
function listLike(path: Element[], column: Element, title: Element): Element | undefined {
  let list: Element | undefined;
  for (const own of path.slice(0, -1)) {
    const alike = partsUnder(list ?? column, title).filter((each) => areAlike(each, own));
    const [next, another] = alike;
    if (!next || (list && (another || rectOf(next).top - rectOf(list).top > INSET))) break;
    list = next;
  }
  return list;
}

const isDropZone = (box: Element): boolean =>
  heightOf(rectOf(box)) >= LOWEST_AREA &&
  (/dashed|dotted/.test(styleOf(box).borderTopStyle) ||
    (piecesOf(box).length === 0 &&
      shownChildrenOf(box).length === 0 &&
      /^(div|ul|ol|section)$/.test(box.localName)));

function areaUnder(title: Element, source: Element | undefined): Element | undefined {
  const around = source ? [source, ...ancestorsOf(source)] : [];
  for (const column of ancestorsOf(title, DEEPEST_TITLE)) {
    if (!contains(title, startOf(column))) return undefined;
    const [first] = partsUnder(column, title);
    if (!first) continue;
    // A grid may give its first column a class of its own.
    const isBeside = (each: Element): boolean =>
      parentOf(each) === parentOf(column) &&
      Math.abs(rectOf(each).top - rectOf(column).top) < 2 &&
      areAlike(startOf(each) ?? each, startOf(column) ?? column);
    const home = around.findLast(
      (each) =>
        (areAlike(each, column) || isBeside(each)) &&
        !contains(each, column) &&
        each !== source &&
        Math.abs(rectOf(each).width - rectOf(column).width) < INSET,
    );
    // What is dragged by a title like this one is a card or column, as the target is.
    if (home && source && (contains(source, startOf(home)) || contains(startOf(home) ?? home, source)))
      return undefined;
    const path = home ? around.slice(0, around.indexOf(home)).reverse() : [];
    const inner = (box: Element): Element | undefined =>
      isDropZone(box) ? box : partsUnder(box, title).slice(0, 1).map(inner)[0];
    return listLike(path, column, title) ?? inner(first);
  }
  return undefined;
}

/** Where to drop instead, if the target is only the title of a column or of a drop zone. */
export function dropAreaOf(target: string, source: string): { handle: string; position: Position } | null {
  const title = elementOf(target);
  const isItem = closest(title, (each) => hasRole(each, 'treeitem') || hasRole(each, 'row'));
  const area = isItem ? undefined : areaUnder(title, knownElement(source));
  if (!area) return null;
  const y = Math.min(INSET, Math.floor(heightOf(rectOf(area)) / 4));
  return { handle: handleOf(area), position: { x: { amount: 50, unit: '%' }, y: { amount: y, unit: 'px' } } };
}
