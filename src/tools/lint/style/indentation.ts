import type { Step } from '@cucumber/messages';
import { z } from 'zod';
import { count } from '../../../common/text/phrases.js';
import { kindOf } from '../dialect.js';
import { isWrittenRow, type Tagged, type WrittenFile } from '../written-file.js';
import { amount, editLine, ruleWith, type EditedLines, type StyleFinding } from './rule.js';

const optional = amount.optional();
const schema = z.strictObject({
  Feature: amount.default(0),
  Rule: amount.default(0),
  Background: amount.default(0),
  Scenario: amount.default(0),
  Step: amount.default(2),
  Examples: amount.default(0),
  example: amount.default(2),
  given: optional,
  when: optional,
  then: optional,
  and: optional,
  but: optional,
  'feature tag': optional,
  'rule tag': optional,
  'scenario tag': optional,
  'examples tag': optional,
});

interface Expectation {
  line: number;
  what: string;
  width: number;
  step?: Step;
}

const widthOf = (text = ''): number => text.length - text.trimStart().length;

export const indentation = ruleWith(
  schema.prefault({}),
  (widths) =>
    function* (file): Iterable<StyleFinding> {
      for (const { line, what, width, step } of expectations(file, widths)) {
        const actual = widthOf(file.lines[line - 1]);
        if (actual === width) continue;
        yield {
          line,
          message: `this ${what} is indented by ${actual}, not ${width}`,
          fix: width === 0 ? 'Start it at the margin.' : `Indent it by ${count(width, 'space')}.`,
          edit: (draft) => {
            editLine(line, (text) => ' '.repeat(width) + text.trimStart())(draft);
            if (step) moveArgument(draft, file, step, width - actual);
          },
        };
      }
    },
);

function* expectations(file: WrittenFile, widths: z.output<typeof schema>): Iterable<Expectation> {
  if (file.feature)
    yield* heading(file.feature, 'Feature', widths.Feature, widths['feature tag'] ?? widths.Feature);
  for (const rule of file.rules) yield* heading(rule, 'Rule', widths.Rule, widths['rule tag'] ?? widths.Rule);

  for (const { kind, node, rule } of file.blocks) {
    const extra = rule ? Math.max(0, widths.Rule - widths.Feature) : 0;
    for (const step of node.steps) {
      const width = (widths[kindOf(step, file.dialect)] ?? widths.Step) + extra;
      yield { line: step.location.line, what: 'step', width, step };
    }
    if (kind === 'Background') {
      yield { line: node.location.line, what: kind, width: widths.Background + extra };
      continue;
    }
    const what = kind === 'Definition' ? kind : 'Scenario';
    yield* heading(node, what, widths.Scenario + extra, (widths['scenario tag'] ?? widths.Scenario) + extra);
    for (const examples of node.examples) {
      const tagWidth = widths['examples tag'];
      yield* heading(
        examples,
        'Examples line',
        widths.Examples + extra,
        tagWidth === undefined ? undefined : tagWidth + extra,
      );
      for (const row of [examples.tableHeader ?? [], examples.tableBody].flat()) {
        if (isWrittenRow(file, row))
          yield { line: row.location.line, what: 'row', width: widths.example + extra };
      }
    }
  }
}

function* heading(
  node: Tagged,
  what: string,
  width: number,
  tagWidth: number | undefined,
): Iterable<Expectation> {
  yield { line: node.location.line, what, width };
  if (tagWidth === undefined) return;
  for (const line of new Set(node.tags.map(({ location }) => location.line))) {
    yield { line, what: 'tag line', width: tagWidth };
  }
}

/** A table or doc string moves with its step. A doc string's text is measured from its opening fence. */
function moveArgument(
  draft: EditedLines,
  file: WrittenFile,
  { dataTable, docString }: Step,
  distance: number,
): void {
  const move = (line: number, margin: number): void =>
    editLine(line, (text) => {
      const rest = text.slice(Math.min(margin, widthOf(text)));
      return rest && ' '.repeat(Math.max(0, margin + distance)) + rest;
    })(draft);

  for (const { location } of dataTable?.rows ?? [])
    move(location.line, widthOf(file.lines[location.line - 1]));
  if (!docString) return;
  const start = docString.location.line;
  const margin = widthOf(file.lines[start - 1]);
  for (let line = start; line <= (file.docStrings.get(start) ?? 0); line++) move(line, margin);
}
