import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { PLAIN_ENV, Project, REPOSITORY, scratchFolder } from './support/project.js';

const npm = (cwd, ...args) => execa('npm', args, { cwd, env: PLAIN_ENV, extendEnv: false });

test('the packed tarball works in a project outside the repository', { timeout: 400_000 }, async () => {
  // Packed from a copy: packing builds, which would empty dist/ under the other tests.
  const copy = scratchFolder();
  for (const name of ['package.json', 'bin', 'dist', 'templates'])
    cpSync(join(REPOSITORY, name), join(copy, name), { recursive: true });
  await npm(copy, 'pkg', 'delete', 'scripts');
  const { stdout: tarball } = await npm(copy, 'pack', '--silent');

  const project = new Project({ 'package.json': {} });
  await npm(project.root, 'install', '--prefer-offline', '--no-audit', '--no-fund', join(copy, tarball));
  expect(project.has('node_modules/appium')).toBe(false);
  project.bin = project.path('node_modules/.bin/kraken');
  await project.kraken(['gen', '--typescript']);
  expect((await project.run()).summary.counts.passed).toBe(1);
});
