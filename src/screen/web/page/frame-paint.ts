// What the frames of this document hide. Only a frame's own engine can tell, so Node fetches that when it matters.
import { holds, type Box, type Point } from '../boxes.js';
import { scaleOf } from './clipping.js';
import { elementOf } from './handles.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { isDark } from './paint.js';

/** In the frame's own coordinates. */
export interface FramePaint {
  opaque: Box[];
  isDark: boolean;
}

const known = new WeakMap<Element, FramePaint>();

/** The frames that this look has found to lie over something. */
export const coveringFrames = perLook(() => new Set<Element>());

/** Tells whether that is news. */
export function noteFramePaint(handle: string, paint: FramePaint): boolean {
  const frame = elementOf(handle);
  const isNews = JSON.stringify(known.get(frame)) !== JSON.stringify(paint);
  known.set(frame, paint);
  return isNews;
}

/** How a frame's own coordinates lie in this document's. */
export function originOf(frame: Element): Point & { scale: [x: number, y: number] } {
  const [{ left, top }, { paddingLeft, paddingTop }, scale] = [rectOf(frame), styleOf(frame), scaleOf(frame)];
  return {
    x: left + (frame.clientLeft + parseFloat(paddingLeft)) * scale[0],
    y: top + (frame.clientTop + parseFloat(paddingTop)) * scale[1],
    scale,
  };
}

export function pointInFrame(frame: Element, point: Point): Point {
  const { x, y, scale } = originOf(frame);
  return { x: (point.x - x) / scale[0], y: (point.y - y) / scale[1] };
}

export function isFrameOpaqueAt(frame: Element, point: Point): boolean {
  coveringFrames(null).add(frame);
  const paint = known.get(frame);
  // A browser gives a background to a frame whose colour scheme is not that of the page around it.
  return (
    paint !== undefined &&
    (paint.isDark !== isDark(frame) || paint.opaque.some((box) => holds(box, pointInFrame(frame, point))))
  );
}
