import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { buildSync } from 'esbuild';
import { ESLint } from 'eslint';
import { execa } from 'execa';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { KRAKEN, PLAIN_ENV, REPOSITORY } from './support/project.js';

test('the demo passes', async () => {
  const { stdout, exitCode } = await execa(process.execPath, [KRAKEN, 'run'], {
    cwd: REPOSITORY,
    env: PLAIN_ENV,
    extendEnv: false,
    reject: false,
  });
  expect(stdout).toContain('I should see "Hello back!"');
  expect(exitCode, stdout).toBe(0);
});

test.each([
  ['an import of compat from the core', "import '../compat/clients.js';", 'kraken/layers'],
  ['an import of a tool', "void import('../tools/gen/scaffold.js');", 'kraken/layers'],
  ['a circle, also of types', "export type { Selection } from './make-plan.js';", 'kraken/no-circles'],
  [
    "Cucumber's internals outside their adapter",
    "import '@cucumber/cucumber/lib/x';",
    'no-restricted-syntax',
  ],
])('ESLint refuses %s', async (_name, code, rule) => {
  const [{ messages }] = await new ESLint({ cwd: REPOSITORY }).lintText(code, {
    filePath: 'src/plan/select.ts',
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual([rule]);
});

test('what is shipped imports only the packages that are installed with it', () => {
  const { dependencies } = JSON.parse(readFileSync(`${REPOSITORY}/package.json`, 'utf8'));
  const { metafile } = buildSync({
    entryPoints: globSync('dist/bundle/*.js', { cwd: REPOSITORY, absolute: true }),
    bundle: true,
    packages: 'external',
    format: 'esm',
    outdir: 'unwritten',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  const imported = Object.values(metafile.inputs)
    .flatMap(({ imports }) => imports)
    .flatMap(({ path, external }) => (external && /^(@[\w-]+\/)?[\w:-]+/.exec(path)?.[0]) || []);
  expect(imported).toContain('zod');
  expect([...new Set(imported)].filter((name) => !(name in dependencies) && !isBuiltin(name))).toEqual([]);
});

test('the lockfile names no registry', () => {
  expect(readFileSync(`${REPOSITORY}/package-lock.json`, 'utf8')).not.toContain('"resolved"');
});

// `npm install` can empty the entries of the Appium driver's bundled packages, and `npm ci` then refuses the file.
test('every package in the lockfile has a version', () => {
  const { packages } = JSON.parse(readFileSync(`${REPOSITORY}/package-lock.json`, 'utf8'));
  expect(Object.keys(packages).filter((path) => !packages[path].version)).toEqual([]);
});
