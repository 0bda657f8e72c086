import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Browser } from 'webdriverio';

import { within } from '../processes/within.js';
import { filesFolder } from '../protocol/log-events.js';
import { slug } from '../text/phrases.js';
import type { Session } from './session.js';

const PATIENCE = 10_000;
let spotlit = 0;

/** Saves the user's screen, named by user and step. A picture that cannot be had never fails a step. */
export async function savePicture(
  session: Session,
  driver: Browser,
  step: { id: string; number: number; text: string },
  moment?: 'before',
): Promise<void> {
  const { attempt, user, runFolder } = session.assignment;
  // With a dialog open, or the device gone, there is none.
  const picture = await within(
    PATIENCE,
    session.device.picture(driver).then(
      (taken) => taken ?? null,
      () => null,
    ),
  );
  if (picture === undefined) session.device.spoil();
  if (!picture) return;
  // Quoted text is left out of the name, since it may be a secret.
  const words =
    slug(session.mask(step.text).replace(/".*"|'.*'/g, '')) + (moment ? `-${moment}${++spotlit}` : '');
  const path = `${filesFolder(attempt)}/user${user.id}-${String(step.number).padStart(3, '0')}-${words}.png`;
  try {
    mkdirSync(dirname(join(runFolder, path)), { recursive: true });
    writeFileSync(join(runFolder, path), picture);
    session.channel.emit({ type: 'picture', path, testStepId: step.id });
  } catch (error) {
    session.channel.emit({ type: 'warning', message: `A picture could not be saved: ${String(error)}` });
  }
}
