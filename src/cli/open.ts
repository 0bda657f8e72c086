import { SetupError } from '../common/errors/problem.js';
import { count, quote } from '../common/text/phrases.js';
import { hasDisplay } from '../devices/web/virtual-display.js';
import { NETWORK_TAG } from '../plan/browser-needs.js';
import { stepsById } from '../plan/steps-by-id.js';
import type { Flags } from '../project/overrides.js';
import type { StopReason, Stops } from '../protocol/live.js';
import { PLATFORMS, type Plan, type PlannedTest } from '../protocol/plan.js';
import { consoleReporter } from '../report/console/console-reporter.js';
import { problemText } from '../report/console/labels.js';
import { printable, Terminal } from '../report/console/terminal.js';
import type { Listener } from '../report/event-log.js';
import { failuresOf } from '../report/failure-order.js';
import type { Prompt } from '../runner/live-test.js';
import { runTests } from '../runner/run.js';
import { relativeAddress } from '../steps/address.js';
import { quoteValue } from '../values/syntax.js';
import { withInterrupts } from './interrupts.js';
import type { Io } from './io.js';
import { LineReader } from './prompt/line-reader.js';
import { PromptSession } from './prompt/session.js';

type OpenOptions = Flags & { users?: string; headless?: boolean };

const MOST_USERS = 25;

function platformsOf(written = '2'): string[] {
  const platforms = /^\d+$/.test(written)
    ? Array<string>(Math.min(Number(written), MOST_USERS + 1)).fill('web')
    : written
        .toLowerCase()
        .split(/[\s,]+/)
        .map((name) => name.replace(/^@/, ''));
  if (
    platforms.length > 0 &&
    platforms.length <= MOST_USERS &&
    platforms.every((name) => PLATFORMS.some((each) => each === name))
  )
    return platforms;
  throw new SetupError({
    cause: `--users cannot be ${quote(written)}`,
    fix: `Give a number from 1 to ${MOST_USERS}, or a platform for each user, such as web,mobile,api.`,
  });
}

function startOf(baseUrl: string | undefined, hasWebServer: boolean): string | undefined {
  return baseUrl ? relativeAddress(new URL(baseUrl).href, baseUrl) : hasWebServer ? '/' : undefined;
}

/** Each web user gets a link, since any step may be typed. */
function startingFeature(platforms: string[], address: string | undefined): string {
  const scenarios = platforms.flatMap((platform, index) => [
    `@user${index + 1} @${platform}${platform === 'web' ? ` ${NETWORK_TAG}` : ''}`,
    `Scenario: User ${index + 1}`,
    ...(platform === 'web' && address !== undefined
      ? [`Given I navigate to page ${quoteValue(address)}`]
      : []),
  ]);
  return [`Feature: ${count(platforms.length, 'user')}`, ...scenarios].join('\n');
}

/** Users stop before the first step at or after the line, and otherwise after their last. */
function stopsAt(line: number, { uri, users }: PlannedTest, plan: Plan): Omit<Stops, 'atFailure'> {
  const document = plan.features.get(uri)?.document;
  const written = document && stepsById(document);
  const steps = users
    .flatMap(({ pickles }) => pickles)
    .flatMap((pickle) =>
      pickle.steps.map(({ id, astNodeIds }) => ({
        id,
        line: written?.get(astNodeIds[0] ?? '')?.location.line ?? 0,
      })),
    );
  const first = Math.min(...steps.filter((step) => step.line >= line).map((step) => step.line));
  return { before: steps.filter((step) => step.line === first).map(({ id }) => id), atEnd: true };
}

function headingOf(reason: StopReason, user: number, users: number, isFeature: boolean): string {
  if (reason === 'end')
    return isFeature
      ? 'The test has got as far as it can.'
      : `${count(users, 'user')} ${users === 1 ? 'is' : 'are'} ready.`;
  return `User ${user} has ${reason === 'failure' ? 'failed' : 'reached the line'}, and all users are stopped.`;
}

export default async function open(
  io: Io,
  target: string | undefined,
  { users, headless, ...flags }: OpenOptions,
): Promise<number> {
  const [terminal, reader] = [new Terminal(io.stdout, io.env), new LineReader(io)];
  const [feature, line] =
    (!/^https?:/.test(target ?? '') && /^.*\.feature(?::(\d+))?$/s.exec(target ?? '')) || [];
  if (feature !== undefined && users !== undefined)
    throw new SetupError({
      cause: '--users does not go with a feature, which has its own.',
      fix: 'Leave out one of the two.',
    });
  const platforms = platformsOf(users);
  const hasDesktop = process.platform !== 'linux' || hasDisplay();
  const headed = !headless && (flags.headed === true || (reader.isInteractive && hasDesktop));
  const ended = new AbortController();
  let [plan, exitCode]: [Plan | undefined, number] = [undefined, 2];

  const prompt: Prompt = {
    stopsOf: (test) => stopsAt(Number(line ?? Infinity), test, plan as Plan),
    async open(test, reason, user) {
      const session = new PromptSession(test, terminal, reader, false);
      if (feature === undefined) session.leftOutTags = [NETWORK_TAG];
      await session.run(
        headingOf(reason, user, test.attempt.users.length, feature !== undefined),
        reason === 'end' ? (test.attempt.users[0]?.plan.id ?? user) : user,
      );
      exitCode = !reader.isInteractive && (session.hasFailed || reason === 'failure') ? 1 : 0;
      ended.abort();
    },
  };
  const report = consoleReporter(terminal);
  // There is no verdict to print, and what is cut short at the end is of no interest.
  const listener: Listener = (event, results) => {
    if (ended.signal.aborted || event.type === 'run-finished') return terminal.showFooter(undefined);
    if (event.type !== 'test-finished') report(event, results);
  };

  return withInterrupts(
    () => undefined,
    async ({ interrupt, force }) => {
      const { problems, tests } = await runTests({
        ...io,
        paths: feature === undefined ? [] : [feature],
        inline:
          feature === undefined
            ? ({ baseUrl, webServer }) =>
                new Map([
                  [
                    'kraken open',
                    startingFeature(
                      platforms,
                      target === undefined
                        ? startOf(baseUrl, webServer !== undefined)
                        : relativeAddress(target, baseUrl),
                    ),
                  ],
                ])
            : undefined,
        takesAll: true,
        flags,
        config: {
          headed,
          debug: true,
          precheck: false,
          retries: 0,
          repeat: 1,
          jitter: false,
          screenshots: 'off',
          a11y: false,
        },
        onPlanned(planned) {
          plan = planned;
          if (planned.tests.length > 1)
            planned.notes.push(
              `${feature} has several tests, and this is the first. Choose another by a line: ${feature}:LINE`,
            );
          planned.tests = planned.tests.slice(0, 1).map((test) => ({ ...test, skip: false }));
        },
        dryRun: false,
        leavesNoReport: true,
        formats: [],
        promptFor: () => prompt,
        listeners: [listener],
        interrupt: AbortSignal.any([interrupt, ended.signal]),
        force,
      });
      if (problems.length > 0)
        terminal.print(problems.map((problem) => problemText(terminal.colors, problem)).join('\n\n'));
      else if (!ended.signal.aborted && !interrupt.aborted)
        for (const { failure } of tests.flatMap(({ attempts }) => attempts).flatMap(failuresOf))
          terminal.print(printable(failure.message));
      return interrupt.aborted ? 130 : problems.length > 0 ? 2 : exitCode;
    },
  );
}
