import type { AccessibilityViolation } from '../protocol/log-events.js';
import type { SourceLine } from '../protocol/plan.js';
import type { RunResult, TestResult } from './result-types.js';
import { attemptStatus, durationOf, failedAttempts, testStatus, timeSlept } from './verdicts.js';

const WEIGHTS = { passing: 30, stability: 30, sleeps: 15, selectors: 10, accessibility: 15 };
const SLOWEST_SHOWN = 5;

/** How far a suite can be trusted. Times are milliseconds. */
export interface Health {
  /** From 0 to 100: the weighted mean of the parts, and never above the share of tests that pass. */
  score: number;
  /** Each from 0 to 1. Accessibility is absent when no page was checked. */
  parts: Partial<Record<keyof typeof WEIGHTS, number>>;
  flaky: { test: string; failed: number; attempts: number }[];
  slowestTests: { test: string; duration: number }[];
  slowestSteps: (SourceLine & { step: string; duration: number })[];
  slept: number;
  brittleSelectors: (SourceLine & { message: string })[];
  accessibility: { address: string; violations: AccessibilityViolation[] }[];
}

function slowest<T extends { duration: number }>(items: Iterable<T>): T[] {
  return [...items]
    .sort((a, b) => b.duration - a.duration)
    .slice(0, SLOWEST_SHOWN)
    .map((item) => ({ ...item, duration: Math.round(item.duration) }));
}

function slowestSteps(tests: TestResult[]): Health['slowestSteps'] {
  const byLine = new Map<string, Health['slowestSteps'][number]>();
  for (const { plan, attempts } of tests) {
    for (const step of attempts
      .flatMap(({ users }) => users)
      .flatMap(({ scenarios }) => scenarios)
      .flatMap(({ steps }) => steps)) {
      // Waiting for another user is that user's slowness.
      const waited = step.waits.reduce(
        (sum, { reason, since, time }) => sum + (reason === 'sleep' ? 0 : time - since),
        0,
      );
      const duration = (step.end ?? 0) - (step.start ?? Infinity) - waited;
      const key = `${plan.uri}:${step.line}`;
      if (step.pickleStep && duration > (byLine.get(key)?.duration ?? 0))
        byLine.set(key, { file: plan.uri, line: step.line, step: step.keyword + step.text, duration });
    }
  }
  return slowest(byLine.values());
}

/** Undefined when no test ran. */
export function healthOf(run: RunResult): Health | undefined {
  const tests = run.tests.filter(({ attempts }) =>
    attempts.some((attempt) => /^(passed|failed)$/.test(attemptStatus(attempt))),
  );
  if (tests.length === 0) return undefined;
  const share = (matches: (test: TestResult) => boolean): number =>
    tests.filter(matches).length / tests.length;
  const everPassed = ({ attempts }: TestResult): boolean =>
    attempts.some((attempt) => attemptStatus(attempt) === 'passed');
  const isFlaky = (test: TestResult): boolean => everPassed(test) && failedAttempts(test).length > 0;

  const attempts = tests.flatMap((test) => test.attempts);
  const users = attempts.flatMap((attempt) => attempt.users);
  const slept = users.reduce((sum, user) => sum + timeSlept(user), 0);
  const total = attempts.reduce((sum, attempt) => sum + durationOf(attempt) * attempt.users.length, 0);
  const pages = new Map<string, AccessibilityViolation[]>();
  for (const { address, violations } of users.flatMap((user) => user.accessibility)) {
    pages.set(address, [
      ...new Map([...(pages.get(address) ?? []), ...violations].map((each) => [each.id, each])).values(),
    ]);
  }
  const accessibility = [...pages].map(([address, violations]) => ({ address, violations }));
  const brittleFiles = new Set(run.brittleSelectors.map(({ file }) => file));

  const parts: Health['parts'] = {
    passing: share(everPassed),
    stability: 1 - share(isFlaky),
    sleeps: 1 - slept / Math.max(total, 1),
    selectors: 1 - share(({ plan }) => brittleFiles.has(plan.uri)),
    ...(pages.size > 0 && {
      accessibility: accessibility.filter(({ violations }) => violations.length === 0).length / pages.size,
    }),
  };
  const weighted = Object.entries(parts).map(([name, value]) => ({
    value,
    weight: WEIGHTS[name as keyof typeof WEIGHTS],
  }));
  const mean =
    weighted.reduce((sum, { value, weight }) => sum + value * weight, 0) /
    weighted.reduce((sum, { weight }) => sum + weight, 0);
  const statuses = run.tests.map(testStatus).filter((status) => status !== 'skipped');
  const passes = statuses.filter((status) => status === 'passed' || status === 'flaky');
  // With a missing shard or a damaged log, the tests that are not known may all have failed.
  const passed = run.problems.length > 0 ? 0 : passes.length / Math.max(statuses.length, 1);
  return {
    score: Math.floor(Math.min(mean, passed) * 100 + 1e-9),
    parts,
    flaky: tests.filter(isFlaky).map((test) => ({
      test: test.plan.id,
      failed: failedAttempts(test).length,
      attempts: test.attempts.length,
    })),
    slowestTests: slowest(
      tests.map((test) => ({
        test: test.plan.id,
        duration: test.attempts.reduce((sum, attempt) => sum + durationOf(attempt), 0) / test.attempts.length,
      })),
    ),
    slowestSteps: slowestSteps(tests),
    slept: Math.round(slept),
    brittleSelectors: run.brittleSelectors,
    accessibility,
  };
}
