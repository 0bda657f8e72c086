// Runs the tests, or those named, and reports which lines of src/ they reach, in the CLI and its workers too.
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { execa } from 'execa';
import { globSync } from 'tinyglobby';

const run = execa({ stdio: 'inherit', preferLocal: true, reject: false });

rmSync('coverage', { recursive: true, force: true });
mkdirSync('coverage/tmp', { recursive: true });
await run('node', ['scripts/build.js', '--sourceMap']);
const { exitCode } = await run('vitest', ['run', ...process.argv.slice(2)], {
  env: { NODE_OPTIONS: `--require ${JSON.stringify(resolve('test/support/record-coverage.cjs'))}` },
});
// Files that hold only types compile to nothing.
const empty = globSync('dist/**/*.js').filter((file) => /^export \{\};$/m.test(readFileSync(file, 'utf8')));
await run('c8', [
  'report',
  '--merge-async',
  '--all',
  '--src',
  'dist',
  '--include',
  'dist/**/*.js',
  '--exclude',
  '**/page/**',
  ...empty.flatMap((file) => ['--exclude', file]),
  '--reporter',
  'text',
  '--reporter',
  'html',
]);
await run('node', ['scripts/build.js']);
process.exitCode = exitCode;
