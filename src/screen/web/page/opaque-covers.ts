// What keeps a shown thing from being seen.
import { hasArea, holds, intersection, pointIn, viewportBox, type Point } from './boxes.js';
import { canScroll, clipAround, partInView, type Clip } from './clipping.js';
import { backdropOver, fillsViewport, hitAt } from './covers.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { isOpaque, isRendered } from './paint.js';
import type { Area } from './shown.js';
import { childrenOf, closest, contains, isElement, rootOf } from './tree.js';

/** How far below the root a splash screen is looked for. */
const SPLASH_DEPTH = 5;

/** Opaque layers over the whole viewport that let clicks through, and so escape a hit test. */
const unhittableSplashes = perLook((): Element[] => {
  const below = (element: Element, depth: number): Element[] =>
    depth === 0
      ? []
      : childrenOf(element)
          .filter(isElement)
          .flatMap((child) => [child, ...below(child, depth - 1)]);
  return below(document.documentElement, SPLASH_DEPTH).filter(
    (each) =>
      styleOf(each).pointerEvents === 'none' && isRendered(each) && fillsViewport(each) && isOpaque(each),
  );
});

/** What lies over the element at this point, from the top. What it lies in is there only by a pseudo-element. */
function stackAbove(element: Element, { x, y }: Point): Element[] {
  // An animation changes a style without changing the page.
  const overrides = unhittableSplashes(null).map((splash) =>
    splash.animate({ pointerEvents: ['auto', 'auto'] }, 1000),
  );
  const stack = rootOf(element).elementsFromPoint(x, y);
  for (const override of overrides) override.cancel();
  return stack.slice(
    0,
    Math.max(
      0,
      stack.findIndex((each) => contains(element, each)),
    ),
  );
}

function hasOpaquePseudoElement(element: Element): boolean {
  return (['::before', '::after'] as const).some(
    (pseudo) => getComputedStyle(element, pseudo).position === 'fixed' && isOpaque(element, pseudo),
  );
}

/** A fixed bar that lies over every place that scrolling could bring the area to. */
function barOver({ box, clip, element }: Area): Element | undefined {
  if (clip.outer || !canScroll(clip)) return undefined;
  const { x, y } = clip;
  const reach = intersection(
    { left: box.left - x[0], top: box.top - y[0], right: box.right + x[1], bottom: box.bottom + y[1] },
    viewportBox(),
  );
  const isBar = (each: Element): boolean =>
    styleOf(each).position === 'fixed' &&
    !styleOf(each).zIndex.startsWith('-') &&
    isOpaque(each) &&
    [0, 1].every((share) => holds(rectOf(each), pointIn(reach, share, share)));
  const bar = reach.bottom - reach.top < innerHeight / 2 ? closest(hitAt(pointIn(reach)), isBar) : undefined;
  return bar && !contains(bar, element) ? bar : undefined;
}

/** Things with the same anchor cannot be moved apart by scrolling. */
function anchorOf(element: Element, innermost: Clip): unknown {
  let clip: Clip | undefined = innermost;
  while (clip && !canScroll(clip)) clip = clip.outer;
  const sticky = closest(element, (each) => each === clip?.element || styleOf(each).position === 'sticky');
  return clip && (sticky ?? clip.element);
}

function opaqueCoverAt({ element, clip }: Area, point: Point): Element | undefined {
  const stays = (cover: Element): boolean =>
    fillsViewport(cover) || anchorOf(cover, clipAround(cover)) === anchorOf(element, clip);
  return stackAbove(element, point).find((cover) =>
    contains(cover, element) ? hasOpaquePseudoElement(cover) : isOpaque(cover) && stays(cover),
  );
}

/** An opaque element that lies over all these areas, and that scrolling would not move off them. */
export function opaqueCoverOver(areas: Area[]): Element | undefined {
  let cover: Element | undefined;
  for (const area of areas) {
    const part = partInView(area.box, area.clip);
    if (!hasArea(part) && (cover = barOver(area))) continue;
    if (!hasArea(part)) {
      cover = backdropOver(area.element);
      if (!cover || !isOpaque(cover) || styleOf(area.element).pointerEvents === 'none') return undefined;
      continue;
    }
    for (const [x, y] of [
      [0.5, 0.5],
      [0.03, 0.2],
      [0.97, 0.8],
      [0.03, 0.8],
      [0.97, 0.2],
    ])
      if (
        !(cover =
          opaqueCoverAt(area, pointIn(part, x, y)) ??
          (stackAbove(area.element, pointIn(part, x, y)).length > 0 ? barOver(area) : undefined))
      )
        return undefined;
  }
  return cover;
}
