/** In the viewport's CSS pixels. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Point {
  x: number;
  y: number;
}

/** Larger than any page, and yet a number that JSON can carry. */
export const EVERYWHERE: Box = { left: -1e9, top: -1e9, right: 1e9, bottom: 1e9 };

export const widthOf = (box: Box): number => box.right - box.left;
export const heightOf = (box: Box): number => box.bottom - box.top;
export const hasArea = (box: Box): boolean => widthOf(box) > 0 && heightOf(box) > 0;
export const viewportBox = (): Box => ({ left: 0, top: 0, right: innerWidth, bottom: innerHeight });

export function intersection(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export function around(boxes: Box[]): Box {
  const edge = (side: keyof Box, pick: (...values: number[]) => number): number =>
    pick(...boxes.map((box) => box[side]));
  return {
    left: edge('left', Math.min),
    top: edge('top', Math.min),
    right: edge('right', Math.max),
    bottom: edge('bottom', Math.max),
  };
}

export function grown({ left, top, right, bottom }: Box, x: number, y = x): Box {
  return { left: left - x, top: top - y, right: right + x, bottom: bottom + y };
}

/** The point at these shares of the width and height. */
export function pointIn(box: Box, x = 0.5, y = 0.5): Point {
  return { x: box.left + widthOf(box) * x, y: box.top + heightOf(box) * y };
}

export function holds(box: Box, { x, y }: Point): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

export const isInLine = (one: Box, other: Box): boolean =>
  one.top < pointIn(other).y && pointIn(other).y < one.bottom;

export const holdsBox = (outer: Box, inner: Box): boolean =>
  holds(outer, pointIn(inner, 0, 0)) && holds(outer, pointIn(inner, 1, 1));

export const boxAround = ({ x, y }: Point, radius = 0): Box =>
  grown({ left: x, top: y, right: x, bottom: y }, radius);

/** One is shared, since every range that exists slows down each change of the page. */
let range: Range | undefined;

export function rectsOfText(node: Text, start = 0, end = node.length): Box[] {
  range ??= document.createRange();
  range.setStart(node, start);
  range.setEnd(node, end);
  return [...range.getClientRects()].filter(hasArea);
}
