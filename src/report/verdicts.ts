import { displayCommand } from '../text/phrases.js';
import type {
  Attempt,
  Failure,
  RunResult,
  ScenarioResult,
  StepStatus,
  TestResult,
  TestStatus,
  UserResult,
  UserStatus,
} from './result-types.js';

const WORST_FIRST: StepStatus[] = ['failed', 'ambiguous', 'undefined', 'pending', 'interrupted', 'skipped'];

export function scenarioStatus({ steps, finished }: ScenarioResult): StepStatus {
  const statuses = new Set([...steps.map(({ status }) => status), finished ? 'passed' : 'interrupted']);
  return WORST_FIRST.find((status) => statuses.has(status)) ?? 'passed';
}

/** A user passes only on evidence: every planned scenario ran to its end, and nothing failed. */
export function userStatus({ plan, failures, scenarios, end }: UserResult): UserStatus {
  if (failures.length > 0) return failures.every(({ kind }) => kind === 'blocked') ? 'blocked' : 'failed';
  const statuses = scenarios.map(scenarioStatus);
  if (end === undefined || scenarios.length < plan.pickles.length || statuses.includes('interrupted'))
    return 'interrupted';
  return statuses.every((status) => status === 'skipped') ? 'skipped' : 'passed';
}

export function attemptStatus({ users }: Attempt): TestStatus {
  const statuses = users.map(userStatus);
  if (statuses.includes('failed') || statuses.includes('blocked')) return 'failed';
  if (statuses.includes('interrupted')) return 'interrupted';
  return statuses.every((status) => status === 'skipped') ? 'skipped' : 'passed';
}

/** The attempt that a test's status comes from: a failure that no retry made good, or else the last. */
export function decisiveAttempt({ attempts }: TestResult): Attempt | undefined {
  const finals = attempts.filter((_attempt, index) => !attempts[index + 1]?.round.retry);
  return finals.find((attempt) => attemptStatus(attempt) === 'failed') ?? attempts.at(-1);
}

export function failedAttempts({ attempts }: TestResult): Attempt[] {
  return attempts.filter((attempt) => attemptStatus(attempt) === 'failed');
}

export function testStatus(test: TestResult): TestStatus {
  const decisive = decisiveAttempt(test);
  const status = decisive ? attemptStatus(decisive) : test.plan.skip ? 'skipped' : 'not run';
  return status === 'passed' && failedAttempts(test).length > 0 ? 'flaky' : status;
}

export function countTests({ tests }: RunResult): Record<TestStatus, number> {
  const counts = { failed: 0, flaky: 0, interrupted: 0, 'not run': 0, skipped: 0, passed: 0 };
  for (const test of tests) counts[testStatus(test)]++;
  return counts;
}

/** The attempt most worth reading: the decisive one, or for a flaky test the one that failed. */
export function tellingAttempt(test: TestResult): Attempt | undefined {
  return testStatus(test) === 'flaky' ? failedAttempts(test)[0] : decisiveAttempt(test);
}

/** In the order in which they happened, with those that only followed from another's last. */
export function failuresOf({ users }: Attempt): { user: UserResult; failure: Failure }[] {
  const rank = ({ kind }: Failure): number => Number(kind === 'blocked');
  return users
    .flatMap((user) => user.failures.map((failure) => ({ user, failure })))
    .sort((a, b) => rank(a.failure) - rank(b.failure) || a.failure.time - b.failure.time);
}

export function durationOf({ start, end, users }: Attempt): number {
  return (end ?? Math.max(start, ...users.map((user) => user.end ?? user.current?.start ?? start))) - start;
}

/** The milliseconds that this user spent in sleep steps. */
export function timeSlept({ scenarios }: UserResult): number {
  const waits = scenarios.flatMap(({ steps }) => steps).flatMap((step) => step.waits);
  return waits.reduce((sum, { reason, since, time }) => sum + (reason === 'sleep' ? time - since : 0), 0);
}

/** The command that runs the failed tests again with the same values. Merged runs may need a line each. */
export function rerunCommand({ tests }: RunResult): string | undefined {
  const byOptions = new Map<string, string[]>();
  for (const test of tests.filter((each) => testStatus(each) === 'failed')) {
    const { flags = [], seed } = decisiveAttempt(test)?.header ?? {};
    const options = displayCommand([...flags, '--seed', String(seed)]);
    byOptions.set(options, [...(byOptions.get(options) ?? []), test.plan.id]);
  }
  return (
    [...byOptions].map(([options, ids]) => `npx kraken run ${displayCommand(ids)} ${options}`).join('\n') ||
    undefined
  );
}
