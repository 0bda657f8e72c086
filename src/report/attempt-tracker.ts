import type { LoggedUserEvent } from '../protocol/log-events.js';
import type { Attempt, EventOf, TestResult, UserResult } from './result-types.js';
import { UserTracker } from './user-tracker.js';

/** Builds the result of one attempt from its events. */
export class AttemptTracker {
  readonly result: Attempt;
  readonly #users: Map<number, UserTracker>;

  constructor(test: TestResult, header: EventOf<'run-started'>, started: EventOf<'test-started'>) {
    const { attempt: id, devices, time: start, retry, repeat, delays } = started;
    const users = test.plan.users.map((plan): UserResult => ({
      plan,
      device: devices[plan.id],
      scenarios: [],
      failures: [],
      definitions: [],
      network: [],
      output: [],
      warnings: [],
      accessibility: [],
    }));
    this.result = { id, test, round: { retry, repeat, delays }, header, signals: new Map(), start, users };
    this.#users = new Map(users.map((user) => [user.plan.id, new UserTracker(user, test.feature, header)]));
  }

  /** Gives the result of the user that the event is about. */
  apply(event: LoggedUserEvent): UserResult | undefined {
    if (event.type === 'sent' || event.type === 'received') this.#noteSignal(event);
    const user = this.#users.get(event.user);
    user?.apply(event);
    return user?.result;
  }

  /** The two ends of a signal come from different processes, in either order. */
  #noteSignal(event: EventOf<'sent' | 'received'>): void {
    const { signals } = this.result;
    const { id, kind, text, time, user } = event;
    if (kind === 'value') return;
    if (kind === 'checkpoint' && event.type === 'sent') return;
    const half =
      event.type === 'sent'
        ? { kind, text, from: user, to: event.to ?? user, payload: event.payload, sent: time }
        : { kind, text, from: event.from, to: user, received: time };
    // A checkpoint has many receivers.
    const key = kind === 'checkpoint' ? `${id} ${user}` : id;
    signals.set(key, Object.assign(signals.get(key) ?? {}, half));
  }
}
