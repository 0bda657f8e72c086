import { compile, type Dialect } from '@cucumber/gherkin';
import type { Feature, Pickle, Scenario } from '@cucumber/messages';
import { SetupError } from '../../common/errors/problem.js';
import { inline } from '../../plan/definitions/inline.js';
import type { DefinitionLibrary } from '../../plan/definitions/library.js';
import { namesFile } from '../../plan/examples/reference.js';
import { Budget } from '../../plan/limits.js';
import { wordingOf } from '../../plan/placeholders.js';
import { inDialect } from './keywords.js';
import { stepNode } from './nodes.js';
import { sameSteps } from './same-steps.js';

/** The outline with its calls filled in and its placeholders left open, where that can be done. */
export function plainOutline(
  file: string,
  outline: Scenario,
  library: DefinitionLibrary,
  dialect: Dialect,
): Scenario | undefined {
  const scope = { library, budget: new Budget(), values: new Map<string, string>() };
  try {
    const steps = outline.steps.flatMap(
      (step) =>
        inline(wordingOf(step), { file, line: step.location.line }, scope)?.map((each) =>
          stepNode(inDialect(each.origin.keyword, each.type, dialect), each, step.location),
        ) ?? step,
    );
    // The rows are now written out, so the name of their file is dropped.
    const examples = outline.examples.map((each) =>
      namesFile({ ...each, tableHeader: undefined }) ? { ...each, name: '' } : each,
    );
    return { ...outline, steps, examples };
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

/** False where a row decides which definition is called, or a column has the name of a property in one. */
export function givesPickles(scenario: Scenario, planned: Pickle[]): boolean {
  const feature: Feature = { ...scenario, tags: [], language: '', children: [{ scenario }] };
  const rows = new Map(
    compile({ feature, comments: [] }, '', () => '').map((each) => [each.astNodeIds[1], each]),
  );
  // Gherkin would trim such a cell.
  const isPadded = scenario.examples.some(({ tableBody }) =>
    tableBody.some(({ cells }) => cells.some(({ value }) => /^[^\S\n]|[^\S\n]$/.test(value))),
  );
  return (
    !isPadded &&
    planned.every(({ name, steps, astNodeIds }) => {
      const row = rows.get(astNodeIds[1]);
      return row?.name === name && sameSteps(row.steps, steps);
    })
  );
}
