// Finds a point at which input reaches an element, scrolling as a person would.
import type { Length, Position } from '../../locator.js';
import { hasArea, heightOf, holds, pointIn, widthOf, type Point } from '../boxes.js';
import { isBusy } from './busy.js';
import { partInView, scaleOf } from './clipping.js';
import { hitAt } from './covers.js';
import { nameElement, whyBlocked } from './describe.js';
import { noteAimForEdits } from './edits.js';
import { isEnabled } from './field-state.js';
import { elementOf, Stale } from './handles.js';
import { labelTagsOf } from './labels.js';
import { rectOf, styleOf } from './memo.js';
import { isOnInnerControl, reaches, reachesForHover } from './reach.js';
import { isChoice, isControl } from './roles.js';
import { scrollPoint, wheelTowards, type Wheel } from './scrolling.js';
import { areasOf, isShape, isShown, textAreasOf, whyBoxIsHidden, type Area } from './shown.js';
import { isStill } from './stillness.js';
import { closest, contains, draggableAround, focusedElement, isTag } from './tree.js';
import { drawingOf } from './widgets.js';

export interface AimRequest {
  position?: Position;
  /** For a frame: a point in its own viewport. */
  pointInFrame?: Point;
  isText?: boolean;
  mayBeDisabled?: boolean;
  isHover?: boolean;
  /** Something is being dragged, which may itself lie on top. */
  isDrop?: boolean;
}

/** `problem` ends a sentence about the element. */
export type Aim = { point: Point; problem?: undefined } | { problem: string; wheel?: Wheel };

/** Where in each view the element is put, in turn, to get it out from under sticky headers and columns. */
const SCROLL_SHARES = [0.5, 0.85, 0.15, 0.97, 0.03];
const POINT_SHARES = [0.5, 0.3, 0.7, 0.1, 0.9];
const MOST_AREAS = 6;

/** The element's own boxes first, then those of the label or widget drawn for it. */
function areasToTry(target: Element, { isText, position, pointInFrame }: AimRequest): Area[] {
  if (position ?? pointInFrame) return areasOf(target).slice(0, 1);
  const text = isText
    ? textAreasOf(target).sort((a, b) => Number(b.element === target) - Number(a.element === target))
    : [];
  const own = whyBoxIsHidden(target) === 'out of reach' && !isShown(target) ? [] : areasOf(target);
  const labels = isChoice(target) || !isShown(target) ? labelTagsOf(target).filter(isShown) : [];
  const drawing = drawingOf(target);
  const widget = drawing ? areasOf(drawing) : [];
  // A button that shows is sure to take its own clicks. The box around it is a guess.
  const isButton = isTag(target, 'button') && isShown(target) && styleOf(target).pointerEvents !== 'none';
  return [
    ...text.slice(0, 2),
    ...(isButton && own.length > 0 ? [] : widget),
    ...own.slice(0, 4),
    ...labels.flatMap((label) => [...areasOf(label), ...textAreasOf(label, 2)]),
  ].slice(0, MOST_AREAS);
}

/** The one point that was asked for, if any. */
function askedPoint(
  target: Element,
  { box }: Area,
  { position, pointInFrame }: AimRequest,
): Point | undefined {
  if (pointInFrame) {
    const [{ paddingLeft, paddingTop }, [x, y]] = [styleOf(target), scaleOf(target)];
    return {
      x: box.left + (target.clientLeft + parseFloat(paddingLeft) + pointInFrame.x) * x,
      y: box.top + (target.clientTop + parseFloat(paddingTop) + pointInFrame.y) * y,
    };
  }
  if (!position) return undefined;
  // The far edge itself belongs to the neighbour.
  const along = ({ amount, unit }: Length, size: number): number => {
    const pixels = unit === '%' ? (amount * size) / 100 : amount;
    return pixels > size ? Infinity : Math.min(pixels, size - 1);
  };
  return {
    x: Math.ceil(box.left) + along(position.x, widthOf(box)),
    y: Math.ceil(box.top) + along(position.y, heightOf(box)),
  };
}

function pointsAlong(shape: SVGGeometryElement): Point[] {
  const [length, matrix] = [shape.getTotalLength(), shape.getScreenCTM() ?? undefined];
  return [...POINT_SHARES, 0.4, 0.6, 0.2, 0.8].map((share) =>
    shape.getPointAtLength(length * share).matrixTransform(matrix),
  );
}

/** React Aria takes a press on the very centre of what can be dragged for a screen reader's, and drags nothing. */
function offCenter(target: Element, point: Point): Point {
  const dragged = draggableAround(target);
  const center = dragged && pointIn(rectOf(dragged));
  const isOnIt = center && Math.abs(center.x - point.x) < 1 && Math.abs(center.y - point.y) < 1;
  return isOnIt && widthOf(rectOf(target)) > 6 ? { ...point, x: point.x + 2 } : point;
}

