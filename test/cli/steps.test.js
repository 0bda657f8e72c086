import { expect, test } from 'vitest';
import { feature, Project, steps } from '../support/project.js';

const OWN = steps(
  `When('I order {int} pizzas', (amount) => amount);\nWhen(/^nobody (\\w+) this$/, (verb) => verb);`,
);
const project = (...texts) =>
  new Project({ 'features/a.feature': feature({ '1 api': texts }), 'features/api/own.js': OWN });

test("it lists and searches each platform's steps", async () => {
  const list = async (...args) => (await project().kraken(['steps', ...args])).stdout;
  expect(await list('pizza')).toMatch(/@api\n +I order \{int\} pizzas +line 2/);
  expect(await list('swipe', '--platform', 'mobile')).toContain('I swipe up');
  expect(await list('swipe', '--platform', 'web')).toBe('No step matches.');
});

test('--unused lists the definitions that no feature uses', async () => {
  const { stdout, exitCode } = await project('I order 2 pizzas').kraken(['steps', '--unused', '--json']);
  expect(JSON.parse(stdout).map(({ line }) => line)).toEqual([3]);
  expect(exitCode).toBe(1);
  expect(
    (await project('I order 2 pizzas', 'nobody needs this').kraken(['steps', '--unused'])).exitCode,
  ).toBe(0);
});

test('--missing prints snippets, and --write adds them as pending, after what is there', async () => {
  const made = project('I order 2 pizzas', `I tip "Al" 3 (it's due)`);
  const missing = await made.kraken(['steps', '--missing']);
  expect(missing.stdout).toContain('I tip {kraken-string} {int}');
  expect(missing.exitCode).toBe(1);
  await made.kraken(['steps', '--missing', '--write']);
  expect(made.read('features/api/own.js').startsWith(OWN)).toBe(true);
  expect((await made.kraken(['steps', '--missing'])).exitCode).toBe(0);
  expect((await made.run()).failures()).toEqual([expect.stringContaining('pending at 5')]);
});

test("--write starts a file in the project's language", async () => {
  const made = new Project({
    'features/a.feature': feature({ '1 api': ['I tip "Al"'] }),
    'features/support/a.ts': '',
  });
  await made.kraken(['steps', '--write']);
  expect(made.read('features/api/step_definitions/steps.ts')).toContain('(text: string)');
  expect((await made.run()).failures()).toEqual([expect.stringContaining('pending at 4')]);
});

test.each([
  ['I order 2 pizas', 'The nearest step is: I order {int} pizzas'],
  ['I wait for any singal', 'The nearest step is: I wait for any signal'],
  ['I click "Send"', 'and this user is @api'],
  ['I store “a” as “b”', 'curly quotes'],
])('a run explains the undefined step %s', async (text, hint) => {
  expect((await project(text).run()).failures()).toEqual([expect.stringContaining(hint)]);
});

test("gen sets up the editor, and keeps the editor's other settings", async () => {
  const made = new Project({ '.vscode/settings.json': '{\n  // mine\n  "a": 1\n}' });
  await made.kraken(['gen']);
  expect(made.read('.vscode/settings.json')).toMatch(
    /\/\/ mine\n {2}"a": 1,.*editor-steps\.ts.*kraken-string/s,
  );
});
