import { expect, test } from 'vitest';
import { stepsById } from '../../dist/plan/steps-by-id.js';
import { F, planned, scenario } from './planned.js';

const SHARED = 'features/definitions/bikes.feature';

test('nested calls keep the line that the user wrote, and say where each step came from', async () => {
  const source = scenario(
    'Given a bike with 2 wheels',
    'Then done',
    'Definition: a bike with <n> wheels',
    'Given a frame',
    'When I attach <n> "wheel"',
  );
  const { texts, pickles, users, features, tests, notes } = await planned({
    [F]: source,
    [SHARED]: 'Definition: I attach <count> "<part>"\n  And I bolt <count> of <part> with <TOOL>',
    'features/definitions/unused.feature': 'Feature: Others\nDefinition: other\n* thing',
  });
  expect(texts).toEqual([['a frame', 'I bolt 2 of wheel with <TOOL>', 'done']]);
  const { steps } = pickles[0];
  const written = stepsById(features.get(F).document);
  expect(steps.map(({ astNodeIds }) => written.get(astNodeIds[0]).location.line)).toEqual([4, 4, 5]);
  expect(steps.map(({ type }) => type)).toEqual(['Context', 'Action', 'Outcome']);
  const call = { text: 'a bike with 2 wheels', file: F, line: 4 };
  expect(users[0].origins).toEqual({
    [steps[0].id]: { keyword: 'Given ', calls: [call], file: F, line: 7 },
    [steps[1].id]: {
      keyword: 'And ',
      calls: [call, { text: 'I attach 2 "wheel"', file: F, line: 8 }],
      file: SHARED,
      line: 2,
    },
  });
  expect(features.get(F).source).toBe(source);
  expect(tests[0].dependencies).toEqual([SHARED]);
  expect(notes).toEqual([]);
});

test.each([
  ['I say "<a>"', 'I say "x" to "y"', 'I say "x" to "y"'],
  ['I say <a> to <b>', 'I say "go to bed" to Bo', '"go to bed"/Bo'],
  ['I say "<a>" to "<b>"', 'I say "a \\" b" to ""', 'a \\" b/'],
  ['I say "<a>" to "<b>"', 'I say "<b>" to "$&"', '<b>/$&'],
  ['<a>-<b>px', '1-2px', '1/2'],
  ['(a+) <a>.', '(a+) 5" screen.', '5" screen/<b>'],
])('%s called as %s', async (name, call, result) => {
  const { texts } = await planned({ [F]: scenario(`* ${call}`, `Definition: ${name}`, '* <a>/<b>') });
  expect(texts).toEqual([[result]]);
});

test('the most fixed text wins, and then the feature', async () => {
  const { texts } = await planned({
    [F]: scenario('* as Bo', '* as Bo with 1', 'Definition: as <n>', '* own <n>'),
    [SHARED]: 'Definition: as <n>\n* shared <n>\nDefinition: as <n> with <p>\n* long <n> <p>',
  });
  expect(texts).toEqual([['own Bo', 'long Bo 1']]);
});

test('tables and doc strings are filled in, and that of a call goes to the last step', async () => {
  const { pickles } = await planned({
    [F]: scenario(
      '* post 7',
      '| a |',
      'Definition: post <n>',
      '* body',
      '"""json',
      'Definition: <n>',
      '@x',
      '"""',
      '* rows',
    ),
  });
  expect(pickles[0].steps.map(({ argument }) => argument)).toEqual([
    { docString: { content: 'Definition: 7\n@x', mediaType: 'json' } },
    { dataTable: { rows: [{ cells: [{ value: 'a' }] }] } },
  ]);
});

test('a definition can stand above the background, in any language, and a description is left alone', async () => {
  const { texts, features } = await planned({
    [F]: '# language: es\nCaracterística: x\nDefinition: a word\n\nDefinition: entro\nDado uno\nAntecedentes:\nDado entro\n@user1\nEscenario: y\nCuando dos',
  });
  expect(texts).toEqual([['uno', 'dos']]);
  expect(features.get(F).document.feature.description).toBe('Definition: a word');
});

test('files of definitions are never tests', async () => {
  const files = { [F]: scenario('* a'), 'features/lib.feature': 'Definition: a\n* b' };
  const { texts, features } = await planned(files, { paths: ['features'], definitions: ['features/lib.*'] });
  expect([texts, [...features.keys()]]).toEqual([[['b']], [F]]);
  expect((await planned(files, { definitions: ['nowhere'] })).problems).toEqual([
    expect.stringContaining('nowhere: there is no file of definitions'),
  ]);
  expect((await planned({ ...files, [SHARED]: scenario('* a') })).problems).toEqual([
    expect.stringContaining(`${SHARED}:3: this Scenario would never run`),
  ]);
});

test.each([
  ['Definition: b\n* c\nDefinition: c\n* b', `:5: the definition "b" calls itself through "c" (${F}:7)`],
  ['Definition: a\n* a', ':5: the definition "a" calls itself\n'],
  ['* do do a\nDefinition: do <x>\n* <x>', ':6: the definition "do <x>" calls itself'],
  ['Definition: a\n* b\nDefinition: a\n* c', `:4: "a" fits the definitions at ${F}:5 and ${F}:7`],
  ['Definition: b', ':5: this definition has no steps'],
  ['Definition: <x>\n* b', ':5: this definition has no words'],
  ['Definition: b <x><y>\n* c', ':5: nothing shows where <y> starts'],
  ['Definition: b <x> <x>\n* c', ':5: <x> is in this name twice'],
  ['Definition: b\nGvien c\n* d', ':6: syntax error: "Gvien c" cannot stand here'],
  ['Definition: b\n* c\n|1|\n|1|2|', ':8: syntax error: this row has more or fewer cells'],
  ['@slow\nDefinition: b\n* c\n@user2\nScenario: z', ':6: a definition cannot have tags'],
  ['Definition: b\n* c\nExamples:\n|x|\n|1|', ':7: a definition cannot have examples'],
  ['@user2\nScenario: z\nDefinition: b\n* c', ':7: this definition would take all the steps'],
  ['|1|\nDefinition: a\n* c\n|2|', ':4: the table or doc string under "a"'],
])('refuses %j', async (text, message) => {
  expect((await planned({ [F]: scenario('* a', text) })).problems).toEqual([
    expect.stringContaining(F + message),
  ]);
});
