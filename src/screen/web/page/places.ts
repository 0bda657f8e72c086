// Where elements are, for cutting them out of a picture or painting over them.
import { hasArea, heightOf, intersection, widthOf, type Box } from '../boxes.js';
import { partInView, scaleOf } from './clipping.js';
import { fillsViewport } from './covers.js';
import { nameElement } from './describe.js';
import { elementOf, knownElement } from './handles.js';
import { stacksAbove } from './layers.js';
import { lookAgain, rectOf, styleOf } from './memo.js';
import { FAINTEST, opacityOf, paintsBox } from './paint.js';
import { areasOf, isReplaced, textAreasOf } from './shown.js';
import { closest, contains } from './tree.js';

/** In pixels, between the points at which covers are looked for, and their most along one side. */
const GRID = 12;
const MOST_POINTS = 30;

/** In the viewport's coordinates. */
export interface Place {
  whole: Box;
  /** The parts that are in view: one for each line of a text. */
  parts: Box[];
  /** The boxes of other things that are drawn over it. */
  covers: Box[];
  /** One of those that stays in place when the page scrolls. */
  pinnedCover?: string;
}

function around(boxes: Box[]): Box {
  const edge = (side: keyof Box, pick: (...values: number[]) => number): number =>
    pick(...boxes.map((box) => box[side]));
  return {
    left: edge('left', Math.min),
    top: edge('top', Math.min),
    right: edge('right', Math.max),
    bottom: edge('bottom', Math.max),
  };
}

function pointsAlong(start: number, end: number): number[] {
  const count = Math.min(MOST_POINTS, Math.ceil((end - start) / GRID) + 1);
  return Array.from(
    { length: count },
    (_, index) => start + 1 + ((end - start - 2) * index) / Math.max(1, count - 1),
  );
}

function coversOver(element: Element, parts: Box[], masks: Element[]): Element[] {
  const points = parts.flatMap(({ left, top, right, bottom }) =>
    pointsAlong(left, right).flatMap((x) => pointsAlong(top, bottom).map((y) => ({ x, y }))),
  );
  const found = new Set(stacksAbove(element, points).flat());
  const isDrawn = (each: Element): boolean =>
    opacityOf(each) >= FAINTEST &&
    (paintsBox(each) || isReplaced(each) || textAreasOf(each, 1)[0]?.element === each);
  return [...found].filter(
    (each) => !contains(each, element) && !masks.some((mask) => contains(mask, each)) && isDrawn(each),
  );
}

function measure(element: Element, masks: Element[]): Place | null {
  const areas = areasOf(element);
  if (areas.length === 0) return null;
  const parts = areas.map(({ box, clip }) => partInView(box, clip)).filter(hasArea);
  const covers = coversOver(element, parts, masks);
  const isPinned = (each: Element): boolean =>
    /^(fixed|sticky)$/.test(styleOf(each).position) && !contains(each, element);
  const pinned = covers.map((each) => closest(each, isPinned)).find(Boolean);
  return {
    whole: around(areas.map(({ box }) => box)),
    parts,
    // What is masked shows through a dialog's backdrop.
    covers: covers
      .filter((each) => !fillsViewport(each))
      .flatMap((each) => parts.map((part) => intersection(part, rectOf(each))).filter(hasArea)),
    pinnedCover: pinned && nameElement(pinned),
  };
}

/** With `scrolls`, it first gets the element wholly into view and clear of pinned bars, if that can be done. Null if it has no box. */
export function placeOf(handle: string, maskHandles: string[], scrolls: boolean): Place | null {
  const [element, masks] = [elementOf(handle), maskHandles.flatMap((each) => knownElement(each) ?? [])];
  const isClear = ({ whole, parts, pinnedCover }: Place): boolean =>
    !pinnedCover &&
    widthOf(around(parts)) >= widthOf(whole) - 1 &&
    heightOf(around(parts)) >= heightOf(whole) - 1;
  let place = measure(element, masks);
  for (const block of scrolls ? (['center', 'start', 'end'] as const) : []) {
    if (!place || isClear(place)) break;
    element.scrollIntoView({ block, inline: 'center', behavior: 'instant' });
    lookAgain();
    place = measure(element, masks);
  }
  return place;
}

/** How a frame's own coordinates lie in this document's, and the frame's place. */
export function placeOfFrame(handle: string): { x: number; y: number; scale: number[]; place: Place | null } {
  const frame = elementOf(handle);
  const [{ left, top }, { paddingLeft, paddingTop }, [scaleX, scaleY]] = [
    rectOf(frame),
    styleOf(frame),
    scaleOf(frame),
  ];
  return {
    x: left + (frame.clientLeft + parseFloat(paddingLeft)) * scaleX,
    y: top + (frame.clientTop + parseFloat(paddingTop)) * scaleY,
    scale: [scaleX, scaleY],
    place: measure(frame, []),
  };
}

export const windowWidth = (): number => innerWidth;
