import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'webdriverio';
import { timerLength } from '../common/processes/within.js';
import { formatDuration } from '../common/text/phrases.js';
import { EXACT_WAITS_TAG } from '../protocol/plan.js';
import { intercept } from '../screen/driver/intercept.js';
import type { PageActivity } from '../screen/driver/page-activity.js';
import { untilNothingIsPending } from '../screen/driver/pending-work.js';
import { untilQuiet } from '../screen/driver/quiet.js';
import type { UserContext } from './user-context.js';
import type { RunningStep } from './user-progress.js';

/** The commands that tell their caller nothing about the page, or wait for something to come. */
const ONLY_ACTS =
  /^(\$|pause|url|refresh|back|forward|keys|(double)?click|(set|add|clear)Value|selectBy\w+|moveTo|dragAndDrop|scroll(IntoView)?|switch\w+|(save|take)Screenshot|uploadFile|waitFor\w+)$/i;

function mayShorten({ assignment, progress: { step, scenario } }: UserContext): boolean {
  return (
    assignment.settings.smartWaits === true &&
    step !== undefined &&
    !assignment.wholeSleeps?.includes(step.pickleStepId) &&
    !scenario?.tags.some(({ name }) => name === EXACT_WAITS_TAG)
  );
}

/** With `--smart-waits` it ends when the user's page is quiet, if that is sooner. */
export async function sleep(
  context: UserContext,
  milliseconds: number,
  driver: Browser | undefined,
  activity: PageActivity | undefined,
): Promise<void> {
  const [stop, end] = [new AbortController(), Date.now() + milliseconds];
  const whole = delay(timerLength(milliseconds), undefined, stop);
  const until = context.assignment.hasBuiltInChecks ? untilNothingIsPending : untilQuiet;
  const quiet = driver && activity && mayShorten(context) ? [until(driver, activity, end)] : [];
  await context.clock.waiting(
    'sleep',
    formatDuration(milliseconds),
    () => Promise.race([whole, ...quiet]),
    milliseconds,
  );
  stop.abort();
}

/**
 * Treats `driver.pause` as a sleep, in a step with no assertion of its own. A step that goes on to read the page may be checking that nothing
 * happened, so it first gets the time back.
 */
export function shortenPauses(context: UserContext, driver: Browser, activity: PageActivity): void {
  let saved: { step?: RunningStep; milliseconds: number; givenBack?: Promise<void> } = { milliseconds: 0 };
  /** What an action reads on its way is not for the step's code. */
  let actionsUnderWay = 0;
  const { progress } = context;

  async function pause(milliseconds: number): Promise<void> {
    const [{ step }, end] = [progress, Date.now() + milliseconds];
    await sleep(context, milliseconds, driver, activity);
    const before = saved.step === step && !saved.givenBack ? saved.milliseconds : 0;
    saved = { step, milliseconds: before + Math.max(0, end - Date.now()) };
  }

  function giveBack(): Promise<void> {
    return context.clock.waiting('sleep', 'the rest of a pause', () =>
      delay(timerLength(saved.milliseconds)),
    );
  }

  intercept(driver, async (name, [first], run) => {
    if (actionsUnderWay > 0) return run();
    if (!ONLY_ACTS.test(name) || (first as { reverse?: boolean } | undefined)?.reverse) {
      if (saved.milliseconds > 0 && saved.step === progress.step) await (saved.givenBack ??= giveBack());
      return run();
    }
    actionsUnderWay++;
    try {
      const milliseconds =
        name === 'pause' && mayShorten(context) && !progress.stepAsserts ? Number(first ?? 1000) : 0;
      return await (milliseconds > 0 ? pause(milliseconds) : run());
    } finally {
      actionsUnderWay--;
    }
  });
}
