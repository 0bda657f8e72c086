// A grid draws the columns and the header that stay in view a second time, over the first. A person sees them once.
import { pointIn } from '../boxes.js';
import { hitAt } from './covers.js';
import { rectOf } from './memo.js';
import { partsOfRow, shareView } from './rows.js';
import type { Found } from './screen-order.js';
import { contains } from './tree.js';

/** Where it is drawn. A cell that a copy of its table also has is in that one's place, however the table is scrolled. */
function placeOf(element: Element): string {
  const cell = element.closest<HTMLTableCellElement>('tr > :is(td, th)');
  const twin = (cell?.parentElement ? partsOfRow(cell.parentElement) : [])
    .map((row) => (row as Partial<HTMLTableRowElement>).cells?.[cell?.cellIndex ?? 0])
    .findLast((each) => each?.textContent === cell?.textContent);
  const shift = cell && twin ? rectOf(twin).left - rectOf(cell).left : 0;
  const { left, top, width, height } = rectOf(element);
  return [left + shift, top, width, height].map(Math.round).join();
}

const isHit = (element: Element): boolean => contains(element, hitAt(pointIn(rectOf(element))));

/** Of the matches of one name that are shown in one place, only the one on top. */
export function withoutCopies(found: Found[]): Found[] {
  const shown = found.flatMap(({ element, hidden }) => (hidden ? [] : element));
  if (shown.length < 2) return found;
  const [onTop, copies] = [new Map<string, Element>(), new Set<Element>()];
  for (const element of shown) {
    const place = placeOf(element);
    const earlier = onTop.get(place);
    if (earlier && shareView(earlier, element)) copies.add(isHit(earlier) ? element : earlier);
    if (!copies.has(element)) onTop.set(place, element);
  }
  return found.filter(({ element }) => !copies.has(element));
}
