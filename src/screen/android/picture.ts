import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'webdriverio';
import {
  crop,
  decodePng,
  paintMask,
  pixelsOf,
  type Area,
  type Bitmap,
} from '../../common/pictures/bitmap.js';
import type { Match } from '../screen.js';
import { areaOf, descendantsOf, kindOf, readViews } from './views.js';

/** In milliseconds. Android's caret is shown for 500, and then hidden for 500. */
const LONGEST_BLINK = 1200;
/** In pixels, on the densest screens. */
const WIDEST_CARET = 12;

/** Which of two pictures of a field lacks a thin line that the other has. Undefined if they differ in no such way. */
function withoutCaret(one: Bitmap, other: Bitmap, field: Area): Bitmap | undefined {
  const [first, second] = [pixelsOf(crop(one, field)), pixelsOf(crop(other, field))];
  const changed = [...first.keys()].filter((index) => first[index] !== second[index]);
  const columns = [...new Set(changed.map((index) => index % field.width))];
  if (changed.length === 0 || Math.max(...columns) - Math.min(...columns) >= WIDEST_CARET) return undefined;
  // Without the caret, those pixels have the colours that the rest of the field has most of.
  const counts = new Map<number | undefined, number>();
  for (const pixel of first) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const usualness = (pixels: Uint32Array): number =>
    changed.reduce((sum, index) => sum + (counts.get(pixels[index]) ?? 0), 0);
  return usualness(first) > usualness(second) ? one : other;
}

/** A phone's caret cannot be hidden, so this waits for it to blink. The status bar, with its clock, is always masked. */
export async function pictureOfPhone(
  driver: Browser,
  subject: Match | undefined,
  masks: Match[],
): Promise<Bitmap> {
  const take = async (): Promise<Bitmap> => {
    const bitmap = await decodePng(Buffer.from(await driver.takeScreenshot(), 'base64'));
    const { statBarHeight = 0 } = driver.capabilities as { statBarHeight?: number };
    for (const area of [{ x: 0, y: 0, width: bitmap.width, height: statBarHeight }, ...masks.map(areaOf)])
      paintMask(bitmap, area);
    return bitmap;
  };
  const field = descendantsOf(await readViews(driver)).find(
    (view) => kindOf(view) === 'text' && view.attributes.focused === 'true',
  );
  const first = await take();
  let chosen: Bitmap | undefined;
  // Screenshots can be so slow that two in a row meet the caret in the same state.
  for (
    let [tries, start] = [0, Date.now()];
    field && !chosen && (tries < 6 || Date.now() - start < LONGEST_BLINK);
    tries++
  ) {
    await delay(50 * (tries % 4));
    chosen = withoutCaret(first, await take(), areaOf(field));
  }
  return subject ? crop(chosen ?? first, areaOf(subject)) : (chosen ?? first);
}
