// A calendar keeps an event in its first day's cell, and draws it as a bar over the next ones.
import { heightOf, intersection, widthOf } from '../boxes.js';
import { rectOf, styleOf } from './memo.js';
import { asPart, withAlsoMeant, type Part } from './parts.js';
import { isShown } from './shown.js';
import { contains, subtreeOf } from './tree.js';

/** What another cell of the row draws over the part's cell may be meant too. */
export function withBarsOver(part: Part): Part {
  const cell = part.only ? null : part.element.closest('td, [role=gridcell]');
  const row = cell?.closest('tr, [role=row]');
  if (!cell || !row) return part;
  const liesOver = (bar: Element): boolean => {
    const shared = intersection(rectOf(bar), rectOf(cell));
    return widthOf(shared) > widthOf(rectOf(cell)) / 2 && heightOf(shared) > 0;
  };
  const bars = subtreeOf(row).filter(
    (each) =>
      styleOf(each).position === 'absolute' &&
      !contains(cell, each) &&
      !contains(each, cell) &&
      liesOver(each) &&
      isShown(each),
  );
  return withAlsoMeant(part, bars.map(asPart));
}
