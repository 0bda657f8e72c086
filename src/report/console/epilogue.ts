import { count, formatDuration, indent } from '../../text/phrases.js';
import type { Attempt, Failure, RunResult, TestStatus, UserResult } from '../result-types.js';
import { describeRace } from '../describe-attempt.js';
import { describeOwner } from '../describe-failure.js';
import { isBelowMinScore } from '../exit-code.js';
import { healthOf } from '../health.js';
import { REPORTS } from '../run-folder.js';
import {
  countTests,
  failedAttempts,
  tellingAttempt,
  failuresOf,
  rerunCommand,
  testStatus,
  timeSlept,
} from '../verdicts.js';
import { problemText } from './labels.js';
import { printable, type Colors } from './terminal.js';

const STATUS_COLORS: Record<TestStatus, 'red' | 'yellow' | 'green'> = {
  failed: 'red',
  flaky: 'yellow',
  interrupted: 'yellow',
  'not run': 'yellow',
  skipped: 'yellow',
  passed: 'green',
};

const MUCH_SLEEP = 5000;

const VERBS: Partial<Record<Failure['kind'], string>> = {
  blocked: 'was blocked',
  environment: 'lost its environment',
};

/** What a run ends with: each failure, the counts, the seed, and how to run the failures again. */
export function epilogue(colors: Colors, run: RunResult, folder = `${REPORTS}/${run.header.run}`): string {
  const failed = run.tests
    .flatMap((test) => tellingAttempt(test) ?? [])
    .filter((attempt) => failuresOf(attempt).some(({ failure }) => failure.kind !== 'setup'));
  const blocks = [
    ...failed.map((attempt, index) => failedTest(colors, folder, attempt, index + 1)),
    ...run.problems.map((problem) => problemText(colors, problem)),
    totals(colors, run, folder),
  ];
  return `\n${blocks.join('\n\n')}`;
}

function failedTest(colors: Colors, folder: string, attempt: Attempt, number: number): string {
  const { id, name } = attempt.test.plan;
  const failures = failuresOf(attempt).map(({ user, failure }) =>
    indent(failureBlock(colors, folder, user, failure), 3),
  );
  const title = printable(`${number}) ${id} › ${name}`);
  const heading =
    testStatus(attempt.test) === 'flaky'
      ? colors.yellow(`${title} (flaky: it passed on a retry)`)
      : colors.red(title);
  const race = describeRace(attempt);
  const often = attempt.round.repeat
    ? colors.dim(` failed ${failedAttempts(attempt.test).length} of ${attempt.test.attempts.length} times`)
    : '';
  return [colors.bold(heading) + often, ...failures, ...(race ? [indent(printable(race), 3)] : [])].join(
    '\n\n',
  );
}

function failureBlock(colors: Colors, folder: string, { plan }: UserResult, failure: Failure): string {
  const { kind, file, line, step, message, source, files, owner } = failure;
  const paint = kind === 'blocked' ? colors.yellow : colors.red;
  const details = [
    printable(message),
    ...(source ? [colors.dim(`at ${source.file}:${source.line}`)] : []),
    ...(owner ? [printable(describeOwner(owner))] : []),
    ...files.map((path) => colors.dim(`${path.endsWith('.png') ? 'Picture' : 'Saved'}: ${folder}/${path}`)),
  ];
  return [
    `${paint(`user ${plan.id} (${plan.platform}) ${VERBS[kind] ?? 'failed'}`)} at ${printable(file)}:${line}`,
    ...(step ? [indent(colors.bold(printable(step)), 2)] : []),
    indent(details.join('\n'), 2),
  ].join('\n');
}

function totals(colors: Colors, run: RunResult, folder: string): string {
  const { seed, dryRun, minScore } = run.header;
  const health = (): string => `${healthOf(run)?.score ?? 100} of 100`;
  const counts = Object.entries(countTests(run)) as [TestStatus, number][];
  const parts = counts
    .filter(([, amount]) => amount > 0)
    .map(([status, amount]) =>
      dryRun && status === 'skipped'
        ? colors.green(`${amount} ready to run`)
        : colors[STATUS_COLORS[status]](`${amount} ${status}`),
    );
  const users = run.tests.reduce((sum, { plan }) => sum + plan.users.length, 0);
  const size = `(${count(run.tests.length, 'test')}, ${count(users, 'user')}, ${formatDuration(run.end - run.header.time)})`;
  const rerun = rerunCommand(run);
  const webUsers = run.tests
    .flatMap(({ attempts }) => attempts.flatMap((attempt) => attempt.users))
    .filter(({ plan }) => plan.platform === 'web');
  const slept = run.header.smartWaits ? 0 : webUsers.reduce((sum, user) => sum + timeSlept(user), 0);
  const row = (label: string, text: string): string => `${colors.dim(label.padEnd(7))} ${text}`;
  return [
    `${colors.bold(parts.join(', ') || 'No tests to run')} ${colors.dim(size)}`,
    ...(dryRun ? [] : [row('Seed', String(seed)), row('Report', `${folder}/index.html`)]),
    ...(minScore === undefined
      ? []
      : [
          row(
            'Health',
            isBelowMinScore(run)
              ? colors.red(`${health()}, below the minimum of ${minScore}. The report shows why.`)
              : health(),
          ),
        ]),
    ...(rerun && !dryRun ? [row('Rerun', printable(rerun))] : []),
    ...(slept >= Math.max(MUCH_SLEEP, (run.end - run.header.time) / 5)
      ? [
          row(
            'Slept',
            `${formatDuration(slept)} in fixed waits. --smart-waits ends those when the page is quiet.`,
          ),
        ]
      : []),
  ].join('\n');
}
