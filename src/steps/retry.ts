import { setTimeout as delay } from 'node:timers/promises';
import { StepError } from '../errors/step-errors.js';
import { formatDuration } from '../text/phrases.js';

/** Thrown by an attempt whose condition may yet come true. `seen` says what was there instead. */
export class NotYet extends Error {
  constructor(
    message: string,
    readonly seen?: string,
  ) {
    super(message);
  }
}

/** What a driver says when the screen changed under a command. */
const CHANGED =
  /stale element|no such execution context|context was destroyed|aborted by navigation|document unloaded|does not belong to the document|target navigated|frame detached/i;

/** Repeats `attempt` until it stops throwing NotYet. The last attempt starts after the time is up. */
export async function retry<T>(timeout: number, attempt: (isLast: boolean) => Promise<T>): Promise<T> {
  const deadline = Date.now() + timeout;
  for (let pause = 10; ; pause = Math.min(pause * 2, 100)) {
    const isLast = Date.now() >= deadline;
    try {
      return await attempt(isLast);
    } catch (error) {
      const changed = error instanceof Error && CHANGED.test(`${error.name} ${error.message}`);
      if (!(error instanceof NotYet) && !changed) throw error;
      if (isLast) {
        const { message, seen } = error instanceof NotYet ? error : new NotYet('The screen kept changing');
        throw new StepError(`${message} (waited ${formatDuration(timeout)}).${seen ? `\n${seen}` : ''}`);
      }
    }
    await delay(pause);
  }
}
