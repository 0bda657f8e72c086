import type { Problem } from '../common/errors/problem.js';
import type { Platform } from '../protocol/plan.js';
import { healthOf, type Health } from './health.js';
import type {
  Failure,
  RunResult,
  StepStatus,
  TestResult,
  TestStatus,
  UserResult,
  UserStatus,
} from './result-types.js';
import { verdictOf } from './run-verdict.js';
import {
  countTests,
  decisiveAttempt,
  durationOf,
  rerunCommand,
  scenarioStatus,
  testStatus,
  userStatus,
} from './verdicts.js';

export interface UserSummary {
  id: number;
  platform: Platform;
  /** Such as "Firefox 153". */
  browser?: string;
  status: UserStatus;
  scenarios: { name: string; line: number; status: StepStatus }[];
  failures: Omit<Failure, 'time' | 'since' | 'isWait'>[];
  warnings: string[];
}

export interface TestSummary {
  id: string;
  name: string;
  file: string;
  line: number;
  tags: string[];
  status: TestStatus;
  /** In milliseconds. */
  duration: number;
  /** Names the test's folder under reports/. Absent if it did not run. */
  testScenarioId?: string;
  /** How often it ran, with retries. */
  attempts: number;
  /** With `--jitter`: what the failure depends on, and the command that replays it. */
  race?: { finding: string; replay: string };
  users: UserSummary[];
}

/** The contents of summary.json. */
export interface RunSummary {
  format: 1;
  run: string;
  status: 'passed' | 'failed' | 'error' | 'interrupted';
  exitCode: number;
  seed: number;
  startedAt: string;
  /** In milliseconds. */
  duration: number;
  counts: Record<'tests' | 'passed' | 'failed' | 'flaky' | 'skipped' | 'interrupted' | 'notRun', number>;
  tests: TestSummary[];
  problems: Problem[];
  rerun?: string;
  /** What `--browser` was given. */
  browser?: string;
  health?: Health;
}

export function summarize(run: RunResult): RunSummary {
  const { 'not run': notRun, ...counts } = countTests(run);
  const { status, exitCode } = verdictOf(run);
  return {
    format: 1,
    run: run.header.run,
    status,
    exitCode,
    seed: run.header.seed,
    startedAt: new Date(run.header.time).toISOString(),
    duration: Math.round(run.end - run.header.time),
    counts: { tests: run.tests.length, ...counts, notRun },
    tests: run.tests.map(summarizeTest),
    problems: run.problems,
    rerun: rerunCommand(run),
    browser: run.header.flags?.find((_flag, index, all) => all[index - 1] === '--browser'),
    health: healthOf(run),
  };
}

function summarizeTest(test: TestResult): TestSummary {
  const { id, name, uri, line, tags } = test.plan;
  const attempt = decisiveAttempt(test);
  return {
    id,
    name,
    file: uri,
    line,
    tags,
    status: testStatus(test),
    duration: attempt ? Math.round(durationOf(attempt)) : 0,
    testScenarioId: attempt?.id,
    attempts: test.attempts.length,
    race: attempt?.race,
    users: attempt?.users.map(summarizeUser) ?? [],
  };
}

function summarizeUser(user: UserResult): UserSummary {
  return {
    id: user.plan.id,
    platform: user.plan.platform,
    browser: user.browser?.title,
    status: userStatus(user),
    scenarios: user.scenarios.map((scenario) => ({
      name: scenario.pickle.name,
      line: scenario.line,
      status: scenarioStatus(scenario),
    })),
    failures: user.failures.map(({ kind, file, line, step, message, source, files, owner }) => ({
      owner,
      kind,
      file,
      line,
      step,
      message,
      source,
      files,
    })),
    warnings: user.warnings,
  };
}
