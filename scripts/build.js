import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { CucumberExpression, ParameterType, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import { buildSync } from 'esbuild';
import { bundle } from './bundle.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
process.exitCode =
  spawnSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', ...process.argv.slice(2)], {
    stdio: 'inherit',
  }).status ?? 1;

// A report's page is one script and one style sheet, which go into each index.html.
rmSync('dist/report/html/page', { recursive: true, force: true });
buildSync({
  entryPoints: [
    ['main.ts', 'report-page'],
    ['main.css', 'report-page'],
    ['compare-main.ts', 'compare-page'],
  ].map(([file, out]) => ({ in: `src/report/html/page/${file}`, out })),
  bundle: true,
  minify: true,
  target: 'es2022',
  outdir: 'dist/bundle',
});

// The screen's engine and the recorder are one script each, which is sent to each page.
rmSync('dist/screen/web/page', { recursive: true, force: true });
for (const [out, path, globalName] of [
  ['engine', 'engine', 'engine'],
  ['recorder', 'recording/main', 'krakenRecorder'],
])
  buildSync({
    entryPoints: [{ in: `src/screen/web/page/${path}.ts`, out }],
    bundle: true,
    minify: true,
    globalName,
    target: 'es2022',
    banner: {
      js: `/* Includes dom-accessibility-api.\n\n${readFileSync('node_modules/dom-accessibility-api/LICENSE.md', 'utf8')}*/`,
    },
    outdir: 'dist/bundle',
  });

if (process.exitCode === 0) await bundle(process.argv.includes('--sourceMap'));

// The Cucumber editor extension finds steps by reading source, and Kraken's are data. This file is only read, never run.
if (process.exitCode === 0) {
  const { TOPICS } = await import('../dist/steps/all.js');
  const { PARAMETER_PATTERNS } = await import('../dist/steps/parameter-types.js');
  const types = new ParameterTypeRegistry();
  for (const [name, regexp] of Object.entries(PARAMETER_PATTERNS))
    types.defineParameterType(new ParameterType(name, regexp, null, String, false));
  // A step's clauses go in a regular expression, which the extension matches and does not offer.
  const literals = TOPICS.flatMap(({ steps }) => steps).flatMap(({ pattern, expression }) => [
    `'${pattern}'`,
    ...(expression ? [String(new CucumberExpression(expression, types).regexp)] : []),
  ]);
  writeFileSync(
    'dist/editor-steps.ts',
    [...new Set(literals)].map((literal) => `Given(${literal}, function () {});\n`).join(''),
  );
}

// TypeScript 4, which kraken-node's projects have, cannot read Faker's types. Only defineGenerator needs them.
if (process.exitCode === 0) {
  copyFileSync('types/typescript4/webdriverio.d.ts', 'dist/webdriverio7.d.ts');
  const exports = readFileSync('dist/index.d.ts', 'utf8').replace(/.*extend\.js.*\n/, '');
  writeFileSync(
    'dist/typescript4.d.ts',
    `/// <reference path="./webdriverio7.d.ts" />\n${exports}${readFileSync('types/typescript4/extend.d.ts', 'utf8')}`,
  );
}
