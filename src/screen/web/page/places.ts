// Where elements are, for cutting them out of a picture or painting over them.
import {
  around,
  hasArea,
  heightOf,
  intersection,
  pointIn,
  viewportBox,
  widthOf,
  type Box,
} from '../boxes.js';
import { partInView } from './clipping.js';
import { fillsViewport } from './covers.js';
import { nameElement } from './describe.js';
import { originOf } from './frame-paint.js';
import { elementOf, knownElement } from './handles.js';
import { stacksAbove } from './layers.js';
import { lookAgain, rectOf, styleOf } from './memo.js';
import { FAINTEST, opacityOf, paintsBox } from './paint.js';
import { areasOf, isReplaced, isShape, linesOf, whyTextIsHidden } from './shown.js';
import { childrenOf, closest, contains, isText, subtreeOf } from './tree.js';

/** Where in a box a cover is looked for. */
const SHARES = [0.5, 0.05, 0.95];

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

/** Where an element's own paint is. What is masked shows through a dialog's backdrop, but not through its text. */
function drawnBoxesOf(element: Element): Box[] {
  if (opacityOf(element) < FAINTEST) return [];
  if ((paintsBox(element) || isReplaced(element) || isShape(element)) && !fillsViewport(element))
    return [rectOf(element)];
  return childrenOf(element).flatMap((child) =>
    isText(child) && child.data.trim() && !whyTextIsHidden(child) ? linesOf(child) : [],
  );
}

/** The other things that are drawn over these parts of the element, and where. */
function coversOver(element: Element, parts: Box[], masks: Element[]): { cover: Element; boxes: Box[] }[] {
  const inParts = (box: Box): Box[] => parts.map((part) => intersection(part, box)).filter(hasArea);
  const near = subtreeOf(document.documentElement)
    .filter((each) => inParts(rectOf(each)).length > 0)
    .filter((each) => !contains(each, element) && ![element, ...masks].some((own) => contains(own, each)))
    .map((cover) => ({ cover, boxes: drawnBoxesOf(cover).flatMap(inParts) }));
  const isOver = ({ cover, boxes }: { cover: Element; boxes: Box[] }): boolean =>
    stacksAbove(
      element,
      (boxes.length > 0 ? boxes : parts).flatMap((box) => SHARES.map((share) => pointIn(box, share, share))),
    ).some((stack) => stack.includes(cover));
  return near.filter(
    (each) => (each.boxes.length > 0 || (fillsViewport(each.cover) && paintsBox(each.cover))) && isOver(each),
  );
}

function measure(element: Element, masks: Element[]): Place | null {
  const areas = areasOf(element);
  if (areas.length === 0) return null;
  const parts = areas.map(({ box, clip }) => partInView(box, clip)).filter(hasArea);
  const covers = coversOver(element, parts, masks);
  const isPinned = (each: Element): boolean =>
    /^(fixed|sticky)$/.test(styleOf(each).position) && !contains(each, element);
  const pinned = covers.map(({ cover }) => closest(cover, isPinned)).find(Boolean);
  return {
    whole: around(areas.map(({ box }) => box)),
    parts,
    covers: covers.flatMap(({ boxes }) => boxes),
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
  return { ...originOf(frame), place: measure(frame, []) };
}

/** Whether a picture of the element or, with none, of the window would have some of this frame. */
export function showsFrame(handle: string | null, frameHandle: string, maskHandles: string[]): boolean {
  const frame = elementOf(frameHandle);
  return (
    hasArea(intersection(rectOf(frame), handle === null ? viewportBox() : rectOf(elementOf(handle)))) &&
    !closest(frame, (each) => maskHandles.some((mask) => knownElement(mask) === each))
  );
}

export const windowWidth = (): number => innerWidth;
