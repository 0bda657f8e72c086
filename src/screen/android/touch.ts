// Where a touch goes. Android gives it to the last-drawn view under the finger that takes touches.
import { boundsOf, descendantsOf, isShown, lineageOf, type View } from './views.js';

export interface Point {
  x: number;
  y: number;
}

/** As shares of a view's width and height, the middle first. */
const SHARES = [0.5, 0.15, 0.85].flatMap((y) => [0.5, 0.15, 0.85, 0.03, 0.97].map((x) => [x, y] as const));

const takesTouches = (view: View): boolean =>
  isShown(view) && (view.attributes.clickable === 'true' || view.attributes['long-clickable'] === 'true');

function holds(view: View, { x, y }: Point): boolean {
  const bounds = boundsOf(view);
  return (
    bounds !== undefined &&
    x >= bounds.left &&
    x < bounds.left + bounds.width &&
    y >= bounds.top &&
    y < bounds.top + bounds.height
  );
}

function siblingsOver(view: View): View[] {
  // The children of the root are windows, whose order the dump does not give.
  const siblings = view.parent?.parent ? view.parent.children : [];
  const orderOf = ({ attributes }: View): number => Number(attributes['drawing-order'] ?? 0);
  const sorted = siblings.toSorted((a, b) => orderOf(a) - orderOf(b));
  return sorted.slice(sorted.indexOf(view) + 1);
}

/** The views that could get a touch instead of this one: those drawn over it, and controls inside this control. */
function rivalsOf(view: View): View[] {
  const over = lineageOf(view)
    .flatMap(siblingsOver)
    .flatMap((each) => [each, ...descendantsOf(each)]);
  const inside = takesTouches(view)
    ? descendantsOf(view).filter((each) => each.attributes.bounds !== view.attributes.bounds)
    : [];
  return [...inside, ...over].filter(takesTouches);
}

export function rivalAt(view: View, point: Point, rivals = rivalsOf(view)): View | undefined {
  return rivals.findLast((each) => holds(each, point));
}

/** Where to touch the view, if its middle will not do, or what takes every touch. */
export function aimAt(view: View): { point?: Point; cover?: View } {
  const bounds = boundsOf(view);
  if (!bounds) return {};
  const points = SHARES.map(([x, y]) => ({
    x: Math.floor(bounds.left + bounds.width * x),
    y: Math.floor(bounds.top + bounds.height * y),
  }));
  const rivals = rivalsOf(view);
  const free = points.findIndex((point) => !rivalAt(view, point, rivals));
  if (free >= 0) return free === 0 ? {} : { point: points[free] };
  const cover = points[0] && rivalAt(view, points[0], rivals);
  return cover && !lineageOf(cover).includes(view) ? { cover } : {};
}
