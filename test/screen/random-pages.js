// What the property tests of the screen share. SEED and RUNS draw other pages, and more.
import fc from 'fast-check';
import { expect } from 'vitest';
import { catchFailuresAt, caughtFailures } from '../support/caught-failures.js';
import { feature, Project, UNCHECKED } from '../support/project.js';
import { site } from '../support/site.js';
import { LOG } from './pages.js';

export const SEED = Number(process.env.SEED ?? 12);
export const sample = (arbitrary, runs) =>
  fc.sample(arbitrary, { seed: SEED, numRuns: Number(process.env.RUNS ?? runs) });
export const oneOf = (choices) => fc.constantFrom(...Object.values(choices));

const FIRST_LINE = 4;

/** Opens each case's `page`, and runs the steps that it `passes` and then those that it `fails`. Gives those that did not. */
export async function wrongVerdicts(cases, { browser = 'chrome', viewport, waitTimeout = 1 } = {}) {
  const url = await site(Object.fromEntries(cases.map(({ page }, index) => [`/${index}`, LOG + page])));
  const lines = cases
    .flatMap(({ page, passes = [], fails = [] }, index) => [
      { step: `I navigate to page "${url}/${index}"`, mustPass: true, page },
      ...passes.map((step) => ({ step, mustPass: true, page })),
      ...fails.map((step) => ({ step, mustPass: false, page })),
    ])
    .map((each, index) => ({ ...each, line: FIRST_LINE + index }));
  const project = new Project({
    'kraken.config.json': { browser, viewport, screenshots: 'off', waitTimeout },
    'features/a.feature': feature({ '1 web': lines.map(({ step }) => step) }),
    ...catchFailuresAt(lines.map(({ line }) => line)),
  });
  const result = await project.run([], UNCHECKED);
  expect(
    result.summary?.tests.map(({ status }) => status),
    result.output,
  ).toEqual(['passed']);
  const errors = new Map(caughtFailures(project).map(({ line, message }) => [line, message]));
  return lines
    .filter(({ line, mustPass }) => errors.has(line) === mustPass)
    .map(({ line, step, page }) => `${step}: ${errors.get(line) ?? 'passed'} on ${page}`);
}
