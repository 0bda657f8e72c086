import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import { StepError } from '../../errors/step-errors.js';
import { count } from '../../text/phrases.js';
import type { Actor, StepTopic, Violation } from '../step.js';

const TARGETS_KEPT = 5;

/** Runs axe-core on the current page, and records what it finds for the report. */
export async function checkAccessibility({
  driver,
  reportAccessibility,
  uncharged,
}: Actor): Promise<Violation[]> {
  const source = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
  const script = `if (!window.axe) { ${source}\n} return axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations);`;
  const found = (await uncharged(() => driver.executeScript(script, []))) as AxeResults['violations'];
  const violations = found.map(({ id, impact, help, nodes }) => ({
    id,
    impact: impact ?? 'minor',
    help,
    targets: nodes.slice(0, TARGETS_KEPT).map(({ target }) => target.flat().join(' ')),
  }));
  reportAccessibility((await driver.getUrl()).replace(/\?[^#]*/, ''), violations);
  return violations;
}

export const accessibilitySteps: StepTopic = {
  title: 'Web: accessibility',
  platforms: ['web'],
  steps: [
    {
      pattern: 'the page should be accessible',
      about: "Fails on any violation of axe-core's default rules.",
      async run(actor) {
        const violations = await checkAccessibility(actor);
        const lines = violations.map(
          ({ id, impact, help, targets }) => `  ${help} (${id}, ${impact}): ${targets.join(', ')}`,
        );
        if (violations.length > 0)
          throw new StepError(
            `The page breaks ${count(violations.length, 'accessibility rule')}:\n${lines.join('\n')}`,
          );
      },
    },
  ],
};
