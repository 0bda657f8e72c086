import { channelsOf } from './colors.js';
import { styleOf } from './memo.js';
import { alphaOf, opacityOf } from './paint.js';

/** From 0, for a middle grey, to 128, for black or white. Undefined for a colour that is no grey. */
export function strengthOf(color: string): number | undefined {
  const [[red, green = 0, blue = 0], alpha] = [channelsOf(color) ?? [], alphaOf(color)];
  if (red === undefined || Math.max(red, green, blue) - Math.min(red, green, blue) > 32) return undefined;
  return Math.max(0, Math.abs((red + green + blue) / 3 - 128) * alpha - 128 * (1 - alpha));
}

export const isPalerGrey = (text: Element, other: Element): boolean =>
  opacityOf(text) <= 0.7 * opacityOf(other) ||
  (strengthOf(styleOf(text).color) ?? Infinity) + 32 <= (strengthOf(styleOf(other).color) ?? 0);
