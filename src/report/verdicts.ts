import { displayCommand } from '../common/text/phrases.js';
import { phaseOf } from '../plan/phases.js';
import { pathOfTest, type PlannedTest } from '../protocol/plan.js';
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

export const WORST_FIRST: StepStatus[] = [
  'failed',
  'ambiguous',
  'undefined',
  'pending',
  'interrupted',
  'skipped',
  'passed',
];

/** Whatever is not known to have passed or been skipped has been cut short. */
export function scenarioStatus({ steps, finished }: ScenarioResult): StepStatus {
  let worst = WORST_FIRST.indexOf(finished ? 'passed' : 'interrupted');
  for (const { status = 'interrupted' } of steps)
    if (status !== 'passed')
      worst = Math.min(worst, WORST_FIRST.indexOf(WORST_FIRST.includes(status) ? status : 'interrupted'));
  return WORST_FIRST[worst] ?? 'interrupted';
}

/** A user passes only on evidence: every step of every planned scenario ended, and passed. Set-up and clean-up may skip. */
export function userStatus({ plan, failures, scenarios, end, isIncomplete }: UserResult): UserStatus {
  if (failures.length > 0) return failures.every(({ kind }) => kind === 'blocked') ? 'blocked' : 'failed';
  const ended = scenarios.filter((scenario) => /^(passed|skipped)$/.test(scenarioStatus(scenario)));
  if (
    end === undefined ||
    isIncomplete ||
    new Set(ended.map(({ pickle }) => pickle)).size < plan.pickles.length
  )
    return 'interrupted';
  const skipped = scenarios.filter((scenario) => scenarioStatus(scenario) === 'skipped');
  return skipped.length === scenarios.length || skipped.some(({ pickle }) => phaseOf(pickle) === 'main')
    ? 'skipped'
    : 'passed';
}

/** A test is about all its users, so it has not passed if one was skipped. */
export function attemptStatus({ users }: Attempt): TestStatus {
  const statuses = users.map(userStatus);
  if (statuses.includes('failed') || statuses.includes('blocked')) return 'failed';
  return (['interrupted', 'skipped'] as const).find((status) => statuses.includes(status)) ?? 'passed';
}

/** The attempt that a test's status comes from: the worst, leaving out failures that a passing retry cancelled. */
export function decisiveAttempt({ attempts }: TestResult): Attempt | undefined {
  let standing: Attempt[] = [];
  let tries: Attempt[] = [];
  for (const attempt of attempts) {
    tries = attempt.round.retry ? [...tries, attempt] : [attempt];
    if (attemptStatus(attempt) === 'passed') standing = standing.filter((each) => !tries.includes(each));
    // Of several failed tries, the last one counts.
    else if (attemptStatus(attempt) === 'failed')
      standing = [...standing.filter((each) => !tries.includes(each)), attempt];
    else standing.push(attempt);
  }
  const [worst] = (['failed', 'interrupted', 'skipped'] as const).flatMap((status) =>
    standing.filter((each) => attemptStatus(each) === status),
  );
  return worst ?? attempts.at(-1);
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
export function attemptToShow(test: TestResult): Attempt | undefined {
  return testStatus(test) === 'flaky' ? failedAttempts(test)[0] : decisiveAttempt(test);
}

/** The failures that no step of a scenario has: of a BeforeAll hook, say, or of the check before the run. */
export function looseFailuresOf({ failures, scenarios }: UserResult): Failure[] {
  const inSteps = new Set(scenarios.flatMap(({ steps }) => steps).map(({ failure }) => failure));
  return failures.filter((failure) => !inSteps.has(failure));
}

export function durationOf({ start, end, users }: Attempt): number {
  return (end ?? Math.max(start, ...users.map((user) => user.end ?? user.current?.start ?? start))) - start;
}

/** The milliseconds that this user spent in sleep steps. */
export function timeSlept({ scenarios }: UserResult): number {
  const waits = scenarios.flatMap(({ steps }) => steps).flatMap((step) => step.waits);
  return waits.reduce((sum, { reason, since, time }) => sum + (reason === 'sleep' ? time - since : 0), 0);
}

/** The run's flags, with this test's own browser in place of a list. */
export function flagsToRerun(flags: string[], { browser }: PlannedTest): string[] {
  if (!browser) return flags;
  // For a list in the config, the flag would also override the browsers of single users.
  if (!flags.includes('--browser')) return [...flags, '--tags', `@browser:${browser}`];
  return [
    ...flags.filter((flag, index) => flag !== '--browser' && flags[index - 1] !== '--browser'),
    '--browser',
    browser,
  ];
}

/** The command that runs the failed tests again with the same values. Merged runs may need a line each. */
export function rerunCommand({ tests }: RunResult): string | undefined {
  const byOptions = new Map<string, string[]>();
  for (const test of tests.filter((each) => testStatus(each) === 'failed')) {
    const { flags = [], seed } = decisiveAttempt(test)?.header ?? {};
    const options = displayCommand([...flagsToRerun(flags, test.plan), '--seed', String(seed)]);
    byOptions.set(options, [...(byOptions.get(options) ?? []), pathOfTest(test.plan)]);
  }
  return (
    [...byOptions].map(([options, ids]) => `npx kraken run ${displayCommand(ids)} ${options}`).join('\n') ||
    undefined
  );
}
