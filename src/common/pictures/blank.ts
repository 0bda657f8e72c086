// Whether a picture shows a board with nothing on it.
import { MASK_COLOR, pixelsOf, type Area, type Bitmap } from './bitmap.js';

/** In pixels. An empty canvas often has a border, with round corners. */
const BORDER = 8;

/** How far a point lies inside an area. Outside it, this is negative. */
const depthIn = (area: Area, x: number, y: number): number =>
  Math.min(x - area.x, y - area.y, area.x + area.width - 1 - x, area.y + area.height - 1 - y);

function isOneColor(bitmap: Bitmap, counts: (x: number, y: number) => boolean): boolean {
  let first: number | undefined;
  return pixelsOf(bitmap).every(
    (pixel, index) =>
      pixel === MASK_COLOR ||
      !counts(index % bitmap.width, Math.floor(index / bitmap.width)) ||
      pixel === (first ??= pixel),
  );
}

/** As far as the middle's colour reaches to each side. */
function middleAreaOf(bitmap: Bitmap): Area {
  const [{ width, height }, pixels] = [bitmap, pixelsOf(bitmap)];
  const [x, y] = [width >> 1, height >> 1];
  const middle = y * width + x;
  const reach = (stride: number, most: number): number => {
    let steps = 0;
    while (steps < most && [pixels[middle], MASK_COLOR].includes(pixels[middle + (steps + 1) * stride]))
      steps++;
    return steps;
  };
  const [left, top] = [reach(-1, x), reach(-width, y)];
  return {
    x: x - left,
    y: y - top,
    width: left + 1 + reach(1, width - 1 - x),
    height: top + 1 + reach(width, height - 1 - y),
  };
}

/** It is one colour inside its border, or mostly a rectangle of one colour with plain padding around it. */
export function isBlank(bitmap: Bitmap): boolean {
  const whole = { x: 0, y: 0, width: bitmap.width, height: bitmap.height };
  const inset = Math.min(BORDER, Math.floor(Math.min(whole.width, whole.height) / 4));
  if (isOneColor(bitmap, (x, y) => depthIn(whole, x, y) >= inset)) return true;
  const board = middleAreaOf(bitmap);
  return (
    board.width * board.height >= (whole.width * whole.height) / 2 &&
    depthIn(whole, board.x, board.y) >= inset &&
    depthIn(whole, board.x + board.width - 1, board.y + board.height - 1) >= inset &&
    isOneColor(bitmap, (x, y) => depthIn(board, x, y) >= inset) &&
    isOneColor(bitmap, (x, y) => depthIn(board, x, y) < -inset && depthIn(whole, x, y) >= inset)
  );
}
