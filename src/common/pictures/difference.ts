import { blankBitmap, crop, MASK_COLOR, pixelsOf, type Bitmap } from './bitmap.js';

/** Of the distance from black to white. The library's own 0.1 takes two shades of one blue for the same. */
export const USUAL_COLOR_TOLERANCE = 0.02;
/** In pixels. A masked clock gets wider and narrower with its digits. */
const MASK_SLACK = 24;
const CHANGED_COLOR = new Uint32Array(Uint8Array.of(255, 0, 0, 255).buffer)[0] ?? 0;

export interface Difference {
  changed: number;
  /** Of all pixels, from 0 to 1. */
  share: number;
  isResized: boolean;
  /** The first bitmap, faded, with the changes in red. */
  picture?: Bitmap;
}

export interface DifferenceOptions {
  colorTolerance?: number;
  hasMasks?: boolean;
  draws?: boolean;
}

/** The pixels that one bitmap masks, close beside a pixel that the other does. A mask that has moved or grown much counts. */
function maskEdges(one: Bitmap, other: Bitmap): Uint8Array {
  const { width, height } = one;
  const edges = new Uint8Array(width * height);
  for (const [own, theirs] of [
    [pixelsOf(one), pixelsOf(other)],
    [pixelsOf(other), pixelsOf(one)],
  ] as const)
    for (let index = 0; index < edges.length; index++) {
      if (own[index] !== MASK_COLOR || theirs[index] === MASK_COLOR) continue;
      const start = index - (index % width);
      if (
        theirs
          .subarray(Math.max(start, index - MASK_SLACK), Math.min(start + width, index + MASK_SLACK + 1))
          .includes(MASK_COLOR)
      )
        edges[index] = 1;
    }
  return edges;
}

/** Where the sizes differ, each pixel that only one of the two has is a change. */
export async function differenceOf(
  first: Bitmap,
  second: Bitmap,
  { colorTolerance = USUAL_COLOR_TOLERANCE, hasMasks, draws }: DifferenceOptions,
): Promise<Difference> {
  const { default: pixelmatch } = await import('pixelmatch');
  const sized = (pick: (a: number, b: number) => number): { x: 0; y: 0; width: number; height: number } => ({
    x: 0,
    y: 0,
    width: pick(first.width, second.width),
    height: pick(first.height, second.height),
  });
  const [shared, whole] = [sized(Math.min), sized(Math.max)];
  const isResized = first.width !== second.width || first.height !== second.height;
  const [one, other] = isResized ? [crop(first, shared), crop(second, shared)] : [first, second];
  let picture = draws ? blankBitmap(shared.width, shared.height) : undefined;
  const inShared = pixelmatch(one.data, other.data, picture?.data, shared.width, shared.height, {
    threshold: colorTolerance,
    // The library would pass over much of a thin line or a changed letter as smoothing.
    includeAA: true,
    alpha: 0.2,
    ignoreMask: hasMasks ? maskEdges(one, other) : undefined,
  });
  if (picture && isResized) {
    picture = crop(picture, whole);
    const pixels = pixelsOf(picture);
    for (const [index, pixel] of pixels.entries()) if (pixel === 0) pixels[index] = CHANGED_COLOR;
  }
  const all = whole.width * whole.height;
  const changed = inShared + all - shared.width * shared.height;
  return { changed, share: changed / all, isResized, picture };
}
