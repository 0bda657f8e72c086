// Whether scrolling can move a cover off a point.
import { boxAround, holds, holdsBox, intersection, pointIn, type Box, type Point } from '../boxes.js';
import { canScroll, clipAround, reachIn, type Clip } from './clipping.js';
import { perLook, rectOf, styleOf } from './memo.js';
import type { Area } from './shown.js';
import { closest } from './tree.js';

/** The clips whose scrolling moves what is in this one, from the inside out. */
export const scrollersOf = (clip: Clip | undefined): Clip[] =>
  clip ? [...(canScroll(clip) ? [clip] : []), ...scrollersOf(clip.outer)] : [];

/** Within its innermost scrolling box. */
function stickyAround(element: Element, [scroller]: Clip[]): Element | undefined {
  const found =
    scroller && closest(element, (each) => each === scroller.element || styleOf(each).position === 'sticky');
  return found === scroller?.element ? undefined : found;
}

/** Wherever these scrollers can take the point. */
export const reachOf = (point: Point, scrollers: Clip[]): Box =>
  scrollers.reduce((reach, clip) => reachIn(clip, reach), boxAround(point));

/** What a box lies over at every position of these scrollers. */
const steadyPartOf = (whole: Box, scrollers: Clip[]): Box =>
  scrollers.reduce(
    ({ left, top, right, bottom }, { x, y, box }) =>
      intersection({ left: left + x[1], top: top + y[1], right: right - x[0], bottom: bottom - y[0] }, box),
    whole,
  );

export const scrollersAround = perLook((element: Element) => scrollersOf(clipAround(element)));

/** Where the cover lies over the point, if no scrolling moves it off. */
export function placeUnder(cover: Element, { element, clip }: Area, point: Point): Point | undefined {
  const [own, theirs] = [scrollersOf(clip), scrollersAround(cover)];
  const apartFrom = (some: Clip[], others: Clip[]): Clip[] =>
    some.filter((each) => !others.some((other) => other.element === each.element));
  const [movesPoint, movesCover] = [apartFrom(own, theirs), apartFrom(theirs, own)];
  const isTogether = movesPoint.length + movesCover.length === 0;
  if (stickyAround(cover, theirs) !== (isTogether ? stickyAround(element, own) : undefined)) return undefined;
  if (isTogether) return point;
  const [reach, steady] = [reachOf(point, movesPoint), steadyPartOf(rectOf(cover), movesCover)];
  return holds(reach, pointIn(reach)) && holdsBox(steady, reach) ? pointIn(reach) : undefined;
}
