// Columns that stay in view may lie in a box that hides its overflow, and that a script scrolls along with the rest of the grid.
import { rectOf, styleOf } from './memo.js';
import { ancestorsOf, neighboursOf } from './tree.js';

/** In pixels. A scroll bar makes a little difference. */
const [LOWEST, LEEWAY] = [60, 20];

const rangeOf = ({ scrollHeight, clientHeight }: Element): number => scrollHeight - clientHeight;

/** The box beside this one that a person can scroll, and that can go as far. */
export function leaderOf(pane: Element): Element | undefined {
  if (rectOf(pane).height < LOWEST || rangeOf(pane) <= LEEWAY) return undefined;
  const own = rectOf(pane);
  const leads = (other: Element): boolean =>
    /auto|scroll/.test(styleOf(other).overflowY) &&
    Math.abs(rectOf(other).top - own.top) <= 2 &&
    rectOf(other).left <= own.right + 2 &&
    own.left <= rectOf(other).right + 2 &&
    Math.abs(other.clientHeight - pane.clientHeight) <= LEEWAY &&
    Math.abs(rangeOf(other) - rangeOf(pane)) <= LEEWAY;
  return [pane, ...ancestorsOf(pane, 2)]
    .flatMap(neighboursOf)
    .flatMap((each) => [each, ...[...each.children].slice(0, 3)])
    .find(leads);
}
