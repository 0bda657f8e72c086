import { arch, platform } from 'node:os';
import type { Envelope, TestCase, Timestamp } from '@cucumber/messages';
import { exitCodeOf } from './exit-code.js';
import { readEvents } from './read-log.js';
import type { RunResult } from './result-types.js';
import { decisiveAttempt } from './verdicts.js';

const PROTOCOL_VERSION = '32.3.1';

function timestampOf(time: number): Timestamp {
  return { seconds: Math.floor(time / 1000), nanos: Math.round((time % 1000) * 1e6) };
}

/** A scenario that has started and not yet ended. */
interface Open {
  testCaseStartedId: string;
  unfinished: string[];
  running?: string;
}

/** Every user's Cucumber as one run: the sources, the definitions, one start, all cases, one end. */
export async function* cucumberMessages(run: RunResult, folder: string): AsyncGenerator<Envelope> {
  const attempts = new Set(run.tests.map((test) => decisiveAttempt(test)?.id));
  const runId = run.header.run;
  yield* preamble(run);
  for await (const event of readEvents(folder)) {
    if (
      event?.type === 'cucumber' &&
      attempts.has(event.attempt) &&
      (event.envelope.hook ?? event.envelope.stepDefinition)
    )
      yield event.envelope;
  }
  yield { testRunStarted: { id: runId, timestamp: timestampOf(run.header.time) } };

  const cases = new Map<string, TestCase>();
  const open = new Map<string, Open>();
  for await (const event of readEvents(folder)) {
    if (!event || !('user' in event) || !attempts.has(event.attempt)) continue;
    const user = `${event.attempt}/${event.user}`;
    const scenario = open.get(user);
    if (event.type === 'picture' && scenario) {
      const picture = { body: '', contentEncoding: 'BASE64', mediaType: 'image/png', url: event.path };
      yield {
        attachment: {
          ...picture,
          testCaseStartedId: scenario.testCaseStartedId,
          testStepId: event.testStepId,
        },
      } as Envelope;
    }
    if (event.type !== 'cucumber') continue;
    const {
      testCase,
      testCaseStarted,
      testStepStarted,
      testStepFinished,
      testCaseFinished,
      testRunHookStarted,
      ...rest
    } = event.envelope;
    if (testCase) cases.set(testCase.id, testCase);
    if (testCaseStarted) {
      open.set(user, {
        testCaseStartedId: testCaseStarted.id,
        unfinished: cases.get(testCaseStarted.testCaseId)?.testSteps.map(({ id }) => id) ?? [],
      });
      cases.delete(testCaseStarted.testCaseId);
    }
    if (scenario && testStepStarted) scenario.running = testStepStarted.testStepId;
    if (testStepFinished) scenario?.unfinished.shift();
    if (testCaseFinished) open.delete(user);
    if (testCase) yield { testCase: { ...testCase, testRunStartedId: runId } };
    else if (testRunHookStarted)
      yield { testRunHookStarted: { ...testRunHookStarted, testRunStartedId: runId } };
    else if (!(rest.hook ?? rest.stepDefinition ?? rest.testRunStarted ?? rest.testRunFinished))
      yield event.envelope;
  }
  const timestamp = timestampOf(run.end);
  for (const scenario of open.values()) yield* cutShort(scenario, timestamp);
  yield { testRunFinished: { testRunStartedId: runId, timestamp, success: exitCodeOf(run) === 0 } };
}

function* preamble({ header, tests }: RunResult): Generator<Envelope> {
  const product = (name: string, version?: string): { name: string; version?: string } => ({ name, version });
  yield {
    meta: {
      protocolVersion: PROTOCOL_VERSION,
      implementation: product('kraken', header.kraken),
      runtime: product('node.js', process.versions.node),
      os: product(platform()),
      cpu: product(arch()),
    },
  };
  for (const { uri, source, document } of new Set(tests.map(({ feature }) => feature))) {
    yield { source: { uri, data: source, mediaType: 'text/x.cucumber.gherkin+plain' } } as Envelope;
    yield { gherkinDocument: document };
  }
  const pickles = tests.flatMap(({ plan }) => plan.users.flatMap((user) => user.pickles));
  for (const pickle of new Map(pickles.map((each) => [each.id, each])).values()) yield { pickle };
}

/** Ends a scenario whose worker died, so that no reader takes it for passed. */
function* cutShort(
  { testCaseStartedId, unfinished, running }: Open,
  timestamp: Timestamp,
): Generator<Envelope> {
  for (const [index, testStepId] of unfinished.entries()) {
    if (testStepId !== running) yield { testStepStarted: { testCaseStartedId, testStepId, timestamp } };
    const outcome =
      index === 0
        ? { status: 'FAILED', message: "The user's process ended during this step." }
        : { status: 'SKIPPED' };
    yield {
      testStepFinished: {
        testCaseStartedId,
        testStepId,
        timestamp,
        testStepResult: { ...outcome, duration: { seconds: 0, nanos: 0 } },
      },
    } as Envelope;
  }
  yield { testCaseFinished: { testCaseStartedId, timestamp, willBeRetried: false } };
}
