// Checks of the screen: how long they wait, how long they must hold, and when they prove nothing.
import { setTimeout as delay } from 'node:timers/promises';
import { StepError } from '../common/errors/step-errors.js';
import { currentSuspension } from '../common/processes/suspension.js';
import { formatDuration } from '../common/text/phrases.js';
import { badSelectorAdvice, requireScope } from './misses.js';
import { isScreenChange, NotYet, retry } from './retry.js';
import type { Look, Query, Screen, Search } from './screen.js';

/** In milliseconds. */
export interface Timing {
  /** The check's own timeout. */
  within?: number;
  /** It must hold all this time: from the start or, with `within`, from when it first holds. */
  lasting?: number;
}

/** A look that disturbs the screen. It is left until the check has otherwise passed. */
export type LastLook = () => Promise<unknown>;

/** One look at the screen. It throws NotYet if the check does not hold. `explains` asks for a full message. */
export type CheckAttempt = (explains: boolean) => Promise<LastLook | void>;

const PAUSE_WHILE_HOLDING = 30;

async function hold(
  screen: Pick<Screen, 'host' | 'watch'>,
  duration: number,
  attempt: CheckAttempt,
  hasWaited: boolean,
): Promise<void> {
  const watch = screen.watch(duration);
  let start = Date.now();
  try {
    for (let isFirst = true; ; isFirst = false) {
      const elapsed = Date.now() - start;
      try {
        const lastLook = await attempt(isFirst);
        if (watch.isBehind()) continue;
        if (elapsed >= duration) return void (await lastLook?.());
      } catch (error) {
        // A look that met a page in the middle of loading has shown nothing either way.
        if (isScreenChange(error) && elapsed < duration + screen.host.waitTimeout) continue;
        if (!(error instanceof NotYet)) throw error;
        const when = isFirst ? 'at the start' : `after ${formatDuration(Math.min(elapsed, duration))}`;
        const failure = error.asFailure(`${when} of the ${formatDuration(duration)} that it had to hold`);
        if (isFirst && !hasWaited)
          failure.message += '\nTo wait for it first, put "within 5 seconds" before the "for".';
        throw failure;
      }
      await delay(PAUSE_WHILE_HOLDING);
      start += (await currentSuspension()?.wait()) ?? 0;
    }
  } finally {
    await watch.stop();
  }
}

export async function check(
  screen: Pick<Screen, 'host' | 'watch'>,
  { within, lasting }: Timing,
  attempt: CheckAttempt,
): Promise<void> {
  // A time that the step states may be longer than the step's timeout, which then bounds each look.
  const look: CheckAttempt = (explains) => {
    if (within !== undefined || lasting !== undefined) screen.host.restartClock();
    return attempt(explains);
  };
  if (within !== undefined || lasting === undefined)
    await retry(within ?? screen.host.waitTimeout, async (explains) => {
      const lastLook = await look(explains);
      if (lasting === undefined) await lastLook?.();
    });
  if (lasting !== undefined) await hold(screen, lasting, look, within !== undefined);
}

/** A look by a check that speaks of all that is there. It gives whether a virtual list may have more. */
export type LookForAll = (
  options: Pick<Query, 'explains' | 'scrollsThrough'>,
) => Promise<boolean | undefined>;

export function withUndrawnRows(look: LookForAll): CheckAttempt {
  return async (explains) =>
    (await look({ explains })) ? () => look({ explains, scrollsThrough: true }) : undefined;
}

export function requireLoadedScreen(doubt: string | undefined): void {
  if (doubt) throw new NotYet(`${doubt}, so this step has checked nothing`);
}

/** For a check that is about to pass because it found nothing. Throws unless it could have found something. */
export function requireEvidence(look: Look & Pick<Search, 'badSelector'>): void {
  if (look.badSelector)
    throw new StepError(
      `${badSelectorAdvice(look.badSelector)}\nAs it is, it can match nothing, so this step would check nothing.`,
    );
  requireLoadedScreen(look.doubt);
  requireScope(look);
}
