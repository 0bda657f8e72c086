// What keeps a shown thing from being seen.
import { hasArea, holds, intersection, pointIn, viewportBox, type Point } from '../boxes.js';
import { canScroll, clipAround, partInView, type Clip } from './clipping.js';
import { backdropOver, fillsViewport, hitAt } from './covers.js';
import { stacksAbove } from './layers.js';
import { rectOf, styleOf } from './memo.js';
import { isBackdropOf, isOpaqueAt } from './opaque-pictures.js';
import { isOpaque } from './paint.js';
import { isOutOfFlow, PSEUDO_ELEMENTS, pseudoBoxOf, pseudoStyleOf } from './pseudo-elements.js';
import type { Area } from './shown.js';
import { closest, contains } from './tree.js';

const stackAbove = (element: Element, point: Point): Element[] => stacksAbove(element, [point]).flat();

/** One that lies over this point, and over its own element's text too unless it has a negative z-index. */
function hasOpaquePseudoElement(element: Element, point: Point): boolean {
  return PSEUDO_ELEMENTS.some((pseudo) => {
    const style = pseudoStyleOf(element, pseudo);
    if (
      !style ||
      !isOutOfFlow(style) ||
      style.zIndex.startsWith('-') ||
      style.clipPath !== 'none' ||
      !isOpaque(element, pseudo)
    )
      return false;
    const box = pseudoBoxOf(element, style);
    return box ? holds(box, point) : style.position === 'fixed';
  });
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

function opaqueCoverAt({ element, clip, isText }: Area, point: Point): Element | undefined {
  const stays = (cover: Element): boolean =>
    fillsViewport(cover) ||
    isBackdropOf(cover, point) ||
    anchorOf(cover, clipAround(cover)) === anchorOf(element, clip);
  if (isText && hasOpaquePseudoElement(element, point)) return element;
  return stackAbove(element, point).find((cover) =>
    contains(cover, element)
      ? hasOpaquePseudoElement(cover, point)
      : (isOpaqueAt(cover, point) || hasOpaquePseudoElement(cover, point)) && stays(cover),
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
      if (
        !cover ||
        !isOpaqueAt(cover, pointIn(viewportBox())) ||
        styleOf(area.element).pointerEvents === 'none'
      )
        return undefined;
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
