import { StepError } from '../common/errors/step-errors.js';
import { currentSuspension } from '../common/processes/suspension.js';
import { timerLength, within } from '../common/processes/within.js';
import { formatDuration } from '../common/text/phrases.js';
import { now, type UserEvent } from '../protocol/log-events.js';

type WaitedEvent = Extract<UserEvent, { type: 'waited' }>;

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
  /** How long a step may work, unless it has a timeout of its own. */
  defaultTimeout = Infinity;
  /** More than one only while a step from the prompt runs. */
  readonly #all: Running[] = [];

  constructor(private readonly onWaited: (event: WaitedEvent) => void) {}

  get #running(): Running | undefined {
    return this.#all.at(-1);
  }

  /** The running step is in a wait. */
  get isStopped(): boolean {
    return (this.#running?.pauses ?? 0) > 0;
  }

  async time<T>(timeout: number, subject: () => string, work: () => T | Promise<T>): Promise<T> {
    const suspension = currentSuspension();
    const failure = new Promise<never>((_resolve, fail) => {
      const timeOut = (): void => {
        if (suspension && (suspension.isOn || suspension.endedAt >= running.since)) resume(running);
        else fail(timeoutError(subject(), timeout));
      };
      this.#all.push({ timeout, left: timeout, since: 0, pauses: 0, timeOut, fail });
    });
    const running = this.#running as Running;
    resume(running);
    try {
      return await Promise.race([failure, (async () => work())()]);
    } finally {
      clearTimeout(running.timer);
      this.#all.splice(this.#all.indexOf(running), 1);
    }
  }

  /** Stops the clock while `work` runs. */
  async untimed<T>(work: () => Promise<T>): Promise<T> {
    const running = this.#running;
    if (running && running.pauses++ === 0) {
      clearTimeout(running.timer);
      running.left -= Date.now() - running.since;
    }
    try {
      return await work();
    } finally {
      if (running && --running.pauses === 0 && this.#all.includes(running)) resume(running);
    }
  }

  /** Runs a wait with the clock stopped, and logs it. `planned` is a sleep's stated length. */
  async waiting<T>(
    reason: WaitedEvent['reason'],
    what: string,
    wait: () => Promise<T>,
    planned?: number,
  ): Promise<T> {
    const since = now();
    try {
      return await this.untimed(wait);
    } finally {
      this.onWaited({ type: 'waited', reason, what, since, planned });
    }
  }

  /** Gives a call into the project's code a whole step's time of its own, and names it if that runs out. */
  async timeSeparately<T>(what: string, work: () => T | Promise<T>): Promise<T> {
    const answer = await this.untimed(() =>
      within(this.defaultTimeout, (async () => ({ value: await work() }))()),
    );
    if (!answer) throw timeoutError(what, this.defaultTimeout);
    return answer.value;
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

  /** Also a step that lies under one from the prompt. */
  failAll(error: unknown): void {
    for (const { fail } of this.#all) fail(error);
  }
}

function resume(running: Running): void {
  running.since = Date.now();
  if (running.left < Infinity) running.timer = setTimeout(running.timeOut, timerLength(running.left)).unref();
}

function timeoutError(subject: string, timeout: number): StepError {
  return new StepError(
    `${subject} did not end within ${formatDuration(timeout)}. If it needs longer, raise --timeout, or its own timeout option if it has one.`,
  );
}
