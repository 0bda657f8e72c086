// What is drawn over an element, whether or not it takes clicks.
import { holds, type Box, type Point } from '../boxes.js';
import { clipAround, isInTopLayer, partInView } from './clipping.js';
import { isInert, modalOver } from './covers.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { alphaOf, isRendered } from './paint.js';
import { isReplaced, whyBoxIsHidden } from './shown.js';
import { closest, contains, parentOf, rootOf, subtreeOf } from './tree.js';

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

const LAYER_MAKERS = [
  'transform',
  'translate',
  'scale',
  'rotate',
  'filter',
  'backdrop-filter',
  'clip-path',
  'mask-image',
];

/** The level of a stacking context, which all that is in it shares. Undefined if the element makes none. */
function contextLevelOf(element: Element): number | undefined {
  const [style, parent] = [styleOf(element), parentOf(element)];
  const takesIndex =
    style.position !== 'static' || (parent && /flex|grid|contents/.test(styleOf(parent).display));
  if (style.zIndex !== 'auto' && takesIndex) return Number(style.zIndex);
  const makesOne =
    /fixed|sticky/.test(style.position) ||
    style.opacity !== '1' ||
    style.isolation === 'isolate' ||
    style.mixBlendMode !== 'normal' ||
    /paint|layout|strict|content/.test(style.contain) ||
    /transform|opacity|filter/.test(style.willChange) ||
    LAYER_MAKERS.some((name) => !/^(none)?$/.test(style.getPropertyValue(name)));
  return makesOne ? 0 : undefined;
}

/** It is painted after all that simply flows. */
export const isLayer = (element: Element): boolean =>
  styleOf(element).position !== 'static' || contextLevelOf(element) !== undefined;

/** The outermost stacking context decides. What is in no layer lies between the negative levels and 0. */
function levelOf(branch: Element[]): number {
  if (branch.some(isInTopLayer)) return Infinity;
  return branch.map(contextLevelOf).find((level) => level !== undefined) ?? (branch.some(isLayer) ? 0 : -0.5);
}

/** CSS's order of painting, in outline, for where no hit test can tell. */
export function isPaintedOver(cover: Element, element: Element): boolean {
  const [one, other] = [lineageOf(cover), lineageOf(element)];
  const split = one.findIndex((each, index) => each !== other[index]);
  const [own, theirs] = [one[split], other[split]];
  if (!own || !theirs) return false;
  const [upper, lower] = [levelOf(one.slice(split)), levelOf(other.slice(split))];
  const isLater = (theirs.compareDocumentPosition(own) & Node.DOCUMENT_POSITION_FOLLOWING) !== 0;
  return upper > lower || (upper === lower && upper !== -0.5 && upper !== Infinity && isLater);
}

/** What is positioned, or lies in something that is. Most of a long page is not, so its styles are not kept. */
function liftedElements(): Element[] {
  const lifted = new Set<Element | null>();
  return subtreeOf(document.documentElement).filter((each) => {
    const isLifted =
      (lifted.size > 0 && lifted.has(parentOf(each))) || getComputedStyle(each).position !== 'static';
    return isLifted && lifted.add(each);
  });
}

/** What could lie over something else, and hide it. A box that is turned covers less than its bounds, and is left out. */
export const possibleCovers = perLook((): { cover: Element; box: Box }[] =>
  liftedElements()
    .filter((each) => {
      const { backgroundColor, backgroundImage, backdropFilter } = styleOf(each);
      return (
        alphaOf(backgroundColor) > 0 ||
        backgroundImage !== 'none' ||
        /blur/.test(backdropFilter) ||
        isReplaced(each)
      );
    })
    .filter((each) => !whyBoxIsHidden(each) && !closest(each, isTurned))
    .map((cover) => ({ cover, box: rectOf(cover) })),
);

function isTurned(element: Element): boolean {
  const { transform, rotate } = styleOf(element);
  return (transform !== 'none' && new DOMMatrix(transform).b !== 0) || !/^(none)?$/.test(rotate);
}

/** From the top down. In a shadow root Firefox gives only that tree's elements, so what lies over its host is put first. */
function hitsAt(point: Point, root: Document | ShadowRoot): Element[] {
  const own = root.elementsFromPoint(point.x, point.y);
  const { host } = root as Partial<ShadowRoot>;
  if (root === document || !host || own.includes(document.documentElement)) return own;
  const outer = hitsAt(point, rootOf(host));
  const place = outer.findIndex((each) => contains(host, each));
  return place < 0 ? [...outer, ...own] : [...outer.slice(0, place), ...own];
}

/** For each point, what lies over the element there. What it lies in is there only by a pseudo-element. */
export function stacksAbove(element: Element, points: Point[]): Element[][] {
  // An animation changes a style without changing the page.
  const overrides = unhittable(null)
    .filter((each) => points.some((point) => holds(rectOf(each), point)))
    .map((each) => each.animate({ pointerEvents: ['auto', 'auto'] }, 1000));
  const stacks = points.map((point) => ({ point, hit: hitsAt(point, rootOf(element)) }));
  for (const override of overrides) override.cancel();
  return stacks.map(({ point, hit }) => {
    const place = hit.findIndex((each) => contains(element, each));
    const unordered = [
      // No hit test gives an inert element, a slot, or a round one in its corner.
      ...(place < 0 ? hit : []),
      ...inertOnes(null).filter(
        (each) => holds(rectOf(each), point) && holds(partInView(rectOf(each), clipAround(each)), point),
      ),
    ];
    return [...hit.slice(0, Math.max(0, place)), ...unordered.filter((each) => isPaintedOver(each, element))];
  });
}