function pointsToTry(target: Element, area: Area, request: AimRequest): Point[] {
  const part = partInView(area.box, area.clip);
  if (!hasArea(part)) return [];
  const asked = askedPoint(target, area, request);
  const grid = POINT_SHARES.flatMap((y) => POINT_SHARES.map((x) => pointIn(part, x, y)));
  const points = asked ? [asked] : isShape(target) ? [pointIn(part), ...pointsAlong(target), ...grid] : grid;
  return points
    .filter((point) => holds(part, point))
    .map(({ x, y }) => ({ x: Math.floor(x), y: Math.floor(y) }))
    .map((point) => offCenter(target, point));
}

const testOfReach = ({ isHover }: AimRequest): typeof reaches => (isHover ? reachesForHover : reaches);

interface Spot {
  point: Point;
  area: number;
}

function freeSpot(target: Element, request: AimRequest, hasScrolled: boolean): Spot | undefined {
  let second: Spot | undefined;
  for (const [index, area] of areasToTry(target, request).entries()) {
    const part = partInView(area.box, area.clip);
    const isMostlyInView = holds(part, pointIn(area.box)) || (heightOf(part) > 100 && widthOf(part) > 100);
    if (!hasScrolled && !isMostlyInView && !askedPoint(target, area, request)) continue;
    for (const point of pointsToTry(target, area, request)) {
      const hit = hitAt(point);
      if (request.isDrop) second ??= { point, area: index };
      if (!hit || !testOfReach(request)(target, hit)) continue;
      if (request.isDrop && !isShape(target)) return second;
      if (request.position ?? !isOnInnerControl(target, hit)) return { point, area: index };
      second ??= { point, area: index };
    }
  }
  return second;
}

function scrollTo(target: Element, request: AimRequest, index: number, share: number): void {
  scrollPoint(() => {
    const area = areasToTry(target, request)[index];
    return area && { point: askedPoint(target, area, request) ?? pointIn(area.box), clip: area.clip };
  }, share);
}

function findSpot(target: Element, request: AimRequest): Spot | undefined {
  let spot = freeSpot(target, request, false);
  const areas = areasToTry(target, request).length;
  // A virtual list shuts off the pointer for as long as it is being scrolled.
  const isShutOff =
    styleOf(target).pointerEvents === 'none' && target.closest('[style*="pointer-events: none"]') !== null;
  for (const index of new Set([0, areas - 1]))
    for (const share of isShutOff ? SCROLL_SHARES.slice(0, 1) : SCROLL_SHARES) {
      if (spot) return spot;
      scrollTo(target, request, index, share);
      spot = freeSpot(target, request, true);
    }
  if (!spot) scrollTo(target, request, 0, 0.5);
  return spot;
}

/** What a person would call the thing that was hit. */
export function nameCover(hit: Element): string {
  return nameElement(closest(hit, isControl) ?? hit);
}

/** Some libraries shut the whole page off while a list or a calendar is open. */
function whyShutOff(): string {
  const opener = focusedElement();
  return opener?.matches('[aria-expanded=true]') && styleOf(document.body).pointerEvents === 'none'
    ? `takes no clicks while ${nameElement(opener)} is open. Close that first, as the "Enter" or "Escape" key may`
    : 'takes no clicks, since it has pointer-events: none';
}

function whyNoSpot(target: Element, request: AimRequest): string {
  const [point] = areasToTry(target, request).flatMap((area) => pointsToTry(target, area, request));
  const hit = point && hitAt(point);
  if (!hit) return 'cannot be scrolled into view';
  if (styleOf(target).pointerEvents === 'none') return whyShutOff();
  return contains(hit, target) && isShape(target)
    ? 'has no point that takes a click'
    : `is covered by ${nameCover(hit)}`;
}

const BUSY = 'is busy: it shows a spinner';

/** What a click would run into now, as the end of a sentence about the element. */
export function whyNotClickable(target: Element, request: AimRequest): string | undefined {
  if (!findSpot(target, request)) return whyNoSpot(target, request);
  return isBusy(target) ? BUSY : undefined;
}

export async function aim(handle: string, request: AimRequest): Promise<Aim> {
  noteAimForEdits();
  const target = elementOf(handle);
  const blocked = request.isDrop ? undefined : whyBlocked(target);
  if (blocked) return { problem: blocked };
  const [first] = areasToTry(target, request);
  if (!first) return { problem: 'is hidden' };
  const asked = askedPoint(target, first, request);
  if (asked && !Number.isFinite(asked.x + asked.y))
    return {
      problem: `has no such position: it is ${Math.round(rectOf(target).width)} by ${Math.round(rectOf(target).height)} pixels`,
    };

  const spot = findSpot(target, request);
  if (!spot) return { problem: whyNoSpot(target, request), wheel: wheelTowards(handle) };
  const still = await isStill(target, () => areasToTry(target, request)[spot.area]?.box);
  if (!target.isConnected) throw new Stale();
  if (!still) return { problem: 'keeps moving' };
  const hit = hitAt(spot.point);
  if (!request.isDrop && !testOfReach(request)(target, hit))
    return { problem: hit ? `is covered by ${nameCover(hit)}` : 'keeps moving' };
  const isLive = isEnabled(target) && (!hit || isControl(target) || !contains(target, hit) || isEnabled(hit));
  if (request.mayBeDisabled) return { point: spot.point };
  if (!isLive) return { problem: 'is disabled' };
  return isBusy(target) ? { problem: BUSY } : { point: spot.point };
}
