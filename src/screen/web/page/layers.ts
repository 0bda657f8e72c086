// What is drawn over an element, whether or not it takes clicks.
import { holds, type Point } from '../boxes.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { isRendered } from './paint.js';
import { contains, rootOf, subtreeOf } from './tree.js';

/** These let clicks through, and so escape a hit test. */
const unhittable = perLook((): Element[] =>
  subtreeOf(document.documentElement).filter(
    (each) => styleOf(each).pointerEvents === 'none' && isRendered(each),
  ),
);

/** For each point, what lies over the element there, from the top. What it lies in is there only by a pseudo-element. */
export function stacksAbove(element: Element, points: Point[]): Element[][] {
  // An animation changes a style without changing the page.
  const overrides = unhittable(null)
    .filter((each) => points.some((point) => holds(rectOf(each), point)))
    .map((each) => each.animate({ pointerEvents: ['auto', 'auto'] }, 1000));
  const stacks = points.map(({ x, y }) => rootOf(element).elementsFromPoint(x, y));
  for (const override of overrides) override.cancel();
  return stacks.map((stack) =>
    stack.slice(
      0,
      Math.max(
        0,
        stack.findIndex((each) => contains(element, each)),
      ),
    ),
  );
}
