import { plainText } from '../../../common/text/normalize.js';
import type { Locator } from '../../locator.js';
import { withoutArrow } from '../../near-miss.js';
import { pointIn, widthOf } from '../boxes.js';
import { perLook, rectOf } from './memo.js';
import type { Part } from './parts.js';
import { writtenTextOf } from './real-nodes.js';
import { hasRole } from './roles.js';
import { cellsSpanningInto } from './rows.js';
import { isShown } from './shown.js';
import { spellingsOf } from './spellings.js';
import { piecesOf } from './text-pieces.js';
import {
  ancestorsOf,
  childrenOf,
  closest,
  contains,
  isElement,
  isNarrowed,
  rootOf,
  subtreeOf,
} from './tree.js';

const TABLE = 'table, [role=grid], [role=treegrid], [role=table]';

const tableAround = (element: Element): Element | undefined =>
  closest(element, (each) => each.matches(TABLE));

/** Also in shadow roots and slots, where a table of web components has its parts. */
const allIn = (root: Element, selector: string): Element[] =>
  root.shadowRoot || rootOf(root) !== document
    ? subtreeOf(root).filter((each) => each !== root && each.matches(selector))
    : [...root.querySelectorAll(selector)];

const wordsIn = (header: Element): string =>
  plainText(
    piecesOf(header)
      .flatMap(({ text }) => (/\p{L}/u.test(text) ? text : []))
      .join(' '),
  );

/** In a row of a table or grid, the cell in the column with this header. */
export function cellUnder(row: Element, locator: Locator): Element | undefined {
  // With columns that stay in view, a row is in several tables. The later ones lie on top.
  const parts = isNarrowed(row)
    ? childrenOf(row)
        .filter(isElement)
        .filter((each) => hasRole(each, 'row'))
    : [];
  const [first] = parts;
  const isOneRow = first && parts.every((each) => Math.abs(rectOf(each).top - rectOf(first).top) <= 1);
  return (isOneRow ? parts : [row]).map((each) => cellIn(each, locator)).findLast(Boolean);
}

function headerCalled(row: Element, { kind, value }: Locator): Element | undefined {
  const table = kind === 'any' || kind === 'text' ? tableAround(row) : undefined;
  const name = plainText(value);
  const headers = table ? headersOf(table) : [];
  // A header that a script scrolls along with the rows is cut off until they are scrolled.
  return (
    headers.find((each) => spellingsOf(each).includes(name)) ??
    // Beside its name, a header may show its rank in the sorting, or an arrow.
    headers.find((each) => withoutArrow(wordsIn(each)) === name) ??
    headers.find((each) => widthOf(rectOf(each)) > 0 && plainText(writtenTextOf(each)) === name)
  );
}

/** The cells of a row under a header that spans several columns. */
export function cellsUnderGroup(row: Element, locator: Locator): Element[] {
  const header = row.localName === 'tr' ? headerCalled(row, locator) : undefined;
  if (!header || Number(header.getAttribute('colspan')) < 2 || row.contains(header)) return [];
  const { left, right } = rectOf(header);
  return [...row.children].filter(
    (cell) => left <= pointIn(rectOf(cell)).x && pointIn(rectOf(cell)).x < right,
  );
}

function cellIn(row: Element, locator: Locator): Element | undefined {
  const header = headerCalled(row, locator);
  const x = header ? pointIn(rectOf(header)).x : NaN;
  const cells =
    header && !row.contains(header)
      ? [...row.querySelectorAll(':scope > td, :scope > th, [role=gridcell], [role=cell]')]
      : [];
  const isUnder = (cell: Element): boolean => rectOf(cell).left <= x && x < rectOf(cell).right;
  return cells.find(isUnder) ?? (cells.length > 0 ? cellsSpanningInto(row).find(isUnder) : undefined);
}

const HEADERS = 'thead th, thead td, tr:first-child > th, [role=columnheader]';

/** A table that shows none may have them in another one, right above it. */
const headersOf = perLook((table: Element): Element[] => {
  const holder = [table, ...ancestorsOf(table, 5)].find((each) =>
    allIn(each, HEADERS).some((header) => spellingsOf(header).some(Boolean)),
  );
  const isItsOwn = (header: Element): boolean =>
    holder === table ||
    (rectOf(header).top < rectOf(table).bottom && !tableAround(header)?.querySelector('td'));
  return (holder ? allIn(holder, HEADERS) : []).filter(isItsOwn);
});

const CELLS = 'td, tbody th, [role=gridcell], [role=cell], [role=rowheader]';

function isColumnHeader(cell: Element): boolean {
  const isInRowOfHeaders =
    cell.localName === 'th' && cell.parentElement?.querySelector(':scope > td') === null;
  return (
    cell.matches('[role=columnheader], thead th') ||
    (isInRowOfHeaders && cell.parentElement.childElementCount > 1)
  );
}

export const headerAround = (text: Element): Element | undefined =>
  closest(text, (each) => each.matches('th, [role=columnheader]'));

/** For a text in a column's header. A grid may keep its header in a table of its own. */
export function columnOf(text: Element): Part | undefined {
  const header = headerAround(text);
  if (!header || !isColumnHeader(header)) return undefined;
  const { left, right, bottom } = rectOf(header);
  const isUnder = (cell: Element): boolean => {
    const { x, y } = pointIn(rectOf(cell));
    const holdsColumns = widthOf(rectOf(cell)) > 1.5 * (right - left) && cell.querySelector(TABLE) !== null;
    return left <= x && x < right && y > bottom && !holdsColumns;
  };
  const table = tableAround(header) ?? header;
  // What lies around a table may hold another one, with a header of its own.
  const hasOneHeader = (each: Element): boolean =>
    allIn(each, 'th, [role=columnheader]').every(
      (cell) => contains(table, cell) || !isColumnHeader(cell) || !isShown(cell) || rectOf(cell).top < bottom,
    );
  for (const element of [table, ...ancestorsOf(table, 8).filter(hasOneHeader)]) {
    const cells = allIn(element, CELLS).filter(isUnder);
    const outermost = cells.filter((cell, index) => !cells[index - 1]?.contains(cell));
    if (cells.length > 0) return { element, only: [header, ...outermost] };
  }
  return { element: header };
}
