import { scaffold } from '../project/scaffold.js';
import { colorsFor } from '../report/console/terminal.js';
import type { Io } from './io.js';

export default function gen({ root, env, stdout }: Io, options: { typescript?: boolean }): number {
  const colors = colorsFor(stdout, env);
  for (const { file, action, reason } of scaffold(root, options)) {
    const paint = action === 'kept' || action === 'skipped' ? colors.yellow : colors.green;
    stdout.write(`${paint(action.padEnd(7))} ${file}${reason ? colors.dim(` (${reason})`) : ''}\n`);
  }
  stdout.write(`\nRun the example: ${colors.bold('npx kraken run')}\n`);
  return 0;
}
