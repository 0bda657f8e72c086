// What is drawn over an element, whether or not it takes clicks.
import { holds, type Point } from '../boxes.js';
import { clipAround, isInTopLayer, partInView } from './clipping.js';
import { isInert, modalOver } from './covers.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { isRendered } from './paint.js';
import { contains, parentOf, rootOf, subtreeOf } from './tree.js';

/** These let clicks through, and so escape a hit test. */
const unhittable = perLook((): Element[] =>
  subtreeOf(document.documentElement).filter(
    (each) => styleOf(each).pointerEvents === 'none' && isRendered(each),
  ),
);

const isLeftOut = (element: Element): boolean => modalOver(element) !== undefined || isInert(element);

/** No style brings these into a hit test. */
const inertOnes = perLook((): Element[] =>
  subtreeOf(document.documentElement).some((each) => each.matches('[inert], dialog[open]'))
    ? subtreeOf(document.documentElement).filter(
        (each) => isRendered(each) && styleOf(each).visibility === 'visible' && isLeftOut(each),
      )
    : [],
);

/** From the root down. Unlike `ancestorsOf`, it has the root and the body, which a hit test gives too. */
const lineageOf = (element: Element | null): Element[] =>
  element ? [...lineageOf(parentOf(element)), element] : [];

/** The outermost z-index decides. What is not positioned lies between the negative ones and 0. */
function levelOf(branch: Element[]): number {
  if (branch.some(isInTopLayer)) return Infinity;
  const positioned = branch
    .map(styleOf)
    .filter(({ position, transform }) => position !== 'static' || transform !== 'none');
  const stated = positioned.find(({ zIndex }) => zIndex !== 'auto');
  return stated ? Number(stated.zIndex) : positioned.length > 0 ? 0 : -0.5;
}

/** CSS's order of painting, in outline, for where no hit test can tell. */
function isPaintedOver(cover: Element, element: Element): boolean {
  const [one, other] = [lineageOf(cover), lineageOf(element)];
  const split = one.findIndex((each, index) => each !== other[index]);
  const [own, theirs] = [one[split], other[split]];
  if (!own || !theirs) return false;
  const [upper, lower] = [levelOf(one.slice(split)), levelOf(other.slice(split))];
  const isLater = (theirs.compareDocumentPosition(own) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0;
  return upper > lower || (upper === lower && upper !== -0.5 && upper !== Infinity && isLater);
}

/** For each point, what lies over the element there. What it lies in is there only by a pseudo-element. */
export function stacksAbove(element: Element, points: Point[]): Element[][] {
  // An animation changes a style without changing the page.
  const overrides = unhittable(null)
    .filter((each) => points.some((point) => holds(rectOf(each), point)))
    .map((each) => each.animate({ pointerEvents: ['auto', 'auto'] }, 1000));
  const stacks = points.map((point) => ({ point, hit: rootOf(element).elementsFromPoint(point.x, point.y) }));
  for (const override of overrides) override.cancel();
  return stacks.map(({ point, hit }) => {
    const place = hit.findIndex((each) => contains(element, each));
    const unordered = [
      ...(place < 0 && isLeftOut(element) ? hit : []),
      ...inertOnes(null).filter(
        (each) => holds(rectOf(each), point) && holds(partInView(rectOf(each), clipAround(each)), point),
      ),
    ];
    return [...hit.slice(0, Math.max(0, place)), ...unordered.filter((each) => isPaintedOver(each, element))];
  });
}
