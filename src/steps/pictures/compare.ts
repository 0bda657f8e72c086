import type { Bitmap } from '../../common/pictures/bitmap.js';
import { differenceOf, type MaskRule } from '../../common/pictures/difference.js';
import { count, formatShare } from '../../common/text/phrases.js';
import type { Comparison } from '../../protocol/log-events.js';
import { NotYet } from '../../screen/retry.js';
import type { Actor } from '../step.js';

export type Pair = Omit<Comparison<Bitmap>, 'difference'> & { masks?: MaskRule };

/** If it ends the step, the report shows these two. */
export class PicturesDiffer extends NotYet {
  constructor(
    message: string,
    seen: string | undefined,
    readonly pair: Pair,
  ) {
    super(message, seen);
  }
}

/** How the second differs from the first, or undefined if that is within the settings' tolerance. */
export async function describeChange(
  { settings }: Actor,
  first: Bitmap,
  second: Bitmap,
  masks: MaskRule = 'anywhere',
): Promise<string | undefined> {
  const { colorTolerance, pictureTolerance = 0 } = settings;
  const { changed, share, isResized } = await differenceOf(first, second, { colorTolerance, masks });
  if (isResized)
    return `it is ${second.width} by ${second.height} pixels, not ${first.width} by ${first.height}`;
  return share * 100 > pictureTolerance
    ? `${count(changed, 'pixel differs', 'pixels differ')}, ${formatShare(share)} of it`
    : undefined;
}

export async function savePair(actor: Actor, { masks = 'anywhere', ...pair }: Pair): Promise<void> {
  const { picture } = await differenceOf(pair.first, pair.second, {
    colorTolerance: actor.settings.colorTolerance,
    masks,
    draws: true,
  });
  if (picture) await actor.saveComparison({ ...pair, difference: picture });
}

export async function showDifference(actor: Actor, error: unknown): Promise<void> {
  if (error instanceof PicturesDiffer) await savePair(actor, error.pair);
}
