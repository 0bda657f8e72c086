import { beforeAll, expect, test } from 'vitest';
import { Project, UNCHECKED } from './project.js';

/**
 * Runs many short scenarios as one user, and makes a test of each. A case is a list of steps that must
 * pass. If its last item is `{ step: message }`, that step must then fail with that message.
 */
export function runScenarios(platform, cases, setUp) {
  const run = {};
  const stepsOf = (steps) => steps.map((step) => (typeof step === 'string' ? step : Object.keys(step)[0]));
  const lines = ['Feature: Steps'];
  const lastLines = cases.map((steps, index) => {
    lines.push(`@user1 @${platform}`, `Scenario: ${index}`);
    let last;
    for (const step of stepsOf(steps)) {
      last = lines.length + 1;
      lines.push(...`* ${step}`.split('\n'));
    }
    return last;
  });
  beforeAll(async () => {
    const { files, args, env } = await setUp();
    run.project = new Project({ 'features/a.feature': lines.join('\n'), ...files });
    run.result = await run.project.run(args, { ...UNCHECKED, ...env });
    expect(run.result.summary?.problems, run.result.output).toEqual([]);
  }, 600_000);

  cases.forEach((steps, index) => {
    const [message] = typeof steps.at(-1) === 'string' ? [] : Object.values(steps.at(-1));
    test(`${stepsOf(steps).at(-1).split('\n')[0]} ${message ? 'fails' : 'passes'}`, () => {
      const { scenarios, failures } = run.result.summary.tests[0].users[0];
      const own = failures.filter(
        ({ line }) => line > (lastLines[index - 1] ?? 0) && line <= lastLines[index],
      );
      expect(own.map((failure) => [failure.line, failure.message])).toEqual(
        message ? [[lastLines[index], expect.stringContaining(message)]] : [],
      );
      expect(scenarios[index].status).toMatch(message ? /^(failed|pending)$/ : /^passed$/);
    });
  });

  /** The patterns of these topics' steps that never ended with this status. */
  run.neverEnded = (status, topics) => {
    const envelopes = run.result.events().flatMap(({ envelope }) => envelope ?? []);
    const patterns = new Map(
      envelopes.flatMap(({ stepDefinition }) =>
        stepDefinition ? [[stepDefinition.id, stepDefinition.pattern.source]] : [],
      ),
    );
    const testSteps = new Map(
      envelopes
        .flatMap(({ testCase }) => testCase?.testSteps ?? [])
        .map(({ id, stepDefinitionIds }) => [id, patterns.get(stepDefinitionIds?.[0])]),
    );
    const ended = envelopes
      .filter(({ testStepFinished }) => testStepFinished?.testStepResult.status === status)
      .map(({ testStepFinished }) => testSteps.get(testStepFinished.testStepId));
    return topics
      .flatMap((topic) => topic.steps.map(({ pattern, expression }) => expression ?? pattern))
      .filter((pattern) => !ended.includes(pattern));
  };
  return run;
}

export const table = (step, ...rows) => [step, ...rows.map((row) => `| ${row} |`)].join('\n');
export const docString = (step, text) => `${step}\n"""\n${text}\n"""`;
