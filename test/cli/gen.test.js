import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { feature, Project, REPOSITORY } from '../support/project.js';

test('a new project passes at once', async () => {
  const project = new Project();
  expect((await project.kraken(['gen'])).exitCode).toBe(0);
  expect(project.read('.gitignore')).toBe('node_modules/\nreports/\n.kraken/\n');
  const { summary } = await project.run();
  expect(summary.tests[0].users).toMatchObject([
    { platform: 'web', status: 'passed' },
    { platform: 'web', status: 'passed' },
  ]);
});

test('a TypeScript project passes, and its World is typed', async () => {
  const project = new Project({ 'package.json': { type: 'commonjs' } });
  await project.kraken(['gen', '--typescript']);
  expect((await project.run()).exitCode).toBe(0);

  mkdirSync(project.path('node_modules'));
  symlinkSync(REPOSITORY, project.path('node_modules/kraken-e2e'));
  symlinkSync(join(REPOSITORY, 'node_modules/@types'), project.path('node_modules/@types'));
  project.write({
    'features/web/typo.ts':
      "import { When } from 'kraken-e2e';\nWhen('x', function () { this.driver.clik(); });",
  });
  const { stdout } = await execa(join(REPOSITORY, 'node_modules/.bin/tsc'), ['-p', 'features'], {
    cwd: project.root,
    reject: false,
  });
  expect(stdout.match(/^\S+: error.*/gm)).toEqual([expect.stringMatching(/typo\.ts.*'clik' does not exist/)]);
});

test('nothing is overwritten, and parked features stay parked', async () => {
  const project = new Project({
    'properties.json': 'mine',
    '.gitignore': '/reports',
    'features/parked/a.feature': feature({ '1 api': [] }),
  });
  await project.kraken(['gen']);
  const { stdout } = await project.kraken(['gen', '--typescript']);
  expect(stdout).toMatch(/skipped features\/web\/step_definitions\/example\.ts/);
  expect(project.read('properties.json')).toBe('mine');
  expect(project.read('.gitignore')).toBe('/reports\nnode_modules/\n.kraken/\n');
  expect(project.has('kraken.config.json')).toBe(false);
});
