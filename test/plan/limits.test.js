import { expect, test } from 'vitest';
import { F, planned, scenario } from './planned.js';

const times = (length, line) => Array.from({ length }, (_, index) => line(index)).join('\n');
const chain = (depth, body) =>
  scenario(
    '* d0 x',
    times(depth, (n) => `Definition: d${n} <a>\n${body(`* d${n + 1} <a>`)}`),
  );
const users = (tag, ...lines) => scenario(...lines).replace('@user1', tag);

test.each([
  [':3: this test has more than 500 users', { [F]: users('@user1-999999999', '* a') }],
  [':1: this test has more than 500 users', { [F]: users('@user1-500', '* a', '@user501', 'Scenario: z') }],
  [': this file has more than 5 MB', { [F]: '#'.repeat(5_000_001) }],
  [':4: this step goes through more than 50 levels', { [F]: chain(51, (call) => call) }],
  [':4: this step stands for more than 10,000 steps', { [F]: chain(40, (call) => `${call}\n${call}`) }],
  [
    ':4: here the feature grows to more than 50,000,000 characters',
    { [F]: chain(40, (call) => call + '<a>'.repeat(9)) },
  ],
  [
    ':3: this scenario has more than 20,000 example rows',
    {
      [F]: scenario(
        '* <a>',
        'Examples:',
        '|a|',
        times(20_001, () => '|1|'),
      ),
    },
  ],
  [
    't.csv: this table has more than 20,000 rows',
    { [F]: scenario('* <a>', 'Examples: t.csv'), 't.csv': `a\n${times(30_000, String)}` },
  ],
  [
    ':3: here the feature grows to more than 250,000 steps',
    {
      [F]: users(
        '@user1-500',
        times(501, () => '* a'),
      ),
    },
  ],
  [
    ':3: here the feature grows to more than 250,000 steps',
    {
      [F]: scenario(
        times(501, () => '* a'),
        'Examples:',
        times(501, () => '|1|'),
      ),
    },
  ],
])('%s', async (message, files) => {
  expect((await planned(files)).problems).toEqual([expect.stringContaining(message)]);
});

test('the limits themselves are allowed', async () => {
  expect((await planned({ [F]: users('@user1-500', '* a') })).users).toHaveLength(500);
  expect((await planned({ [F]: chain(50, (call) => call) })).texts).toEqual([['d50 x']]);
  const rows = await planned({
    [F]: scenario('* <a>', 'Examples: t.csv'),
    't.csv': `a\n${times(20_000, String)}`,
  });
  expect(rows.texts.at(-1)).toEqual(['19999']);
});
