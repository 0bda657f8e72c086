import { expect, test } from 'vitest';
import { F, planned, scenario } from './planned.js';

const from = (reference, files) =>
  planned({ [F]: scenario('* <name>/<pin>', `Examples: ${reference}`), ...files });
const fromFile = (reference, text) =>
  from(reference, { [`features/data/${reference.split('#')[0].slice(5)}`]: text });
const ROWS = [['Ana, hija/007'], ['Bo/']];

test.each([
  ['t.csv', 'name,pin\n"Ana, hija",007\nBo,\n'],
  ['t.csv', '\ufeffname;pin\r\nAna, hija;007\r\n;\r\n\r\nBo;\r\n'],
  ['t.csv', 'sep=|\nname|pin\nAna, hija|007\nBo'],
  ['t.csv', 'Users, 2024;;\n\n; Name\u00a0;PIN;;\n0; Ana, hija ;="007";;\n1;Bo;;;\n\x1a'],
  ['t.csv', '```csv\nname,pin\n"Ana, hija",007\nBo,\n```'],
  ['t.tsv', 'name\tnote\tpin\nAna, hija\t\t007\nBo\t5" tall\t'],
  ['t.json', '[{ "name": "Ana, hija", "pin": "007" }, /* no pin */ { "name": "Bo", "pin": null },]'],
  ['t.json#b', '{ "a": [], "b": [["name", "pin"], ["Ana, hija", "007"], ["Bo"]] }'],
  [
    't.md#Staff',
    '# Guests\n|name|\n|-|\n|x|\n\n```\n# Staff\n|a|\n|-|\n```\n## Staff\nname | pin\n:-- | --:\nAna, hija | 007\n| Bo | |\n\nText',
  ],
  [
    't.feature#Two',
    'Feature: t\nScenario: One\nExamples:\n|name|\n|x|\nScenario: Two\nExamples:\n|name|pin|\n|Ana, hija|007|\n|Bo||',
  ],
])('%s: %j', async (reference, text) => {
  const { texts, problems } = await fromFile(`data/${reference}`, text);
  expect([problems, texts]).toEqual([[], ROWS]);
});

test('values stay as they were written', async () => {
  expect((await fromFile('data/t.json', '[{ "name": 1.50, "pin": 12345678901234567890 }]')).texts).toEqual([
    ['1.50/12345678901234567890'],
  ]);
  expect((await fromFile('data/t.csv', 'name,pin\n" a\nb ""c""",1\u00a0000')).texts).toEqual([
    [' a\nb "c"/1\u00a0000'],
  ]);
  expect((await fromFile('data/t.md', '|name|pin|\n|-|-|\n|a\\|b|c|')).texts).toEqual([['a|b/c']]);
});

test('rows stand at their Examples line, and every file on the way is a dependency', async () => {
  const { pickles, tests } = await from('from "data\\other one.feature"', {
    'features/data/other one.feature': 'Feature: t\nScenario: s\nExamples: tables/é.csv',
    'tables/é.csv': 'name,pin\na,1\nb,2',
  });
  expect(pickles.map(({ location }) => location.line)).toEqual([5, 5]);
  expect(tests[0].dependencies).toEqual(['features/data/other one.feature', 'tables/é.csv']);
});

test('examples with rows of their own can have any name', async () => {
  expect((await from('like users.csv\n|name|pin|\n|a|1|', {})).texts).toEqual([['a/1']]);
});

test.each([
  ['t.csv', '', 't.csv: this table has no rows'],
  ['t.csv', 'name,pin\n,\n', 't.csv:1: this table has no rows'],
  ['t.csv', 'Ana,1\nBo,2', 't.csv:1: the scenario uses none of the columns here: "Ana" and "1"'],
  ['t.csv', 'name,pin\n"a\nb",1\n\nAna,1,5', "t.csv:5: this row has more cells than the header's 2 columns"],
  ['t.csv', 'name,pin\na,1\n"Ana,1\nBo,2', 't.csv:3: a quoted value in this row does not end'],
  ['t.csv', 'name,name\na,b', 't.csv:1: two columns are named "name"'],
  ['t.json', '[\n{ "name": "a" }\n{}]', 't.json:3: broken JSON: comma expected'],
  ['t.json', '[{ "name": "a" },\n4]', 't.json:2: this is not a row'],
  [
    't.json',
    '{ "a": [], "b": [] }',
    'there are 2 tables in this file\n  Choose one by ending the path with #a or #b.',
  ],
  ['t.md', 'Only words', 't.md: there is no table'],
  [
    't.feature',
    'Feature: t\nScenario: s\nExamples: t.feature',
    't.feature:3: these examples come from themselves',
  ],
  ['t.xls', '', `${F}:5: examples cannot be read from a .xls file`],
])('refuses %s: %j', async (file, text, message) => {
  const { problems } = await fromFile(`data/${file}`, text);
  expect(problems).toEqual([expect.stringContaining(message)]);
  expect(problems[0]).toContain(`${F}:5`);
});

test('all mistakes of a feature come at once', async () => {
  const { problems } = await from('none.csv\nScenario: z\n* a', {});
  expect(problems).toEqual([
    expect.stringContaining(':5: there is no file "none.csv"'),
    expect.stringContaining(':6: this scenario has no user tag'),
  ]);
});
