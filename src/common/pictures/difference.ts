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

export type MaskRule = 'in place' | 'anywhere';

export interface DifferenceOptions {
  colorTolerance?: number;
  /** Whether masks must lie in about the same place in both, or hide what is under them in either. */
  masks?: MaskRule;
  draws?: boolean;
}

/** The pixels that only one bitmap masks. To be in place, they must lie close beside one that the other masks. */
function ignoredPixels(one: Bitmap, other: Bitmap, rule: MaskRule): Uint8Array {
  const { width, height } = one;
  const edges = new Uint8Array(width * height);
  for (const [own, theirs] of [
    [pixelsOf(one), pixelsOf(other)],
    [pixelsOf(other), pixelsOf(one)],
  ] as const)
    for (let index = 0; index < edges.length; index++) {
      if (own[index] !== MASK_COLOR || theirs[index] === MASK_COLOR) continue;
      const start = index - (index % width);
      let end = index;
      while (end < start + width && own[end] === MASK_COLOR && theirs[end] !== MASK_COLOR) end++;
      const isMaskedIn = (from: number, to: number): boolean =>
        theirs.subarray(Math.max(start, from), Math.min(start + width, to)).includes(MASK_COLOR);
      // With the other's mask on both sides, this stretch is a hole in that mask, and no edge.
      const isHole = isMaskedIn(index - 1, index) && isMaskedIn(end, end + 1);
      for (let each = index; each < end; each++)
        if (rule === 'anywhere' || (!isHole && isMaskedIn(each - MASK_SLACK, each + MASK_SLACK + 1)))
          edges[each] = 1;
      index = end - 1;
    }
  return edges;
}

/** Where the sizes differ, each pixel that only one of the two has is a change. */
export async function differenceOf(
  first: Bitmap,
  second: Bitmap,
  { colorTolerance = USUAL_COLOR_TOLERANCE, masks, draws }: DifferenceOptions,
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
    ignoreMask: masks && ignoredPixels(one, other, masks),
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
