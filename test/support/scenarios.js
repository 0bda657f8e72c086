import { expect, test } from 'vitest';
import { caughtFailures, catchFailuresAt } from './caught-failures.js';
import { Project, UNCHECKED } from './project.js';
import { beforeSelected } from './selection.js';

/**
 * Runs many short scenarios as one user, and makes a test of each. A case is a list of steps that must
 * pass. If its last item is `{ step: message }`, that step must then fail with that message. `wordsFor` gives a step's
 * words in the test's name. With `sharesBrowser`, a case that passes leaves its browser to the next, which saves
 * making it clean. An unexpected failure then skips the cases up to the next one that is to fail. With
 * `catchesFailures` too, so does a case that fails as it should.
 */
export function runScenarios(platform, cases, setUp, options = {}) {
  const { wordsFor = (step) => step, sharesBrowser, catchesFailures } = options;
  const run = {};
  const stepsOf = (steps) => steps.map((step) => (typeof step === 'string' ? step : Object.keys(step)[0]));
  const messageOf = (steps) =>
    typeof steps.at(-1) === 'string' ? undefined : Object.values(steps.at(-1))[0];
  const nameOf = (steps) =>
    `${stepsOf(steps).map(wordsFor).join(', ')}: ${messageOf(steps) ? `fails with ${messageOf(steps)}` : 'passes'}`.replace(
      /\s+/g,
      ' ',
    );
  const byName = new Map(cases.map((steps) => [nameOf(steps), steps]));
  /** For each case that ran: its position, and its first and last steps' lines. */
  const places = new Map();

  beforeSelected(
    [...byName.keys()],
    async (names) => {
      const lines = ['Feature: Steps'];
      let [index, isOpen] = [-1, false];
      for (const name of names) {
        isOpen &&= stepsOf(byName.get(name))[0].startsWith('I navigate');
        if (!isOpen) lines.push(`@user1 @${platform}`, `Scenario: ${++index}`);
        const place = { index, first: lines.length + (isOpen ? 1 : 0) };
        isOpen = sharesBrowser && (catchesFailures || !messageOf(byName.get(name)));
        for (const step of stepsOf(byName.get(name))) {
          place.last = lines.length + 1;
          lines.push(...`* ${step}`.split('\n'));
        }
        places.set(name, place);
      }
      const { files, args, env } = await setUp();
      const failing = names
        .filter((name) => messageOf(byName.get(name)))
        .map((name) => places.get(name).last);
      run.project = new Project({
        'features/a.feature': lines.join('\n'),
        ...(catchesFailures && catchFailuresAt(failing)),
        ...files,
      });
      run.result = await run.project.run(args, { ...UNCHECKED, ...env });
      expect(run.result.summary?.problems, run.result.output).toEqual([]);
    },
    600_000,
  );

  for (const [name, steps] of byName)
    test(name, () => {
      const [{ index, first, last }, message] = [places.get(name), messageOf(steps)];
      const { scenarios, failures } = run.result.summary.tests[0].users[0];
      const own = [...failures, ...caughtFailures(run.project)].filter(
        ({ line }) => line >= first && line <= last,
      );
      expect(own.map((failure) => [failure.line, failure.message])).toEqual(
        message
          ? [[last, expect[message instanceof RegExp ? 'stringMatching' : 'stringContaining'](message)]]
          : [],
      );
      const { line: start, status } = scenarios[index];
      expect(
        failures.filter(({ line }) => line >= start && line < first),
        'It was skipped',
      ).toEqual([]);
      const endsLater = failures.some(
        ({ line }) => line > last && line < (scenarios[index + 1]?.line ?? Infinity),
      );
      expect(status).toMatch((message && !catchesFailures) || endsLater ? /^(failed|pending)$/ : /^passed$/);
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
