import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import * as kraken from '../dist/index.js';
import { Project, REPOSITORY } from './support/project.js';

test('the package exports what it has promised, and no more', () => {
  expect(Object.keys(kraken).sort().join(' ')).toBe(
    'After AndroidClient AndroidDevice Before Client Device Given KrakenWorld Then WebClient WebDevice When defineGenerator defineMatcher run withContext',
  );
});

test('the public types accept right code and refuse wrong code', async () => {
  const project = new Project({
    'package.json': { type: 'module' },
    'tsconfig.json': {
      compilerOptions: { module: 'nodenext', strict: true, noEmit: true, skipLibCheck: true, types: [] },
    },
    'node_modules/.keep': '',
  });
  symlinkSync(REPOSITORY, project.path('node_modules/kraken-e2e'));
  cpSync(join(REPOSITORY, 'test/public-types.ts'), project.path('public-types.ts'));
  const { stdout, exitCode } = await execa(join(REPOSITORY, 'node_modules/.bin/tsc'), {
    cwd: project.root,
    reject: false,
  });
  expect([stdout, exitCode]).toEqual(['', 0]);
});
