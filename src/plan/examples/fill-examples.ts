import type { Examples, Scenario, TableRow } from '@cucumber/messages';
import { SetupError, type ProblemList } from '../../common/errors/problem.js';
import { OWN_NUMBER } from '../crowd.js';
import type { ParsedFile } from '../parse.js';
import { placeholdersIn, textsOf, wordingOf } from '../placeholders.js';
import { scenariosIn } from '../scenarios-in.js';
import { readTable } from './read-table.js';
import { namesFile, referenceOf } from './reference.js';
import type { Table } from './table.js';

/** Puts the rows of other files into the document. Gives the files that were read, by scenario id. */
export async function fillExamples(
  root: string,
  uri: string,
  { document, newId, remarks }: ParsedFile,
  problems: ProblemList,
): Promise<Map<string, string[]>> {
  const files = new Map<string, string[]>();
  for (const scenario of scenariosIn(document.feature)) {
    for (const examples of scenario.examples.filter(namesFile)) {
      const table = await problems.collect(() =>
        readTable(root, referenceOf(root, uri, examples), wantedBy(scenario)).catch((error: unknown) => {
          if (!(error instanceof SetupError)) throw error;
          const use = `${uri}:${examples.location.line} takes its examples from there.`;
          throw new SetupError(
            error.problems.map((each) => ({ ...each, fix: [each.fix ?? [], use].flat().join('\n') })),
          );
        }),
      );
      remarks.push(...(table?.remarks ?? []));
      // After a mistake, an empty row lets the feature's other checks run, with no complaint that it has none.
      setRows(examples, table ?? { columns: [], rows: [[]] }, newId);
      files.set(scenario.id, [...(files.get(scenario.id) ?? []), ...(table?.files ?? [])]);
    }
  }
  return files;
}

function wantedBy({ name, steps }: Scenario): string[] {
  const names = [name, ...steps.flatMap((step) => textsOf(wordingOf(step)))].flatMap(placeholdersIn);
  return [...new Set(names)].filter((each) => each !== OWN_NUMBER);
}

function setRows(examples: Examples, { columns, rows }: Table, newId: () => string): void {
  const location = { line: examples.location.line, column: (examples.location.column ?? 1) + 2 };
  const rowOf = (values: string[]): TableRow => ({
    id: newId(),
    location,
    cells: values.map((value) => ({ location, value })),
  });
  examples.tableHeader = rowOf(columns);
  examples.tableBody = rows.map(rowOf);
}
