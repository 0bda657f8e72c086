// What keeps a shown thing from being seen.
import {
  boxAround,
  grown,
  hasArea,
  holds,
  holdsBox,
  pointIn,
  viewportBox,
  type Box,
  type Point,
} from '../boxes.js';
import { canScroll, clipAround, clipThatHides, partInView, reachIn } from './clipping.js';
import { backdropOver, fillsViewport, hitAt } from './covers.js';
import { nameElement } from './describe.js';
import { isLayer, isPaintedOver, possibleCovers, stacksAbove } from './layers.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { drawsAt, isBackdropOf, isOpaqueAt } from './opaque-pictures.js';
import { blursTextOf, isOpaque } from './paint.js';
import { isOutOfFlow, PSEUDO_ELEMENTS, pseudoBoxOf, pseudoStyleOf } from './pseudo-elements.js';
import { isControl } from './roles.js';
import type { Area } from './shown.js';
import { placeUnder, reachOf, scrollersAround, scrollersOf } from './staying-over.js';
import { surroundings } from './surroundings.js';
import { closest, contains, isFrame } from './tree.js';

/** Where in an area a cover is looked for, as shares of its width and height. */
const SHARES = [
  [0.5, 0.5],
  [0.03, 0.2],
  [0.97, 0.8],
  [0.03, 0.8],
  [0.97, 0.2],
];

/** Also these, for what does not fill its box. */
const INNER_SHARES = [0.15, 0.4, 0.6, 0.85].flatMap((x, _index, all) => all.map((y) => [x, y]));

/** In pixels: how far a control's drawing, such as a switch's track, may reach beyond it. */
const WIDEST_DRAWING = 100;

/** A picture or a box can be made out through a blur. A text cannot, nor what a control or a frame says. */
const blurs = (cover: Element, { element, isText }: Area, pseudo?: `::${string}`): boolean =>
  (isText === true || isControl(element) || isFrame(element)) && blursTextOf(element, cover, pseudo);

const hidesAt = (cover: Element, area: Area, point: Point): boolean =>
  isOpaqueAt(cover, point) || blurs(cover, area, isBackdropOf(cover, point) ? '::backdrop' : undefined);

/** One that lies over this point, and over its own element's text too unless it has a negative z-index. */
function hasOpaquePseudoElement(element: Element, area: Area, point: Point): boolean {
  return PSEUDO_ELEMENTS.some((pseudo) => {
    const style = pseudoStyleOf(element, pseudo);
    if (
      !style ||
      !isOutOfFlow(style) ||
      style.zIndex.startsWith('-') ||
      style.clipPath !== 'none' ||
      !(isOpaque(element, pseudo) || blurs(element, area, pseudo))
    )
      return false;
    const box = pseudoBoxOf(element, style);
    return box ? holds(box, point) : style.position === 'fixed';
  });
}

/** A fixed bar that lies over every place that scrolling could bring the area to. */
function barOver({ box, clip, element }: Area): Element | undefined {
  if (clip.outer || !canScroll(clip)) return undefined;
  const reach = reachIn(clip, box);
  const isBar = (each: Element): boolean =>
    styleOf(each).position === 'fixed' &&
    !styleOf(each).zIndex.startsWith('-') &&
    isOpaque(each) &&
    holdsBox(rectOf(each), reach);
  const bar = reach.bottom - reach.top < innerHeight / 2 ? closest(hitAt(pointIn(reach)), isBar) : undefined;
  return bar && !contains(bar, element) ? bar : undefined;
}

function coverInView(area: Area, point: Point): Element | undefined {
  const { element } = area;
  const stays = (cover: Element): unknown =>
    fillsViewport(cover) || isBackdropOf(cover, point) || placeUnder(cover, area, point);
  if (area.isText && hasOpaquePseudoElement(element, area, point)) return element;
  const stack = stacksAbove(element, [point]).flat();
  return (
    stack.find((cover) =>
      contains(cover, element)
        ? hasOpaquePseudoElement(cover, area, point)
        : stays(cover) && (hidesAt(cover, area, point) || hasOpaquePseudoElement(cover, area, point)),
    ) ?? (stack.length > 0 ? barOver(area) : undefined)
  );
}

/** No hit test reaches there, so this goes by boxes and the order of painting. */
function coverOutOfView(area: Area, point: Point): Element | undefined {
  const { element } = area;
  const around = closest(element, (each) => hasOpaquePseudoElement(each, area, point) || isLayer(each));
  if (around && (around !== element || area.isText) && hasOpaquePseudoElement(around, area, point))
    return around;
  const [scroller] = scrollersOf(area.clip);
  return possibleCovers(null).find(({ cover, box }) => {
    const isApart = !holds(box, point) && scrollersAround(cover)[0]?.element === scroller?.element;
    const place = !isApart && placeUnder(cover, area, point);
    return (
      place &&
      holds(box, place) &&
      !clipThatHides(boxAround(place, 1), clipAround(cover)) &&
      isPaintedOver(cover, element) &&
      hidesAt(cover, area, place)
    );
  })?.cover;
}

function backdropThatHides(area: Area): Element | undefined {
  const { element } = area;
  const cover = backdropOver(element);
  return cover && hidesAt(cover, area, pointIn(viewportBox())) && styleOf(element).pointerEvents !== 'none'
    ? cover
    : undefined;
}

function coverAroundFrame({ clip }: Area, point: Point): string | undefined {
  const { covers = [] } = surroundings();
  const reach = covers.length > 0 && reachOf(point, scrollersOf(clip));
  return reach ? covers.find(({ box }) => holdsBox(box, reach))?.by : undefined;
}

const nameOfCover = perLook((cover: Element) => nameElement(cover));

/** Lazily, since the first point mostly decides. */
function* pointsOf({ element, isText }: Area, box: Box): Generator<Point> {
  const [middle = pointIn(box), ...corners] = SHARES.map(([x, y]) => pointIn(box, x, y));
  yield middle;
  const isDrawn = (point: Point): boolean => isText === true || drawsAt(element, point);
  const drawn = corners.every(isDrawn)
    ? []
    : [...corners, ...INNER_SHARES.map(([x, y]) => pointIn(box, x, y))].filter(isDrawn);
  yield* drawn.length > 2 ? drawn : corners;
}

function coverOver(area: Area): string | undefined {
  const part = partInView(area.box, area.clip);
  const whole = hasArea(part) ? undefined : (barOver(area) ?? backdropThatHides(area));
  if (whole) return nameOfCover(whole);
  const [box, coverAt] = hasArea(part) ? [part, coverInView] : [area.box, coverOutOfView];
  const nameOver = (cover: Element): string =>
    contains(cover, area.element) ? `a layer that CSS adds to ${nameOfCover(cover)}` : nameOfCover(cover);
  let name: string | undefined;
  for (const point of pointsOf(area, box)) {
    const cover = coverAt(area, point);
    if (cover && area.mayBeDrawnOver && holdsBox(grown(area.box, WIDEST_DRAWING), rectOf(cover)))
      return undefined;
    if (!(name = cover ? nameOver(cover) : coverAroundFrame(area, point))) return undefined;
  }
  return name;
}

/** Names something opaque that lies over all these areas, and that scrolling would not move off them. */
export function opaqueCoverOver(areas: Area[]): string | undefined {
  let name: string | undefined;
  for (const area of areas) if (!(name = coverOver(area))) return undefined;
  return name;
}
