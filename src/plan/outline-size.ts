import type { Feature, FeatureChild, Scenario } from '@cucumber/messages';
import { Budget, MAX_EXAMPLE_ROWS, pastLimit } from './limits.js';
import { placeholdersIn, textsOf, wordingOf } from './placeholders.js';

/** Refuses a feature whose rows and backgrounds would multiply past the limits, before Gherkin compiles it. */
export function checkOutlines(file: string, feature: Feature): void {
  const budget = new Budget();
  const check = (children: readonly FeatureChild[], inherited: number): void => {
    const shared = inherited + (children[0]?.background?.steps.length ?? 0);
    for (const { rule, scenario } of children) {
      if (rule) check(rule.children, shared);
      if (!scenario) continue;
      const place = { file, line: scenario.location.line };
      const rows = scenario.examples.reduce((sum, { tableBody }) => sum + tableBody.length, 0);
      if (rows > MAX_EXAMPLE_ROWS)
        throw pastLimit(
          place,
          'this scenario has',
          MAX_EXAMPLE_ROWS,
          'example rows',
          'Share the rows among several features.',
        );
      budget.spend(
        place,
        Math.max(rows, 1) * (shared + scenario.steps.length),
        rows && charactersOf(scenario),
      );
    }
  };
  check(feature.children, 0);
}

function charactersOf({ name, steps, examples }: Scenario): number {
  const text = [name, ...steps.flatMap((step) => textsOf(wordingOf(step)))].join('\n');
  const uses = new Map<string, number>();
  for (const column of placeholdersIn(text)) uses.set(column, (uses.get(column) ?? 0) + 1);
  let total = 0;
  for (const { tableHeader, tableBody } of examples) {
    const weights = tableHeader?.cells.map(({ value }) => uses.get(value) ?? 0) ?? [];
    for (const { cells } of tableBody)
      total += cells.reduce(
        (sum, { value }, index) => sum + value.length * (weights[index] ?? 0),
        text.length,
      );
  }
  return total;
}
