import type { PageAttempt, PageStep, PageUser } from '../page-data.js';

export function stepsOf(user: PageUser): PageStep[] {
  return user.scenarios.flatMap(({ steps }) => steps);
}

/** The step that a user is in at this time, or else the last before it. */
export function stepAt(user: PageUser, time: number): PageStep | undefined {
  return stepsOf(user).findLast(({ start, status }) => start <= time && status !== 'skipped');
}

/** Where on a test's clock the reader is. Every part of the page follows it. */
export class Moment {
  /** The clock leaves out the time in which devices started and closed. */
  readonly start: number;
  readonly end: number;
  time: number;
  user: PageUser | undefined;
  step: PageStep | undefined;
  readonly #listeners: (() => void)[] = [];

  constructor({ users, duration }: PageAttempt) {
    const steps = users.flatMap(stepsOf).filter(({ status }) => status !== 'skipped');
    this.start = steps.reduce((first, { start }) => Math.min(first, start), steps.length > 0 ? Infinity : 0);
    this.end = steps.reduce(
      (last, { end }) => Math.max(last, end),
      steps.length > 0 ? this.start + 1 : duration,
    );
    this.time = this.end;
    this.user = users[0];
  }

  /** From 0 to 100. */
  percent(time: number): number {
    return Math.min(100, Math.max(0, ((time - this.start) / (this.end - this.start)) * 100));
  }

  follow(listener: () => void): void {
    this.#listeners.push(listener);
  }

  seek(time: number): void {
    this.time = Math.min(this.end, Math.max(this.start, time));
    this.step = this.user && stepAt(this.user, this.time);
    for (const listener of this.#listeners) listener();
  }

  choose(user: PageUser, step: PageStep | undefined): void {
    this.user = user;
    this.step = step;
    if (step && step.status !== 'skipped') this.time = Math.min(this.end, step.end);
    for (const listener of this.#listeners) listener();
  }
}
