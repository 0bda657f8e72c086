import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { feature, KRAKEN, PLAIN_ENV, Project, steps } from '../support/project.js';

test("on a terminal, the last lines show each user's step while it runs, and are gone at the end", async () => {
  const project = new Project({
    'features/a.feature': feature({ '1 api': ['I am told to go on'], '2 api': [] }),
    'features/api/a.js': steps(
      `When('I am told to go on', async () => { while (!fs.existsSync('go')) await new Promise((done) => setTimeout(done, 20)); });`,
    ),
    // What a pseudo-terminal would tell the command.
    'terminal.cjs': 'Object.assign(process.stdout, { isTTY: true, columns: 100, rows: 40 });',
  });
  project.bin = '--require=./terminal.cjs';
  const { printed, ended } = project.start([KRAKEN, 'run'], { ...PLAIN_ENV, NO_COLOR: '1' });
  await printed(
    /0\/1 tests.*\n.*user 1 \S \* I am told to go on.*\n.*user 2 \S ended; waiting for the others/,
  );
  project.write({ go: '' });
  const { stdout, exitCode } = await ended;
  expect(stripVTControlCharacters(stdout.slice(stdout.indexOf('1 passed (1 test')))).not.toContain(
    '/1 tests',
  );
  expect([exitCode, stdout.includes('1 passed (1 test')]).toEqual([0, true]);
});
