import { expect, test } from 'vitest';
import { F, planned, scenario } from './planned.js';

const CLEAN =
  '# language: es\nCaracterística: Un chat\n  @user1 @api\n  Esquema del escenario: Dos cosas\n    Dado que digo "<a>" bien\n    Ejemplos:\n      | a |\n      | x |';

test.each([
  ['non-breaking spaces', CLEAN.replaceAll(' ', '\u00a0')],
  ['narrow ones', CLEAN.replaceAll(' ', '\u202f').replace(/\|.*/g, (row) => row.replaceAll('\u202f', ' '))],
  ['tabs', CLEAN.replaceAll(' ', '\t')],
  ['zero-width spaces', CLEAN.replace('@api', '@api\u200b').replace('Dado', '\u200bDado')],
  ['decomposed accents', CLEAN.normalize('NFD')],
])('%s give the clean result', async (_name, source) => {
  const [clean, odd] = [await planned({ [F]: CLEAN }), await planned({ [F]: source })];
  expect(odd.texts).toEqual([['que digo "x" bien']]);
  expect(odd.tests).toEqual(clean.tests);
  expect(odd.features.get(F).source).toBe(source);
});

test('a line whose spaces were all turned is mended inside quotes too', async () => {
  const { texts, notes } = await planned({ [F]: scenario('* I see "a b"'.replaceAll(' ', '\u00a0')) });
  expect([texts, notes]).toEqual([[['I see "a b"']], []]);
});

test('quotes, cells and doc strings keep their spaces, and a note names the first in quotes', async () => {
  const { pickles, notes } = await planned({
    [F]: scenario('* see "5\u00a0€"', '|5\u00a0€|', '* b', '"""', '5\u00a0\t€', '"""'),
  });
  expect(pickles[0].steps).toMatchObject([
    { text: 'see "5\u00a0€"', argument: { dataTable: { rows: [{ cells: [{ value: '5\u00a0€' }] }] } } },
    { argument: { docString: { content: '5\u00a0\t€' } } },
  ]);
  expect(notes).toEqual([`${F}:4 has a non-breaking or invisible space inside quotes. It is kept as it is.`]);
});
