import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
process.exitCode =
  spawnSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' }).status ?? 1;

// The report's page is one script and one style sheet, which go into each index.html.
rmSync('dist/report/html/page', { recursive: true, force: true });
buildSync({
  entryPoints: ['src/report/html/page/main.ts', 'src/report/html/page/main.css'],
  bundle: true,
  minify: true,
  target: 'es2022',
  outdir: 'dist/report/html/page',
});

// The Cucumber editor extension finds steps by reading source, and Kraken's are data. This file is only read, never run.
if (process.exitCode === 0) {
  const { TOPICS } = await import('../dist/steps/all.js');
  const patterns = new Set(TOPICS.flatMap(({ steps }) => steps.map(({ pattern }) => pattern)));
  writeFileSync(
    'dist/editor-steps.ts',
    [...patterns].map((pattern) => `Given('${pattern}', function () {});\n`).join(''),
  );
}
