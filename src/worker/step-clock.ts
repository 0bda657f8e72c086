import { StepError } from '../errors/step-errors.js';
import { timerLength } from '../processes/within.js';
import { formatDuration } from '../text/phrases.js';

interface Running {
  timeout: number;
  left: number;
  since: number;
  pauses: number;
  timer?: NodeJS.Timeout;
  timeOut: () => void;
  fail: (error: unknown) => void;
}

/** Times a step or hook in Cucumber's place, since Cucumber's own timer cannot be paused. */
export class StepClock {
  #running: Running | undefined;

  async time<T>(timeout: number, subject: () => string, work: () => T | Promise<T>): Promise<T> {
    const failure = new Promise<never>((_resolve, fail) => {
      const timeOut = (): void =>
        fail(
          new StepError(
            `${subject()} did not end within ${formatDuration(timeout)}. If it needs longer, raise --timeout.`,
          ),
        );
      this.#running = { timeout, left: timeout, since: 0, pauses: 0, timeOut, fail };
    });
    const running = this.#running;
    if (running) resume(running);
    try {
      return await Promise.race([failure, (async () => work())()]);
    } finally {
      clearTimeout(running?.timer);
      if (this.#running === running) this.#running = undefined;
    }
  }

  /** The time that `work` takes is not charged to the running step. */
  async uncharged<T>(work: () => Promise<T>): Promise<T> {
    const running = this.#running;
    if (running && running.pauses++ === 0) {
      clearTimeout(running.timer);
      running.left -= Date.now() - running.since;
    }
    try {
      return await work();
    } finally {
      if (running && --running.pauses === 0 && this.#running === running) resume(running);
    }
  }

  restart(): void {
    const running = this.#running;
    if (!running) return;
    clearTimeout(running.timer);
    running.left = running.timeout;
    if (running.pauses === 0) resume(running);
  }

  /** Fails the running step now. False if none is running. */
  fail(error: unknown): boolean {
    this.#running?.fail(error);
    return this.#running !== undefined;
  }
}

function resume(running: Running): void {
  running.since = Date.now();
  running.timer = setTimeout(running.timeOut, timerLength(running.left)).unref();
}
