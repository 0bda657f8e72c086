import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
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
