import type { DeviceInfo } from '../protocol/device.js';
import { now, type Round, type Timed, type UserEvent } from '../protocol/log-events.js';
import type { PlannedFeature, PlannedTest } from '../protocol/plan.js';
import { AttemptTracker } from '../report/attempt-tracker.js';
import type { EventLog } from '../report/event-log.js';
import type { Attempt, UserResult } from '../report/result-types.js';
import { attemptStatus } from '../report/verdicts.js';
import type { RunContext } from './run-context.js';

/** What has happened in one attempt, as the runner knows it. The runner decides from this; the log gets a masked copy. */
export class AttemptRecord {
  readonly #tracker: AttemptTracker;
  readonly #log: EventLog;

  constructor(
    { log, plan }: RunContext,
    test: PlannedTest,
    id: string,
    round: Round,
    devices: Record<number, DeviceInfo>,
  ) {
    const started = {
      type: 'test-started',
      test: test.id,
      attempt: id,
      devices,
      ...round,
      time: now(),
    } as const;
    const feature = plan.features.get(test.uri) as PlannedFeature;
    this.#tracker = new AttemptTracker(
      { plan: test, feature, attempts: [] },
      { ...log.header, time: started.time },
      started,
    );
    this.#log = log;
    log.append(started);
  }

  get result(): Attempt {
    return this.#tracker.result;
  }

  /** Gives that user's result so far. */
  add(user: number, event: UserEvent & Partial<Timed>): UserResult | undefined {
    const logged = Object.assign(event, { time: event.time ?? now(), attempt: this.result.id, user });
    this.#log.append(logged);
    return this.#tracker.apply(logged);
  }

  finish(): void {
    const { id, test, round } = this.result;
    const counted = round.delays?.isProbe ? undefined : test.plan.id;
    this.#log.emit({
      type: 'test-finished',
      attempt: id,
      test: counted,
      outcome: attemptStatus(this.result),
    });
  }
}
