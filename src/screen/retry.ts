import { setTimeout as delay } from 'node:timers/promises';
import { hasFault } from '../common/errors/driver-faults.js';
import { OwnError } from '../common/errors/own-error.js';
import { StepError } from '../common/errors/step-errors.js';
import { currentSuspension } from '../common/processes/suspension.js';
import { formatDuration } from '../common/text/phrases.js';

/** Thrown by an attempt whose condition may yet come true. `seen` says what was there instead. */
export class NotYet extends OwnError {
  constructor(
    message: string,
    readonly seen?: string,
  ) {
    super(message);
  }

  /** The step's failure. `when` goes in brackets after the message. */
  asFailure(when?: string): StepError {
    return new StepError(`${this.message}${when ? ` (${when})` : ''}.${this.seen ? `\n${this.seen}` : ''}`);
  }
}

/** The screen changed under an attempt, which therefore showed nothing. */
export class ScreenChanged extends NotYet {
  constructor() {
    super('The screen kept changing');
  }
}

export function isScreenChange(error: unknown): boolean {
  return error instanceof OwnError
    ? error instanceof ScreenChanged
    : hasFault(error, 'stale-element', 'page-changed');
}

/** Repeats `attempt` until it stops throwing NotYet. The last attempt starts after the time is up. */
export async function retry<T>(timeout: number, attempt: (isLast: boolean) => Promise<T>): Promise<T> {
  let deadline = Date.now() + timeout;
  for (let pause = 10; ; pause = Math.min(pause * 2, 100)) {
    const isLast = Date.now() >= deadline;
    try {
      return await attempt(isLast);
    } catch (error) {
      const notYet = isScreenChange(error) ? new ScreenChanged() : error;
      if (!(notYet instanceof NotYet)) throw error;
      if (isLast) throw notYet.asFailure(`waited ${formatDuration(timeout)}`);
    }
    await delay(pause);
    deadline += (await currentSuspension()?.wait()) ?? 0;
  }
}

/** For what follows delivered input. Nothing thrown from here makes an enclosing `retry` send that input again. */
export async function withoutRetry<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (isScreenChange(error)) throw new StepError('The screen changed in the middle of this action.');
    throw error instanceof NotYet ? error.asFailure() : error;
  }
}
