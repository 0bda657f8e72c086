// A grid may have no elements for its rows. Its cells are then siblings, placed by CSS grid or one by one.
import { hasArea, heightOf, pointIn } from '../boxes.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { asPart, together, withAlsoMeant, type Part } from './parts.js';
import { hasRole } from './roles.js';
import { isMarkedAsRow, rowAround, shareView, TALLEST } from './rows.js';
import { piecesOf } from './text-pieces.js';
import {
  ancestorsOf,
  areAlike,
  childrenOf,
  contains,
  inPageOrder,
  isElement,
  neighboursOf,
  parentOf,
  subtreeOf,
} from './tree.js';

/** One entry of a list may be laid out in so many lines. */
const MOST_LINES_OF_ENTRY = 5;

const isPlaced = (cell: Element): boolean => styleOf(cell).position === 'absolute';
const isCssGrid = (element: Element): boolean => styleOf(element).display.endsWith('grid');

const cellsOf = (grid: Element): Element[] =>
  childrenOf(grid)
    .filter(isElement)
    .filter((cell) => hasArea(rectOf(cell)));

/** The lines of its children that have several. */
const linesIn = perLook((grid: Element): Element[][] => {
  const cells = cellsOf(grid)
    .filter((cell) => isPlaced(cell) !== isCssGrid(grid) && heightOf(rectOf(cell)) < TALLEST)
    .sort((a, b) => rectOf(a).top - rectOf(b).top);
  const lines: Element[][] = [];
  let bottom = -Infinity;
  for (const cell of cells) {
    const startsLine = rectOf(cell).top >= bottom - 1;
    if (startsLine) lines.push([]);
    lines.at(-1)?.push(cell);
    bottom = Math.min(startsLine ? Infinity : bottom, rectOf(cell).bottom);
  }
  return lines.filter((line) => line.length > 1);
});

const lineByCell = perLook(
  (grid: Element) => new Map(linesIn(grid).flatMap((line) => line.map((cell) => [cell, line] as const))),
);

const hasSeveralTexts = (cell: Element): boolean =>
  piecesOf(cell).filter(({ text }) => text.trim() !== '').length > 1;

/** Cards side by side are each an entry. */
const areCards = (line: Element[]): boolean => line.filter(hasSeveralTexts).length > line.length / 2;

/** React Virtualized calls all of a grid's cells one row. */
function hasStackedCells(row: Element): boolean {
  const cells = cellsOf(row).filter((cell) => isPlaced(cell) && hasRole(cell, 'cell'));
  return cells.some((cell) => rectOf(cell).top >= rectOf(cells[0] ?? cell).bottom);
}

/** The grid is only the layout of one row of a list. */
function isLayoutOf(row: Element, grid: Element): boolean {
  const hasSuchGrid = (other: Element): boolean =>
    areAlike(other, row) && subtreeOf(other).some((each) => areAlike(each, grid) && isCssGrid(each));
  return (
    contains(row, grid) &&
    !hasStackedCells(grid) &&
    (isMarkedAsRow(row) || neighboursOf(row).some(hasSuchGrid))
  );
}

const viewOf = (grid: Element): DOMRect =>
  rectOf([grid, ...ancestorsOf(grid, 4)].find((box) => styleOf(box).overflowX !== 'visible') ?? grid);

const middleOf = (cell: Element): number => Math.round(pointIn(rectOf(cell)).y);

/** Columns that stay in view are a second grid, over the first or right beside it. Gives its cells by their middle. */
const cellsBeside = perLook((grid: Element): Map<number, Element[]> => {
  const touches = (other: Element): boolean =>
    viewOf(other).left <= viewOf(grid).right + 1 && viewOf(grid).left <= viewOf(other).right + 1;
  const around = ancestorsOf(grid, 7).at(-1)?.parentElement ?? grid;
  const cells = new Map<number, Element[]>();
  for (const other of around.getElementsByClassName(grid.classList[0] ?? ''))
    for (const cell of other !== grid && touches(other) ? cellsOf(other).filter(isPlaced) : [])
      cells.set(middleOf(cell), [...(cells.get(middleOf(cell)) ?? []), cell]);
  return cells;
});

const cellsInOtherGrids = (cell: Element, grid: Element): Element[] =>
  [-1, 0, 1]
    .flatMap((offset) => cellsBeside(grid).get(middleOf(cell) + offset) ?? [])
    .filter((other) => shareView(cell, other));

/** The line of such a grid that the element lies in. */
export function lineAround(element: Element, within: Element): Part | undefined {
  for (const cell of [element, ...ancestorsOf(element, 5)]) {
    const grid = parentOf(cell);
    if (!grid || isMarkedAsRow(cell)) return undefined;
    if (!isPlaced(cell) && !isCssGrid(grid)) continue;
    const others = isPlaced(cell)
      ? cellsInOtherGrids(cell, grid).filter((each) => contains(within, each))
      : [];
    const line = linesIn(grid).length > 1 ? lineByCell(grid).get(cell) : undefined;
    if (!line && others.length === 0) continue;
    const side = styleOf(grid).direction === 'rtl' ? -1 : 1;
    const cells = [...(line ?? [cell]), ...others].sort(
      (a, b) => side * (rectOf(a).left - rectOf(b).left) || inPageOrder(a, b),
    );
    const row = linesIn(grid).length <= MOST_LINES_OF_ENTRY ? rowAround(element) : undefined;
    if (areCards(cells) || (row && isLayoutOf(row, grid))) return undefined;
    const part = together(cells);
    const mayBeLayout = row && contains(row, grid) && !isPlaced(cell) && linesIn(grid).length === 2;
    return part && withAlsoMeant(part, mayBeLayout ? [asPart(row)] : []);
  }
  return undefined;
}
