import { blankBitmap, crop, MASK_COLOR, pixelsOf, type Bitmap } from './bitmap.js';
import { MASK_SLACK } from './mask-slack.js';

/** Of the distance from black to white. The library's own 0.1 takes two shades of one blue for the same. */
export const USUAL_COLOR_TOLERANCE = 0.02;
/** Of 255, in each channel. A gradient changes by less from one pixel to the next. */
const LEAST_EDGE = 8;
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

/** Nothing is drawn from the one pixel to the other, both included. */
function isBackground({ data }: Bitmap, from: number, to: number): boolean {
  for (let at = from * 4; at < to * 4; at++)
    if (Math.abs((data[at] ?? 0) - (data[at + 4] ?? 0)) >= LEAST_EDGE) return false;
  return true;
}

/**
 * The pixels that only one bitmap masks. To be in place, they must be a short stretch at the side of the other's mask,
 * in which the other shows only background.
 */
function ignoredPixels(one: Bitmap, other: Bitmap, rule: MaskRule): Uint8Array {
  const { width, height } = one;
  const ignored = new Uint8Array(width * height);
  for (const [masking, showing] of [
    [one, other],
    [other, one],
  ] as const) {
    const [own, theirs] = [pixelsOf(masking), pixelsOf(showing)];
    for (let index = 0; index < ignored.length; index++) {
      if (own[index] !== MASK_COLOR || theirs[index] === MASK_COLOR) continue;
      const [rowStart, rowEnd] = [index - (index % width), index - (index % width) + width];
      let end = index;
      while (end < rowEnd && own[end] === MASK_COLOR && theirs[end] !== MASK_COLOR) end++;
      const [before, after] = [
        index > rowStart && theirs[index - 1] === MASK_COLOR,
        end < rowEnd && theirs[end] === MASK_COLOR,
      ];
      const [from, to] = before
        ? [index, Math.min(end, rowEnd - 1)]
        : [Math.max(index - 1, rowStart), end - 1];
      // With the other's mask on both sides, the stretch is a hole in that mask.
      if (
        rule === 'anywhere' ||
        (before !== after && end - index <= MASK_SLACK && isBackground(showing, from, to))
      )
        ignored.fill(1, index, end);
      index = end - 1;
    }
  }
  return ignored;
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
