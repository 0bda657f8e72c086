import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SetupError } from '../../dist/common/errors/problem.js';
import { matchPattern, parsePattern } from '../../dist/plan/definitions/pattern.js';
import { csvRows } from '../../dist/plan/examples/csv.js';
import { jsonRows } from '../../dist/plan/examples/json.js';
import { markdownRows } from '../../dist/plan/examples/markdown.js';
import { tableOf } from '../../dist/plan/examples/table.js';
import { stepsById } from '../../dist/plan/steps-by-id.js';
import { Project } from '../support/project.js';
import { F, planned, scenario } from './planned.js';

const RUNS = { seed: 8, numRuns: 400 };
const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 16, size: 'max' }).map((all) => all.join(''));
const read = (reader, text) => {
  const request = { file: 't', text, wanted: ['a', 'b'] };
  return tableOf(reader(request), request);
};

test('a call gives back the quoted values that it was made with', () => {
  const value = textOf('a', ' to ', '\\"', '\\\\', '<b>', '$&');
  const pattern = parsePattern('say "<a>" to <b> now', {});
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(Object.fromEntries(matchPattern(pattern, `say "${a}" to "${b}" now`))).toEqual({
        a,
        b: `"${b}"`,
      });
    }),
    RUNS,
  );
});

test('a table comes back from CSV with any separator, from JSON and from Markdown', () => {
  const cell = textOf('x', ',', ';', '\t', '|', '"', '\n', ' ', 'é').map((text) => `x${text}x`);
  const table = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(table, fc.constantFrom(',', ';', '\t', '|'), (rows, separator) => {
      const csv = rows.map((row) => row.map((text) => `"${text.replaceAll('"', '""')}"`).join(separator));
      expect(read(csvRows, [`a${separator}b`, ...csv].join('\n')).rows).toEqual(rows);
      expect(read(jsonRows, JSON.stringify(rows.map(([a, b]) => ({ a, b })))).rows).toEqual(rows);
      const flat = rows.map((row) => row.map((text) => text.replaceAll('\n', ' ')));
      const markdown = flat.map((row) => row.map((text) => text.replaceAll('|', '\\|')).join(' | '));
      expect(read(markdownRows, ['a|b', '-|-', ...markdown].join('\n')).rows).toEqual(flat);
    }),
    RUNS,
  );
});

test('any text gives a full table or a refusal', () => {
  const noise = textOf(
    'a',
    'b',
    ',',
    ';',
    '"',
    '\n',
    '|',
    '-',
    '[',
    ']',
    '{',
    '}',
    ':',
    '```',
    'sep=',
    '\\',
    ' ',
    '\0',
  );
  fc.assert(
    fc.property(
      fc.constantFrom([csvRows, 'a,b\n'], [csvRows, ''], [jsonRows, '[{"a":'], [markdownRows, 'a|b\n-|-\n']),
      noise,
      ([reader, start], text) => {
        let table;
        try {
          table = read(reader, start + text);
        } catch (error) {
          return void expect(error).toBeInstanceOf(SetupError);
        }
        for (const row of table.rows) expect(row).toHaveLength(table.columns.length);
      },
    ),
    { ...RUNS, numRuns: 1500 },
  );
});

test('any mix of lines gives problems with a place, or steps that lead to their lines', async () => {
  const pieces = [
    '* a',
    '* b 1',
    'And\u00a0b <x>',
    'Definition: a\n* b 2',
    'Definition: b <x>\n* c <x>',
    'Definition: a',
    '@user2-3\nScenario: z\n* a',
    '@x',
    'Rule: r',
    'Examples:\n|x|\n|1|',
    'Examples: no.csv',
    '|1|',
    '"""',
    '# c',
    '',
    'words',
  ];
  const project = new Project();
  let sound = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 6 }), async (lines) => {
      const source = scenario('* a', ...lines);
      const { problems, pickles, features } = await planned({ [F]: source }, {}, project);
      for (const problem of problems) expect(problem).toMatch(/^features\/a\.feature:\d+: .+\n {2}\S/);
      if (problems.length > 0) return;
      sound++;
      const written = stepsById(features.get(F).document);
      for (const { astNodeIds } of pickles.flatMap(({ steps }) => steps))
        expect(source.split('\n')[written.get(astNodeIds[0]).location.line - 1]).toMatch(/^(\*|And)\s/);
    }),
    RUNS,
  );
  expect(sound).toBeGreaterThan(100);
});
