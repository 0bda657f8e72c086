// The run as Cucumber Messages. They are drawn from the results, and not copied from the workers, so that
// they also tell of what no worker could: a test that failed the precheck, a process that died, a lost shard.
import { arch, platform } from 'node:os';
import type { Envelope, GherkinDocument, Pickle } from '@cucumber/messages';
import { formatProblem } from '../common/errors/problem.js';
import { describeFailure } from './describe-failure.js';
import type { Attempt, RunResult, UserResult } from './result-types.js';
import { verdictOf } from './run-verdict.js';
import { scenarioMessages, timestampOf, type ScenarioToReport } from './scenario-messages.js';
import { decisiveAttempt, looseFailuresOf, userStatus } from './verdicts.js';

const PROTOCOL_VERSION = '32.3.1';
/** Stands for all failures outside any step. */
const OWN_HOOK = 'kraken/hook';
const OWN_URI = 'kraken';

/** Every user's Cucumber as one run: the sources, the definitions, one start, all cases, one end. */
export function* cucumberMessages(run: RunResult): Generator<Envelope> {
  const { status, objections } = verdictOf(run);
  const [runId, end] = [run.header.run, run.end];
  const told = run.tests.map((test) => ({ test, tries: triesUpTo(decisiveAttempt(test)) }));
  yield* preamble(run);
  const own = objections.length > 0 ? ownFeature() : undefined;
  if (own) yield* own.envelopes;
  yield { hook: { id: OWN_HOOK, name: 'Kraken', sourceReference: { uri: OWN_URI, location: { line: 0 } } } };
  for (const user of told.flatMap(({ tries }) => tries).flatMap(({ users }) => users))
    yield* definitionsOf(user);
  yield { testRunStarted: { id: runId, timestamp: timestampOf(run.header.time) } };

  const tell = (scenario: ScenarioToReport): Generator<Envelope> =>
    scenarioMessages(scenario, runId, OWN_HOOK);
  for (const { test, tries } of told) {
    for (const [number, attempt] of tries.entries())
      for (const user of attempt.users)
        for (const scenario of scenariosOf(attempt, user))
          yield* tell({ ...scenario, attempt: number, willBeRetried: number < tries.length - 1 });
    if (tries.length > 0) continue;
    for (const { id, pickles } of test.plan.users)
      for (const pickle of pickles)
        yield* tell({ id: `${test.plan.id}/${id}/${pickle.id}`, pickle, time: end });
  }
  if (own)
    yield* tell({
      id: `${own.pickle.id}/case`,
      pickle: own.pickle,
      time: end,
      failure: objections.map(formatProblem).join('\n\n'),
    });
  yield {
    testRunFinished: { testRunStartedId: runId, timestamp: timestampOf(end), success: status === 'passed' },
  };
}

/** Formatters fail on a definition that they were not told of, so one whose line was lost is made up. */
function definitionsOf({ definitions, scenarios }: UserResult): Envelope[] {
  const known = new Map(definitions.map((each) => [(each.hook ?? each.stepDefinition)?.id, each]));
  const sourceReference = { uri: OWN_URI, location: { line: 0 } };
  for (const { hookId, stepDefinitionIds = [] } of scenarios.flatMap(({ testCase }) => testCase.testSteps))
    for (const id of hookId === undefined ? stepDefinitionIds : [hookId]) {
      if (known.has(id)) continue;
      const pattern = { source: '', type: 'CUCUMBER_EXPRESSION' };
      known.set(
        id,
        (hookId === undefined
          ? { stepDefinition: { id, pattern, sourceReference } }
          : { hook: { id, sourceReference } }) as Envelope,
      );
    }
  return [...known.values()];
}

/** The attempt, after those that it is a retry of. */
function triesUpTo(attempt: Attempt | undefined): Attempt[] {
  if (!attempt) return [];
  const upTo = attempt.test.attempts.slice(0, attempt.test.attempts.indexOf(attempt) + 1);
  return upTo.slice(
    Math.max(
      0,
      upTo.findLastIndex(({ round }) => !round.retry),
    ),
  );
}

/** Each planned scenario. A failure outside any step is reported in the last one. */
function scenariosOf(attempt: Attempt, user: UserResult): ScenarioToReport[] {
  const loose = looseFailuresOf(user).map(describeFailure);
  const isCutInStep = user.scenarios.some(({ steps }) =>
    steps.some(({ status }) => status === 'interrupted'),
  );
  if (userStatus(user) === 'interrupted' && !isCutInStep) loose.push('This user did not get to the end.');
  return user.plan.pickles.map((pickle, index, all) => ({
    id: `${attempt.id}/${user.plan.id}/scenario${index + 1}`,
    pickle,
    result: user.scenarios.find((scenario) => scenario.pickle === pickle),
    time: user.end ?? attempt.start,
    failure: index === all.length - 1 && loose.length > 0 ? loose.join('\n\n') : undefined,
  }));
}

function sourceOf(uri: string, data: string): Envelope {
  return { source: { uri, data, mediaType: 'text/x.cucumber.gherkin+plain' } } as Envelope;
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
  for (const { uri, source, document } of new Map(
    tests.map(({ feature }) => [feature.uri, feature]),
  ).values()) {
    yield sourceOf(uri, source);
    yield { gherkinDocument: document };
  }
  const pickles = tests.flatMap(({ plan }) => plan.users.flatMap((user) => user.pickles));
  for (const pickle of new Map(pickles.map((each) => [each.id, each])).values()) yield { pickle };
}

/** Formatters show only scenarios, so a failure of the whole run gets a scenario of its own. */
function ownFeature(): { envelopes: Envelope[]; pickle: Pickle } {
  const [name, language, location] = ['The run as a whole', 'en', { line: 2 }];
  const scenario = {
    id: 'kraken/scenario',
    keyword: 'Scenario',
    name,
    description: '',
    location,
    tags: [],
    steps: [],
    examples: [],
  };
  const gherkinDocument: GherkinDocument = {
    uri: OWN_URI,
    comments: [],
    feature: {
      keyword: 'Feature',
      name: 'Kraken',
      description: '',
      language,
      location: { line: 1 },
      tags: [],
      children: [{ scenario }],
    },
  };
  const pickle: Pickle = {
    id: 'kraken/pickle',
    uri: OWN_URI,
    name,
    language,
    location,
    steps: [],
    tags: [],
    astNodeIds: [scenario.id],
  };
  return {
    envelopes: [sourceOf(OWN_URI, `Feature: Kraken\n  Scenario: ${name}\n`), { gherkinDocument }, { pickle }],
    pickle,
  };
}
