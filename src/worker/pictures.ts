import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encodePng, type Bitmap } from '../common/pictures/bitmap.js';
import { within } from '../common/processes/within.js';
import { slug } from '../common/text/phrases.js';
import { filesFolder, type Comparison } from '../protocol/log-events.js';
import type { UserContext } from './user-context.js';
import type { RunningStep } from './user-progress.js';

const TIMEOUT = 10_000;
let spotlightPictures = 0;

/** Saves the user's screen, named by user and step. A picture that cannot be had never fails a step. False if the device hung. */
export async function savePicture(
  context: UserContext,
  take: () => Promise<Buffer | undefined>,
  step: RunningStep,
  moment?: 'before',
): Promise<boolean> {
  const { attempt, user, runFolder } = context.assignment;
  // With a dialog open, or the device gone, there is none.
  const picture = await within(
    TIMEOUT,
    take().then(
      (taken) => taken ?? null,
      () => null,
    ),
  );
  if (!picture) return picture !== undefined;
  // Quoted text is left out of the name, since it may be a secret.
  const words =
    slug(context.mask(step.text).replace(/".*"|'.*'/g, '')) +
    (moment ? `-${moment}${++spotlightPictures}` : '');
  const path = `${filesFolder(attempt)}/user${user.id}-${String(step.number).padStart(3, '0')}-${words}.png`;
  try {
    mkdirSync(dirname(join(runFolder, path)), { recursive: true });
    writeFileSync(join(runFolder, path), picture);
    context.channel.emit({ type: 'picture', path, testStepId: step.id });
  } catch (error) {
    context.channel.emit({ type: 'warning', message: `A picture could not be saved: ${String(error)}` });
  }
  return true;
}

let comparisons = 0;

export async function saveComparison(
  { assignment, channel }: UserContext,
  { labels, ...bitmaps }: Comparison<Bitmap>,
): Promise<void> {
  const { attempt, user, runFolder } = assignment;
  const start = `${filesFolder(attempt)}/user${user.id}-comparison${++comparisons}`;
  const save = async (bitmap: Bitmap, name: string): Promise<string> => {
    const path = `${start}-${slug(name)}.png`;
    mkdirSync(dirname(join(runFolder, path)), { recursive: true });
    writeFileSync(join(runFolder, path), await encodePng(bitmap));
    return path;
  };
  const [first, second, difference] = await Promise.all([
    save(bitmaps.first, labels[0]),
    save(bitmaps.second, labels[1]),
    save(bitmaps.difference, 'difference'),
  ]);
  channel.emit({ type: 'comparison', comparison: { labels, first, second, difference } });
}
