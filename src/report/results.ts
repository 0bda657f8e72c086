import type { LogEvent, LoggedUserEvent, Totals } from '../protocol/log-events.js';
import type { PlannedFeature, Shard } from '../protocol/plan.js';
import { AttemptTracker } from './attempt-tracker.js';
import type { Attempt, EventOf, RunResult, TestResult, UserResult } from './result-types.js';
import { shardProblems } from './shards.js';
import { attemptStatus } from './verdicts.js';

/** Folds the event log into results. Every report is drawn from these, live or from a file. */
export class Results {
  readonly run: RunResult;
  readonly #features = new Map<string, PlannedFeature>();
  readonly #tests = new Map<string, TestResult>();
  readonly #attempts = new Map<string, Attempt>();
  readonly #trackers = new Map<string, AttemptTracker>();

  #header: EventOf<'run-started'>;
  /** One of the runs in a merged log did not finish. */
  #cutShort = false;
  /** What the log has had of its current run. */
  #totals: Totals = { tests: 0, attempts: 0, problems: 0 };
  readonly #shards: Shard[] = [];
  #hasLostLines = false;
  /** The first logs of format 1 cannot show that a damaged line did not matter. */
  #lacksTotals = false;

  constructor(header: EventOf<'run-started'>) {
    this.#header = header;
    this.run = { header, tests: [], problems: [], brittleSelectors: [], end: header.time, state: 'running' };
  }

  get totals(): Totals {
    return { ...this.#totals };
  }

  /** For a log that was read from a file: adds what is wrong with it as a whole to the run's problems. */
  endOfLog(damagedLines: number): void {
    if (this.#hasLostLines || (damagedLines > 0 && this.#lacksTotals))
      this.run.problems.push({
        cause: 'The event log has lost lines, so it cannot show that the run passed.',
        fix: 'Use a whole copy of it, or run the tests again.',
      });
    if (this.run.header.isMerged) this.run.problems.push(...shardProblems(this.#shards));
  }

  attempt(id: string): Attempt | undefined {
    return this.#attempts.get(id);
  }

  userOf({ attempt, user }: LoggedUserEvent): UserResult | undefined {
    return this.attempt(attempt)?.users.find(({ plan }) => plan.id === user);
  }

  apply(event: LogEvent): void {
    this.run.end = Math.max(this.run.end, event.time);
    if ('user' in event) {
      this.#trackers.get(event.attempt)?.apply(event);
      return;
    }
    switch (event.type) {
      case 'run-started':
        if (event.run === this.#header.run && this.run.state === 'running') break;
        if (event.shard) this.#shards.push(event.shard);
        this.#totals = { tests: 0, attempts: 0, problems: 0 };
        this.#cutShort ||= this.run.state !== 'finished';
        this.#header = event;
        this.run.state = 'running';
        break;
      case 'race':
        Object.assign(this.attempt(event.attempt) ?? {}, {
          race: { finding: event.finding, replay: event.replay },
        });
        break;
      case 'brittle-selector':
        this.run.brittleSelectors.push({ file: event.file, line: event.line, message: event.message });
        break;
      case 'feature':
        this.#features.set(event.feature.uri, event.feature);
        break;
      case 'test-planned':
        this.#plan(event);
        break;
      case 'test-started':
        this.#start(event);
        break;
      case 'test-finished':
        this.#finish(event);
        break;
      case 'problem':
        this.run.problems.push({ ...event.problem, cause: event.problem.cause });
        this.#totals.problems++;
        break;
      case 'run-finished':
        this.#hasLostLines ||= Object.entries(event.totals ?? {}).some(
          ([name, total]) => this.#totals[name as keyof Totals] !== total,
        );
        this.#lacksTotals ||= !event.totals && !this.#header.isMerged;
        this.run.state = event.interrupted || this.#cutShort ? 'interrupted' : 'finished';
        break;
      default:
    }
  }

  #finish({ attempt: id, test, outcome, time }: EventOf<'test-finished'>): void {
    if (!this.attempt(id)) {
      this.#hasLostLines = true;
      if (test !== undefined)
        this.#start({ type: 'test-started', test, attempt: id, devices: {}, retry: 0, time });
    }
    const attempt = this.attempt(id);
    this.#trackers.delete(id);
    if (!attempt) return;
    attempt.end = time;
    const status = attemptStatus(attempt);
    if (outcome === undefined || outcome === status) return;
    this.#hasLostLines = true;
    if (status !== 'failed') for (const user of attempt.users) user.isIncomplete = true;
  }

  #plan({ test: plan }: EventOf<'test-planned'>): void {
    const feature = this.#features.get(plan.uri);
    if (feature) this.#totals.tests++;
    else this.#hasLostLines = true;
    if (!feature || this.#tests.has(plan.id)) return;
    const test: TestResult = { plan, feature, attempts: [] };
    this.#tests.set(plan.id, test);
    this.run.tests.push(test);
  }

  #start(started: EventOf<'test-started'>): void {
    const test = this.#tests.get(started.test);
    this.#hasLostLines ||= !test;
    if (!test) return;
    this.#totals.attempts++;
    const tracker = new AttemptTracker(test, this.#header, started);
    if (!started.delays?.isProbe) test.attempts.push(tracker.result);
    this.#attempts.set(started.attempt, tracker.result);
    this.#trackers.set(started.attempt, tracker);
  }
}
