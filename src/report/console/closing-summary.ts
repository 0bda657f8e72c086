import { groupBy } from '../../common/group-by.js';
import { count, formatDuration, indent, listOf, nameUsers } from '../../common/text/phrases.js';
import { EXACT_WAITS_TAG } from '../../protocol/plan.js';
import { pathOfTest } from '../../protocol/plan.js';
import { describeRace } from '../describe-attempt.js';
import { describeOwner } from '../describe-failure.js';
import { failuresOf, foldedFailuresOf, likenessOf } from '../failure-order.js';
import { healthOf } from '../health.js';
import type { Attempt, Failure, RunResult, StepResult, TestStatus, UserResult } from '../result-types.js';
import { REPORTS } from '../run-folder.js';
import { isBelowMinScore } from '../run-verdict.js';
import {
  attemptToShow,
  countTests,
  failedAttempts,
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

const VERBS: Partial<Record<Failure['kind'], [one: string, several: string]>> = {
  blocked: ['was blocked', 'were blocked'],
  environment: ['lost its environment', 'lost their environment'],
};

/** What a run ends with: each failure, the counts, the seed, and how to run the failures again. */
export function closingSummary(
  colors: Colors,
  run: RunResult,
  folder = `${REPORTS}/${run.header.run}`,
): string {
  const failed = run.tests
    .flatMap((test) => attemptToShow(test) ?? [])
    .filter((attempt) => failuresOf(attempt).some(({ failure }) => failure.kind !== 'setup'));
  const blocks = [
    ...failed.map((attempt, index) => failedTest(colors, folder, attempt, index + 1)),
    ...run.problems.map((problem) => problemText(colors, problem)),
    totals(colors, run, folder),
  ];
  return `\n${blocks.join('\n\n')}`;
}

function failedTest(colors: Colors, folder: string, attempt: Attempt, number: number): string {
  const { plan } = attempt.test;
  const failures = foldedFailuresOf(attempt).map(({ user, failure, users }) =>
    indent(failureBlock(colors, folder, user, failure, users), 3),
  );
  const title = printable(`${number}) ${pathOfTest(plan)} › ${plan.name}`);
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

const MOST_VARIANTS = 3;

/** For a failure that stands for several: the first line in which each of the others' messages differs. */
function otherMessages(colors: Colors, user: UserResult, failure: Failure, alike: UserResult[]): string[] {
  const own = failure.message.split('\n');
  const differenceOf = ({ failures }: UserResult): string | undefined =>
    failures
      .find((each) => likenessOf(each) === likenessOf(failure))
      ?.message.split('\n')
      .find((line) => !own.includes(line));
  const variants =
    failure.kind === 'blocked'
      ? []
      : [...groupBy(alike, differenceOf)].filter(([line]) => line !== undefined);
  const lines = variants.map(([line = '', users]) =>
    printable(`${nameUsers(users.map(({ plan }) => plan.id))}: ${line.trim()}`),
  );
  return [
    colors.dim(
      `This is user ${user.plan.id}'s${lines.length > 0 ? '. These differ:' : ', and the others are alike.'}`,
    ),
    ...lines.slice(0, MOST_VARIANTS).map((line) => indent(line, 2)),
    ...(lines.length > MOST_VARIANTS
      ? [colors.dim(`  and ${lines.length - MOST_VARIANTS} more, in the report`)]
      : []),
  ];
}

function failureBlock(
  colors: Colors,
  folder: string,
  user: UserResult,
  failure: Failure,
  alike: UserResult[],
): string {
  const { kind, file, line, step, message, source, files, owner } = failure;
  const paint = kind === 'blocked' ? colors.yellow : colors.red;
  const devices = [...new Set(alike.map((each) => each.plan.browser ?? each.plan.platform))];
  const verb = VERBS[kind]?.[alike.length > 1 ? 1 : 0] ?? 'failed';
  const details = [
    printable(message),
    ...(source ? [colors.dim(`at ${source.file}:${source.line}`)] : []),
    ...(owner ? [printable(describeOwner(owner))] : []),
    ...files.map((path) => colors.dim(`${path.endsWith('.png') ? 'Picture' : 'Saved'}: ${folder}/${path}`)),
    ...(alike.length > 1 ? otherMessages(colors, user, failure, alike) : []),
  ];
  return [
    `${paint(`${nameUsers(alike.map((each) => each.plan.id))} (${listOf(devices)}) ${verb}`)} at ${printable(file)}:${line}`,
    ...(step ? [indent(colors.bold(printable(step)), 2)] : []),
    indent(details.join('\n'), 2),
  ].join('\n');
}

/** Kraken cannot tell whether a step of the project's own is a negative check, of this user or of another. */
function sleepsCutBeforeOwnSteps({ users }: Attempt): number {
  const steps = users.flatMap(({ scenarios }) => scenarios).flatMap((scenario) => scenario.steps);
  const lastOwn = steps
    .filter(({ pickleStep, definition }) => pickleStep && definition)
    .reduce((latest, { end = 0 }) => Math.max(latest, end), 0);
  // A pause's step may get the time back, in a wait of its own.
  const isCut = ({ waits }: StepResult): boolean =>
    waits.some(
      ({ since, planned = 0, time }) =>
        time <= lastOwn && since + planned > (waits.at(-1)?.time ?? time) + 10,
    );
  return steps.filter((step) => step.status === 'passed' && isCut(step)).length;
}

function totals(colors: Colors, run: RunResult, folder: string): string {
  const { seed, dryRun, minScore, shard } = run.header;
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
  const attempts = run.tests.flatMap((test) => test.attempts);
  const webUsers = attempts.flatMap((attempt) => attempt.users).filter(({ plan }) => plan.platform === 'web');
  const slept = run.header.smartWaits ? 0 : webUsers.reduce((sum, user) => sum + timeSlept(user), 0);
  const cut = attempts.reduce((sum, attempt) => sum + sleepsCutBeforeOwnSteps(attempt), 0);
  const row = (label: string, text: string): string => `${colors.dim(label.padEnd(7))} ${text}`;
  return [
    `${colors.bold(parts.join(', ') || 'No tests to run')} ${colors.dim(size)}`,
    ...(run.state === 'finished' ? [] : [colors.yellow('The run did not finish.')]),
    ...(run.problems.length > 0 && parts.length > 0
      ? [
          colors.red(
            `The run has not passed: see the ${run.problems.length === 1 ? 'problem' : 'problems'} above.`,
          ),
        ]
      : []),
    ...(shard ? [row('Shard', `${shard.index} of ${shard.total}`)] : []),
    ...(cut > 0
      ? [
          row(
            'Sleeps',
            `--smart-waits cut ${count(cut, 'sleep')} in or before steps of the project's own. If those check that nothing happens, tag them ${EXACT_WAITS_TAG}.`,
          ),
        ]
      : []),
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
