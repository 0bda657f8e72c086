import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { within } from '../common/processes/within.js';
import { slug } from '../common/text/phrases.js';
import { filesFolder } from '../protocol/log-events.js';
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
