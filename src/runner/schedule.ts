import { basename } from 'node:path';
import { slug } from '../common/text/phrases.js';
import { browserFor } from '../project/settings.js';
import type { PlannedTest, PlannedUser } from '../protocol/plan.js';
import { TestAttempt } from './attempt.js';
import type { Reservation } from './device-allocator.js';
import { failIfCannotPass } from './precheck.js';
import { runRounds } from './rounds.js';
import type { RunContext } from './run-context.js';

/**
 * Starts tests strictly in order, each when there is room for it and all its devices are free. Nothing
 * overtakes a waiting test, so none can starve. Tests that are left out show as "not run".
 */
export class Scheduler {
  readonly #running = new Map<Promise<void>, PlannedTest>();
  /** The platforms and browsers that cannot be had. */
  readonly #broken = new Set<string>();
  #bailed = false;

  constructor(private readonly context: RunContext) {}

  async run(): Promise<void> {
    const {
      plan: { tests },
      resources,
    } = this.context;
    try {
      for (const [index, test] of tests.entries()) {
        const reservation = await this.#admit(test);
        if (!reservation) continue;
        resources.browsers.isLastTest = index === tests.length - 1 && !resources.isShared;
        const job: Promise<void> = this.#runTest(test, index + 1, reservation, tests[index + 1]).finally(
          () => {
            reservation.release();
            this.#running.delete(job);
          },
        );
        this.#running.set(job, test);
      }
      await Promise.all(this.#running.keys());
    } finally {
      await Promise.allSettled(this.#running.keys());
    }
  }

  /** Waits for the test's turn. Undefined if it is not to run. */
  async #admit(test: PlannedTest): Promise<Reservation | undefined> {
    const { settings, allocator } = this.context;
    const isSerial = ({ tags }: PlannedTest): boolean => tags.includes('@serial');
    while (this.#mayRun(test)) {
      const others = [...this.#running.values()];
      const hasRoom =
        others.length === 0 ||
        (others.length < settings.workers && !settings.debug && ![test, ...others].some(isSerial));
      const reservation = hasRoom ? allocator.reserve(test) : undefined;
      if (reservation || others.length === 0) return reservation;
      await Promise.race(this.#running.keys());
    }
    return undefined;
  }

  #mayRun({ users, skip }: PlannedTest): boolean {
    return (
      !skip &&
      !this.context.stop.aborted &&
      !this.#bailed &&
      !users.some((user) => this.#broken.has(this.#kindOf(user)))
    );
  }

  #kindOf(user: PlannedUser): string {
    return user.platform === 'web' ? browserFor(this.context.settings, user).browser : user.platform;
  }

  async #runTest(
    test: PlannedTest,
    number: number,
    { leases }: Reservation,
    next: PlannedTest | undefined,
  ): Promise<void> {
    const { context } = this;
    const { log, settings, resources, allocator } = context;
    const prepareNext = (): void => {
      if (!next || !this.#mayRun(next)) return;
      resources.workers.prepare(next.users, true);
      allocator.prepare(next);
    };
    const id = `${log.header.run}_${number}-${slug(basename(test.uri, '.feature'))}${test.browser ? `-${test.browser}` : ''}`;
    const isFailed =
      failIfCannotPass(id, test, context) ||
      (await runRounds(test, context, async (round, suffix) => {
        if (!this.#mayRun(test)) return undefined;
        const attempt = new TestAttempt(id + suffix, test, round, leases, context, prepareNext);
        const result = await attempt.run();
        for (const user of attempt.usersWithoutDevice) this.#broken.add(this.#kindOf(user));
        return result;
      }));
    if (isFailed) context.onTestFailed?.(test);
    if (isFailed && settings.bail) this.#bailed = true;
  }
}
