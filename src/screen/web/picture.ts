import { crop, decodePng, paintMask, type Area, type Bitmap } from '../../common/pictures/bitmap.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import type { Result } from './engine-client.js';
import type { Box } from './page/boxes.js';

type Place = NonNullable<Result<'placeOf'>>;

const sizeOf = ({ left, top, right, bottom }: Box): [number, number] => [
  Math.max(0, Math.round(right - left)),
  Math.max(0, Math.round(bottom - top)),
];

function outOfFrame(
  { whole, inView }: Place,
  { x, y, scale: [scaleX = 1, scaleY = 1], inView: frame }: Result<'placeOfFrame'>,
): Place {
  const moved = ({ left, top, right, bottom }: Box): Box => ({
    left: x + left * scaleX,
    right: x + right * scaleX,
    top: y + top * scaleY,
    bottom: y + bottom * scaleY,
  });
  const [part, limit = { left: 0, top: 0, right: 0, bottom: 0 }] = [moved(inView), frame];
  return {
    whole: moved(whole),
    inView: {
      left: Math.max(part.left, limit.left),
      top: Math.max(part.top, limit.top),
      right: Math.min(part.right, limit.right),
      bottom: Math.min(part.bottom, limit.bottom),
    },
  };
}

/** Does `work` in each document around the user's current frame, from the inside out, and then `atTop`. */
async function climb<T>(
  screen: BrowserScreen,
  work: (frame: string) => Promise<void>,
  atTop: () => Promise<T>,
): Promise<T> {
  if (screen.engine.isTop) return atTop();
  return screen.frames.outside(async (frame) => {
    await work(frame);
    return climb(screen, work, atTop);
  });
}

/** In the coordinates of the user's current frame. */
async function placeOf(
  { frames }: BrowserScreen,
  { handle, frames: path = [] }: Match,
  scrolls: boolean,
): Promise<Place | undefined> {
  let place = await frames.call(path, 'placeOf', handle, scrolls);
  for (const [level, frame] of [...path.entries()].reverse()) {
    if (scrolls) await frames.call(path.slice(0, level), 'placeOf', frame, true);
    place &&= outOfFrame(place, await frames.call(path.slice(0, level), 'placeOfFrame', frame));
  }
  return place ?? undefined;
}

async function begin(screen: BrowserScreen, path: string[], begun: string[][]): Promise<void> {
  begun.push(path);
  const { loading, frames } = await screen.frames.call(path, 'beginPicture');
  if (loading) throw new NotYet(`${loading} is still loading`);
  for (const { handle } of frames) await begin(screen, [...path, handle], begun);
}

export async function pictureOf(
  screen: BrowserScreen,
  subject: { match: Match; target: Target } | undefined,
  masks: Match[],
): Promise<Bitmap> {
  const { engine, frames, driver } = screen;
  const begun: string[][] = [];
  try {
    await begin(screen, [], begun);
    let places: (Place | undefined)[] = [subject && (await placeOf(screen, subject.match, true))];
    for (const mask of masks) places.push(await placeOf(screen, mask, false));
    await frames.call([], 'windowWidth');
    const leave = async (frame: string): Promise<void> => {
      const outer = await engine.call('placeOfFrame', frame);
      places = places.map((place) => place && outOfFrame(place, outer));
    };
    const width = await climb(screen, leave, () => engine.call('windowWidth'));
    const [own, ...masked] = places;
    if (subject) requireInView(subject.target, own);

    const bitmap = await decodePng(Buffer.from(await driver.takeScreenshot(), 'base64'));
    const scale = bitmap.width / width;
    for (const place of masked)
      if (place && !sizeOf(place.inView).includes(0)) paintMask(bitmap, areaAround(place.inView, scale));
    if (!own) return bitmap;
    const [x = 0, y = 0, areaWidth = 0, height = 0] = [
      own.whole.left,
      own.whole.top,
      own.whole.right - own.whole.left,
      own.whole.bottom - own.whole.top,
    ].map((length) => Math.round(length * scale));
    return crop(bitmap, { x, y, width: Math.max(1, areaWidth), height: Math.max(1, height) });
  } finally {
    for (const path of begun) await frames.call(path, 'endPicture').catch(() => undefined);
  }
}

/** Letters can reach a pixel beyond their box. */
function areaAround({ left, top, right, bottom }: Box, scale: number): Area {
  const [x, y] = [Math.floor(left * scale) - 1, Math.floor(top * scale) - 1];
  return { x, y, width: Math.ceil(right * scale) + 1 - x, height: Math.ceil(bottom * scale) + 1 - y };
}

function requireInView(target: Target, place: Place | undefined): void {
  if (!place) throw new NotYet(`${describeTarget(target)} has no size`);
  const [whole, part] = [sizeOf(place.whole), sizeOf(place.inView)];
  if (part[0] < whole[0] - 1 || part[1] < whole[1] - 1)
    throw new NotYet(
      `${describeTarget(target)} is ${whole.join(' by ')} pixels, and only ${part.join(' by ')} of that can be in view at once`,
      'Name a smaller element, or the box that it scrolls in, or make the viewport larger.',
    );
}
