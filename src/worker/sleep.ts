import { setTimeout as delay } from 'node:timers/promises';
import { timerLength } from '../common/processes/within.js';
import { formatDuration } from '../common/text/phrases.js';
import { EXACT_WAITS_TAG } from '../protocol/plan.js';
import { untilQuiet } from '../screen/driver/quiet.js';
import type { Session } from './session.js';

/** A sleep step. With `--smart-waits` it ends when the user's page is quiet, if that is sooner. */
export async function sleep(session: Session, milliseconds: number): Promise<void> {
  const { driver, browser } = session.device;
  const isExact =
    !session.assignment.settings.smartWaits ||
    session.assignment.wholeSleeps?.includes(session.progress.step?.pickleStepId ?? '') === true ||
    session.progress.scenario?.tags.some(({ name }) => name === EXACT_WAITS_TAG);
  const stop = new AbortController();
  const whole = delay(timerLength(milliseconds), undefined, stop);
  const quiet =
    !isExact && driver && browser?.activity
      ? [untilQuiet(driver, browser.activity, Date.now() + milliseconds)]
      : [];
  await session.clock.waiting(
    'sleep',
    formatDuration(milliseconds),
    () => Promise.race([whole, ...quiet]),
    milliseconds,
  );
  stop.abort();
}
