import type { Scenario } from '@cucumber/messages';
import { didYouMean } from '../../../common/text/nearest.js';
import { quote } from '../../../common/text/phrases.js';
import { OWN_NUMBER } from '../../../plan/crowd.js';
import { isWrittenRow } from '../written-file.js';
import { noOptions, ruleWith } from './rule.js';

export const unusedVariables = ruleWith(
  noOptions,
  (_options, { isProperty }) =>
    function* (file) {
      for (const scenario of file.scenarios) {
        const headers = scenario.examples.flatMap(({ tableHeader }) => tableHeader ?? []);
        if (headers.length === 0) continue;
        const columns = headers.flatMap(({ cells }) => cells.map(({ value }) => value));
        const texts = fillableTexts(scenario);
        const appears = (part: string): boolean => texts.some(({ text }) => text.includes(part));

        // A table in another file may serve other scenarios with its other columns.
        for (const { cells, location } of headers.filter((header) => isWrittenRow(file, header))) {
          for (const { value } of cells) {
            if (!value || appears(`<${value}>`)) continue;
            yield {
              line: location.line,
              message: `the column ${quote(value)} is never used`,
              fix: `Use <${value}>, or remove the column.`,
            };
          }
        }
        for (const { text, line } of texts) {
          for (const [, name = ''] of text.matchAll(/<([^<>\n]+)>/g)) {
            const isMarkup = /^[/!?\s]|[/\s]$|=/.test(name) || appears(`</${name}>`);
            if (columns.includes(name) || name === OWN_NUMBER || isMarkup || isProperty(name)) continue;
            yield {
              line,
              message: `<${name}> is neither a column of the examples nor a property`,
              fix: didYouMean(name, columns) ?? 'Add the column.',
            };
          }
        }
      }
    },
);

/** Every text in which Gherkin fills in a row's values. */
function fillableTexts({ name, location, steps }: Scenario): { text: string; line: number }[] {
  return [
    { text: name, line: location.line },
    ...steps.flatMap(({ text, location: { line }, dataTable, docString }) => [
      { text, line },
      { text: docString?.content ?? '', line },
      { text: docString?.mediaType ?? '', line },
      ...(dataTable?.rows ?? []).flatMap((row) =>
        row.cells.map(({ value }) => ({ text: value, line: row.location.line })),
      ),
    ]),
  ];
}
