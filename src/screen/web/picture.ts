import { crop, decodePng, paintMask, paste, type Area, type Bitmap } from '../../common/pictures/bitmap.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import type { Result } from './engine-client.js';
import { around, hasArea, heightOf, intersection, widthOf, type Box } from './boxes.js';
import type { Place } from './page/places.js';

const sizeOf = (boxes: Box[]): [number, number] => {
  const box = around(boxes);
  return [Math.max(0, Math.round(widthOf(box))), Math.max(0, Math.round(heightOf(box)))];
};

const overlaps = (boxes: Box[], others: Box[]): Box[] =>
  boxes.flatMap((box) => others.map((other) => intersection(box, other))).filter(hasArea);

function outOfFrame(
  inner: Place,
  { x, y, scale: [scaleX = 1, scaleY = 1], place: frame }: Result<'placeOfFrame'>,
): Place {
  const moved = ({ left, top, right, bottom }: Box): Box => ({
    left: x + left * scaleX,
    right: x + right * scaleX,
    top: y + top * scaleY,
    bottom: y + bottom * scaleY,
  });
  const parts = overlaps(inner.parts.map(moved), frame?.parts ?? []);
  const outerCovers = overlaps(parts, frame?.covers ?? []);
  return {
    whole: moved(inner.whole),
    parts,
    covers: [...inner.covers.map(moved), ...outerCovers],
    pinnedCover: inner.pinnedCover ?? (outerCovers.length > 0 ? frame?.pinnedCover : undefined),
  };
}

/** In the coordinates of the user's current frame. */
async function placeOf(
  { frames }: BrowserScreen,
  { handle, frames: path = [] }: Match,
  masks: string[],
  scrolls: boolean,
): Promise<Place | undefined> {
  let place = await frames.call(path, 'placeOf', handle, masks, scrolls);
  for (const [level, frame] of [...path.entries()].reverse()) {
    if (scrolls) await frames.call(path.slice(0, level), 'placeOf', frame, masks, true);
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

/** While a check has to hold, the page says what has come and gone between two pictures. */
async function requireNoFlash(
  { engine, frames }: BrowserScreen,
  subject: { match: Match; target: Target } | undefined,
  masks: string[],
  paths: string[][],
): Promise<void> {
  const watch = engine.watchRequest(['look', subject?.target]);
  if (!watch) return;
  const own = subject?.match.frames ?? [];
  const watched = subject
    ? { handle: subject.match.handle, query: { ...subject.target, purpose: 'see' as const } }
    : null;
  for (const path of paths.filter((each) => own.every((frame, level) => each[level] === frame))) {
    const [handle, frame] = [subject?.match.handle ?? null, path[own.length]];
    if (path.some((each) => masks.includes(each))) continue;
    if (frame && !(await frames.call(own, 'showsFrame', handle, frame, masks))) continue;
    const flash = await frames.call(path, 'flashOfLook', watch, frame ? null : watched, masks);
    if (flash !== null)
      throw new NotYet(
        `${subject ? describeTarget(subject.target) : 'The page'} changed for a moment`,
        `Between two pictures, ${flash || 'something'} changed and changed back. If it may, name it in a table under the step.`,
      );
  }
}

export async function pictureOf(
  screen: BrowserScreen,
  subject: { match: Match; target: Target } | undefined,
  masks: Match[],
): Promise<Bitmap> {
  const { engine, frames, driver } = screen;
  const begun: string[][] = [];
  const handles = masks.map(({ handle }) => handle);
  try {
    await begin(screen, [], begun);
    await requireNoFlash(screen, subject, handles, begun);
    let width = await frames.call([], 'windowWidth');
    const locate = async (scrolls: boolean): Promise<(Place | undefined)[]> => {
      let places = [subject && (await placeOf(screen, subject.match, handles, scrolls))];
      for (const mask of masks) places.push(await placeOf(screen, mask, handles, false));
      await frames.around('outward', async (frame) => {
        const outer = await engine.call('placeOfFrame', frame);
        places = places.map((place) => place && outOfFrame(place, outer));
        width = await engine.call('windowWidth');
      });
      return places;
    };
    const [own, ...masked] = await locate(true);
    if (subject) requireInView(subject.target, own);

    const bitmap = await decodePng(Buffer.from(await driver.takeScreenshot(), 'base64'));
    // A masked element, such as a clock, may have grown while the picture was taken.
    if (masks.length > 0) masked.push(...(await locate(false)).slice(1));
    const scale = bitmap.width / width;
    const areasOf = (key: 'parts' | 'covers'): Area[] =>
      masked.flatMap((place) => place?.[key] ?? []).map((box) => areaAround(box, scale));
    // What is drawn over a masked element, such as an error message, is no part of it.
    const covers = areasOf('covers').map((area) => ({ area, pixels: crop(bitmap, area) }));
    for (const area of areasOf('parts')) paintMask(bitmap, area);
    for (const { area, pixels } of covers) paste(bitmap, pixels, area);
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
  const [whole, part] = [sizeOf([place.whole]), sizeOf(place.parts)];
  if (part[0] < whole[0] - 1 || part[1] < whole[1] - 1)
    throw new NotYet(
      `${describeTarget(target)} is ${whole.join(' by ')} pixels, and only ${part.join(' by ')} of that can be in view at once`,
      'Name a smaller element, or the box that it scrolls in, or make the viewport larger.',
    );
  if (place.pinnedCover)
    throw new NotYet(
      `${describeTarget(target)} is partly covered by ${place.pinnedCover}, wherever it is scrolled to`,
      'Close that, or name it in a table under the step, to mask it.',
    );
}
