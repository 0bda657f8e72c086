import { basename } from 'node:path';
import type { PlannedTest, Platform } from '../plan/plan.js';
import { slug } from '../text/phrases.js';
import { TestAttempt } from './attempt.js';
import { failIfDoomed } from './precheck.js';
import { playRounds } from './rounds.js';
import type { RunContext } from './run-context.js';
import type { Reservation } from './seats.js';

/**
 * Starts tests strictly in order, each when there is room for it and all its devices are free. Nothing
 * overtakes a waiting test, so none can starve. Tests that are left out show as "not run".
 */
export class Scheduler {
  readonly #running = new Map<Promise<void>, PlannedTest>();
  readonly #broken = new Set<Platform>();
  #bailed = false;

  constructor(private readonly context: RunContext) {}

  async run(): Promise<void> {
    const {
      plan: { tests },
      rig,
    } = this.context;
    try {
      for (const [index, test] of tests.entries()) {
        const reservation = await this.#admit(test);
        if (!reservation) continue;
        rig.browsers.isLastTest = index === tests.length - 1 && !rig.isShared;
        const job: Promise<void> = this.#play(test, index + 1, reservation, tests[index + 1]).finally(() => {
          reservation.release();
          this.#running.delete(job);
        });
        this.#running.set(job, test);
      }
      await Promise.all(this.#running.keys());
    } finally {
      await Promise.allSettled(this.#running.keys());
    }
  }

  /** Waits for the test's turn. Undefined if it is not to run. */
  async #admit(test: PlannedTest): Promise<Reservation | undefined> {
    const { settings, seating } = this.context;
    const isSerial = ({ tags }: PlannedTest): boolean => tags.includes('@serial');
    while (this.#mayRun(test)) {
      const others = [...this.#running.values()];
      const hasRoom =
        others.length === 0 || (others.length < settings.workers && ![test, ...others].some(isSerial));
      const reservation = hasRoom ? seating.reserve(test) : undefined;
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
      !users.some(({ platform }) => this.#broken.has(platform))
    );
  }

  async #play(
    test: PlannedTest,
    number: number,
    { seats }: Reservation,
    next: PlannedTest | undefined,
  ): Promise<void> {
    const { context } = this;
    const { log, settings, rig, seating } = context;
    const prepareNext = (): void => {
      if (!next || !this.#mayRun(next)) return;
      rig.workers.prepare(
        next.users.map(({ platform }) => platform),
        true,
      );
      seating.prepare(next);
    };
    const id = `${log.results.run.header.run}_${number}-${slug(basename(test.uri, '.feature'))}`;
    const isFailed =
      failIfDoomed(id, test, context) ||
      (await playRounds(test, context, async (round, suffix) => {
        if (!this.#mayRun(test)) return undefined;
        const attempt = new TestAttempt(id + suffix, test, round, context, prepareNext);
        await attempt.run(seats);
        for (const platform of attempt.brokenPlatforms) this.#broken.add(platform);
        return log.results.attempt(id + suffix);
      }));
    if (isFailed && settings.bail) this.#bailed = true;
  }
}
