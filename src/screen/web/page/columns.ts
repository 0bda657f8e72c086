import { plainText } from '../../../common/text/normalize.js';
import type { Locator } from '../../locator.js';
import { pointIn } from '../boxes.js';
import { perLook, rectOf } from './memo.js';
import { spellingsOf } from './spellings.js';

/** In a row of a table or grid, the cell in the column with this header. */
export function cellUnder(row: Element, { kind, value }: Locator): Element | undefined {
  const table =
    kind === 'any' || kind === 'text'
      ? row.closest('table, [role=grid], [role=treegrid], [role=table]')
      : null;
  const header = table && headersOf(table).find((each) => spellingsOf(each).includes(plainText(value)));
  const x = header ? pointIn(rectOf(header)).x : NaN;
  const cells =
    header && !row.contains(header)
      ? [...row.querySelectorAll(':scope > td, :scope > th, [role=gridcell], [role=cell]')]
      : [];
  return cells.find((cell) => rectOf(cell).left <= x && x < rectOf(cell).right);
}

const headersOf = perLook((table: Element) => [
  ...table.querySelectorAll('thead th, tr:first-child > th, [role=columnheader]'),
]);
