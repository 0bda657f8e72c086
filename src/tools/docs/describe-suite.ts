import type { Script } from '../../plan/choreography/script.js';
import { stepsById } from '../../plan/steps-by-id.js';
import type { Note } from '../../protocol/log-events.js';
import {
  pathOfTest,
  type Plan,
  type PlannedFeature,
  type PlannedTest,
  type PlannedUser,
  type Platform,
} from '../../protocol/plan.js';
import type { RunResult, StepStatus, TestStatus, UserResult } from '../../report/result-types.js';
import { decisiveAttempt, testStatus } from '../../report/verdicts.js';
import { sequenceOf, type Exchange } from './sequence.js';

export interface StepDoc {
  keyword: string;
  text: string;
  table?: string[][];
  docString?: string;
  /** The `Definition:` calls that it came from, outermost first. */
  under?: string[];
  status?: StepStatus;
  error?: string;
  notes?: Note[];
}

export interface TestDoc {
  id: string;
  name: string;
  /** The rule's own name and description, where the test is one. */
  rule?: { name: string; description: string };
  tags: string[];
  status?: TestStatus;
  users: { id: number; platform: Platform; scenarios: { name: string; steps: StepDoc[] }[] }[];
  signals: Exchange[];
}

export interface FeatureDoc {
  file: string;
  name: string;
  description: string;
  tests: TestDoc[];
}

const dedent = (text = ''): string => text.replace(/^[ \t]+/gm, '').trim();

/** What the documentation says, in any format. With a run, verdicts and notes are added where the steps are still the same. */
export function describeSuite(
  plan: Plan,
  scriptOf: (test: PlannedTest, feature: PlannedFeature) => Script,
  run: RunResult | undefined,
): FeatureDoc[] {
  // Of a test that ran on several browsers, a result that is no pass comes last, and so is the one shown.
  const passesFirst = run?.tests.toSorted(
    (a, b) => Number(testStatus(b) === 'passed') - Number(testStatus(a) === 'passed'),
  );
  const results = new Map(passesFirst?.map((test) => [pathOfTest(test.plan), test]));
  const features = new Map<string, FeatureDoc>();
  for (const test of plan.tests) {
    const feature = plan.features.get(test.uri) as PlannedFeature;
    const node = feature.document.feature;
    const rule = node?.children.find((child) => child.rule?.location.line === test.line)?.rule;
    const wording = ({ users }: PlannedTest): string =>
      JSON.stringify(users.map(({ pickles }) => pickles.map(({ steps }) => steps.length)));
    const found = results.get(test.id);
    const result = found && wording(found.plan) === wording(test) ? found : undefined;
    const users = result && decisiveAttempt(result)?.users;
    const doc = features.get(test.uri) ?? {
      file: test.uri,
      name: node?.name || test.uri,
      description: dedent(node?.description),
      tests: [],
    };
    features.set(test.uri, doc);
    doc.tests.push({
      id: test.id,
      name: test.name,
      rule: rule && { name: rule.name, description: dedent(rule.description) },
      tags: test.tags.filter((tag) => !/^@(user[\d-]+|web|mobile|api)$/.test(tag)),
      status: run && (result ? testStatus(result) : 'not run'),
      users: test.users.map((user, index) => describeUser(user, feature, users?.[index])),
      signals: sequenceOf(scriptOf(test, feature)),
    });
  }
  return [...features.values()];
}

function describeUser(
  { id, platform, pickles, origins }: PlannedUser,
  { document }: PlannedFeature,
  result: UserResult | undefined,
): TestDoc['users'][number] {
  const written = stepsById(document);
  const scenarios = pickles.map(({ name, steps }, position) => {
    const outcomes = result?.scenarios[position]?.steps.filter(({ pickleStep }) => pickleStep);
    return {
      name,
      steps: steps.map(({ id: stepId, text, argument, astNodeIds }, index): StepDoc => {
        const origin = origins?.[stepId];
        const outcome = outcomes?.[index];
        return {
          keyword: (origin?.keyword ?? written.get(astNodeIds[0] ?? '')?.keyword ?? '').trim(),
          text,
          table: argument?.dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value)),
          docString: argument?.docString?.content,
          under: origin?.calls.map((call) => call.text),
          status: outcome?.status,
          error: outcome?.failure?.message,
          notes: outcome?.notes.length ? outcome.notes : undefined,
        };
      }),
    };
  });
  return { id, platform, scenarios };
}
