import { setTimeout as delay } from 'node:timers/promises';
import { untilQuiet } from '../devices/web/quiet.js';
import { EXACT_WAITS_TAG } from '../plan/plan.js';
import { timerLength } from '../processes/within.js';
import { formatDuration } from '../text/phrases.js';
import type { Session } from './session.js';

/** A sleep step. With `--smart-waits` it ends when the user's page is quiet, if that is sooner. */
export async function sleep(session: Session, milliseconds: number): Promise<void> {
  const { driver, monitor } = session.device;
  const isExact =
    !session.assignment.settings.smartWaits ||
    session.assignment.wholeSleeps?.includes(session.step?.pickleStepId ?? '') === true ||
    session.scenario?.tags.some(({ name }) => name === EXACT_WAITS_TAG);
  const stop = new AbortController();
  const whole = delay(timerLength(milliseconds), undefined, stop);
  const quiet = !isExact && driver && monitor ? [untilQuiet(driver, monitor, Date.now() + milliseconds)] : [];
  await session.waiting(
    'sleep',
    formatDuration(milliseconds),
    () => Promise.race([whole, ...quiet]),
    milliseconds,
  );
  stop.abort();
}
