import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import { count } from '../../common/text/phrases.js';
import type { AccessibilityViolation } from '../../protocol/log-events.js';
import { requireLoadedScreen } from '../../screen/check.js';
import { NotYet, withoutRetry } from '../../screen/retry.js';
import { expectThat } from '../screen/expect.js';
import type { Actor, StepTopic } from '../step.js';

const TARGETS_KEPT = 5;

async function violationsOf({ driver, untimed }: Actor): Promise<AccessibilityViolation[]> {
  const source = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
  const script = `if (!window.axe) { ${source}\n} return axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations);`;
  const found = (await untimed(() => driver.executeScript(script, []))) as AxeResults['violations'];
  return found.map(({ id, impact, help, nodes }) => ({
    id,
    impact: impact ?? 'minor',
    help,
    targets: nodes.slice(0, TARGETS_KEPT).map(({ target }) => target.flat().join(' ')),
  }));
}

async function record(
  { driver, reportAccessibility }: Actor,
  violations: AccessibilityViolation[],
): Promise<void> {
  reportAccessibility((await driver.getUrl()).replace(/\?[^#]*/, ''), violations);
}

/** Runs axe-core on the current page, and records what it finds for the report. */
export async function checkAccessibility(actor: Actor): Promise<void> {
  await record(actor, await violationsOf(actor));
}

/** axe-core is slow, so without a time of its own the step looks once. */
async function expectAccessible(actor: Actor): Promise<void> {
  let violations: AccessibilityViolation[] | undefined;
  const attempt = async (): Promise<void> => {
    requireLoadedScreen(await actor.screen.doubt());
    violations = await violationsOf(actor);
    const lines = violations.map(
      ({ id, impact, help, targets }) => `  ${help} (${id}, ${impact}): ${targets.join(', ')}`,
    );
    if (violations.length > 0)
      throw new NotYet(`The page breaks ${count(violations.length, 'accessibility rule')}`, lines.join('\n'));
  };
  try {
    await ((actor.timing.within ?? actor.timing.lasting) === undefined
      ? withoutRetry(attempt)
      : expectThat(actor, attempt));
  } finally {
    if (violations) await record(actor, violations);
  }
}

export const accessibilitySteps: StepTopic = {
  title: 'Web: accessibility',
  platforms: ['web'],
  steps: [
    {
      pattern: 'the page should be accessible',
      about: "Fails on any violation of axe-core's default rules.",
      example: 'the page should be accessible',
      isCheck: true,
      run: expectAccessible,
    },
  ],
};
