import {
  hasArea,
  heightOf,
  holds,
  intersection,
  pointIn,
  viewportBox,
  widthOf,
  type Point,
} from '../boxes.js';
import {
  canScroll,
  clipAround,
  clipInside,
  clipThatHides,
  partInView,
  scaleOf,
  viewportClip,
  type Clip,
} from './clipping.js';
import { elementOf } from './handles.js';
import { ListScroller } from './list-scroller.js';
import { lookAgain, rectOf } from './memo.js';
import { areasOf, isShown } from './shown.js';
import { scrollersAround } from './staying-over.js';
import { nextFrame } from './time.js';
import { subtreeOf } from './tree.js';
import { virtualListsIn } from './virtual-lists.js';

/** A turn of the mouse wheel, for a box that only the page's own script scrolls. */
export interface Wheel extends Point {
  deltaX: number;
  deltaY: number;
}

/** Smaller than this, in pixels, a box is not one that a person would try to scroll. */
const SMALLEST_SCROLLER = 30;
/** The share of a view that one step moves, so that nothing is skipped. */
const STEP = 0.8;
/** In milliseconds, for a virtual list to draw what a step has brought into view. */
const PATIENCE_FOR_ROWS = 1000;

function scrollBy({ element, x, y }: Clip, left: number, top: number): void {
  element?.scrollBy({
    left: x[0] + x[1] > 0 ? left : 0,
    top: y[0] + y[1] > 0 ? top : 0,
    behavior: 'instant',
  });
  lookAgain();
}

/** Scrolls all that a person can, from the inside out, to bring a point to this share of each view. */
export function scrollPoint(measure: () => { point: Point; clip: Clip } | undefined, x: number, y = x): void {
  for (let level = 0; ; level++) {
    const now = measure();
    let clip = now?.clip;
    for (let skipped = 0; skipped < level; skipped++) clip = clip?.outer;
    if (!now || !clip) return;
    if (!canScroll(clip) || clip.isScripted || !clip.element) continue;
    const wanted = pointIn(clip.box, x, y);
    const [scaleX, scaleY] = clip.outer ? scaleOf(clip.element) : [1, 1];
    scrollBy(clip, (now.point.x - wanted.x) / scaleX, (now.point.y - wanted.y) / scaleY);
  }
}

function scrollArea(element: Element, x: number, y: number): void {
  scrollPoint(
    () => {
      const [area] = areasOf(element);
      return area && { point: pointIn(area.box, 0.5, y), clip: area.clip };
    },
    x,
    y,
  );
}

export function scrollToBottomOfView(handle: string): void {
  scrollArea(elementOf(handle), 0.5, 1);
}

export function scrollToMiddleOfView(handle: string): void {
  scrollArea(elementOf(handle), 0.5, 0.5);
}

export interface ScrolledPlace {
  /** Changes when anything that moves the element is scrolled. */
  offsets: string;
  /** From the element to the middle of the innermost box that scrolls. */
  toMiddle: Point;
}

export function scrolledPlaceOf(handle: string): ScrolledPlace {
  const element = elementOf(handle);
  const scrollers = scrollersAround(element);
  const { box = rectOf(element), x = [0, 0], y = [0, 0] } = scrollers[0] ?? {};
  const [own, middle] = [
    pointIn(partInView(rectOf(element), clipAround(element))),
    pointIn(intersection(box, viewportBox())),
  ];
  return {
    offsets: scrollers.map((each) => [each.element?.scrollLeft, each.element?.scrollTop]).join(),
    toMiddle: { x: x[0] + x[1] > 0 ? middle.x - own.x : 0, y: y[0] + y[1] > 0 ? middle.y - own.y : 0 },
  };
}

function wheelOver(box: Element, deltaX: number, deltaY: number): Wheel | undefined {
  if (!hasArea(partInView(clipInside(box).box, clipAround(box)))) scrollArea(box, 0.5, 0.5);
  const part = partInView(clipInside(box).box, clipAround(box));
  return hasArea(part) ? { ...pointIn(part), deltaX, deltaY } : undefined;
}

function isScriptScroller(clip: Clip): clip is Clip & { element: Element } {
  const { element, box, outer } = clip;
  return (
    element !== undefined &&
    outer !== undefined &&
    (clip.isScripted === true || !canScroll(clip)) &&
    Math.min(widthOf(box), heightOf(box)) >= SMALLEST_SCROLLER
  );
}

const scriptedWithout = (point: Point, clip: Clip | undefined): Clip | undefined =>
  clip && (clip.isScripted && !holds(clip.box, point) ? clip : scriptedWithout(point, clip.outer));

/** The turn of the wheel that would bring the element out from under the edge of an `overflow: hidden` box. */
export function wheelTowards(handle: string): Wheel | undefined {
  const [area] = areasOf(elementOf(handle));
  const clip = area && (clipThatHides(area.box, area.clip) ?? scriptedWithout(pointIn(area.box), area.clip));
  if (!area || !clip || !isScriptScroller(clip)) return undefined;
  const [from, to] = [pointIn(clip.box), pointIn(area.box)];
  const isAbove = to.y < clip.box.top || to.y > clip.box.bottom;
  return wheelOver(clip.element, isAbove ? 0 : to.x - from.x, isAbove ? to.y - from.y : 0);
}

export interface ScrollStep {
  hasMoved: boolean;
  /** The height of all that scrolls. It changes when more has loaded. */
  height: number;
  wheel?: Wheel;
}

/** Scrolls everything in and around `root` by most of a view, and lets the page draw what that brings. */
export async function scrollStep(root: Element, direction: 1 | -1): Promise<ScrollStep> {
  const own = subtreeOf(root).filter(
    (each) => each.scrollHeight > each.clientHeight + 1 && clipInside(each).element === each && isShown(each),
  );
  const clips = [
    ...own.map(clipInside).filter(({ outer }) => outer),
    ...(root === document.documentElement ? [viewportClip(true)] : []),
  ];
  const movable = clips.filter(({ y, isScripted }) => !isScripted && y[direction > 0 ? 0 : 1] >= 1);
  const height = clips.reduce((sum, { element }) => sum + (element?.scrollHeight ?? 0), 0);
  const [scripted] = clips
    .filter(isScriptScroller)
    .filter(({ element, box }) => element.scrollHeight > 1.2 * heightOf(box))
    .sort((a, b) => b.element.scrollHeight - a.element.scrollHeight);
  const lists = virtualListsIn(() => [root])
    .filter(({ axis }) => axis === 'y')
    .map((list) => new ListScroller(list));
  let hasMoved = false;
  for (const clip of movable) {
    const before = clip.element?.scrollTop;
    scrollBy(clip, 0, direction * heightOf(clip.box) * STEP);
    hasMoved ||= clip.element?.scrollTop !== before;
  }
  const wheel =
    !hasMoved && scripted
      ? wheelOver(scripted.element, 0, direction * heightOf(scripted.box) * STEP)
      : undefined;
  await nextFrame();
  await nextFrame();
  for (const list of hasMoved ? lists : []) await list.awaitView(PATIENCE_FOR_ROWS);
  return { hasMoved, height, wheel };
}

/** Changes when anything in `root` has been scrolled or redrawn. */
export async function scrollState(root: Element): Promise<string> {
  await nextFrame();
  await nextFrame();
  return `${subtreeOf(root).reduce((sum, { scrollTop }) => sum + scrollTop, 0)} ${root.textContent}`;
}
