// A tree may be a flat run of rows, each with its depth.
import { rectOf } from './memo.js';
import { asPart, withAlsoMeant, type Part } from './parts.js';
import { isShown } from './shown.js';

const depthOf = (row: Element): number =>
  Number(row.getAttribute('aria-level') ?? /level-(\d+)/.exec(row.getAttribute('class') ?? '')?.[1]);

/** A virtual tree may wrap each row, and keep them in any order. */
function rowsBeside(row: Element): Element[] {
  const tree = row.hasAttribute('aria-level') ? row.closest('[role=tree], [role=treegrid]') : null;
  if (!tree) return [...(row.parentElement?.children ?? [])];
  return [...tree.querySelectorAll('[role=row], [role=treeitem]')]
    .filter(isShown)
    .sort((one, other) => rectOf(one).top - rectOf(other).top);
}

/** The rows of a row's branch may be meant too. */
export function withBranch(part: Part): Part {
  const row = part.element.closest('[role=row][aria-level], [role=treeitem][aria-level]') ?? part.element;
  if (part.only || Number.isNaN(depthOf(row))) return part;
  const rows = rowsBeside(row);
  const later = rows.slice(rows.indexOf(row) + 1);
  const end = later.findIndex((each) => !(depthOf(each) > depthOf(row)));
  return withAlsoMeant(part, (end < 0 ? later : later.slice(0, end)).map(asPart));
}
