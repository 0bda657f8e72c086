import { INSTALL_APPIUM } from '../devices/android/find-appium.js';
import { colorsFor } from '../report/console/terminal.js';
import { scaffold } from '../tools/gen/scaffold.js';
import type { Io } from './io.js';

export default function gen(
  { root, env, stdout }: Io,
  options: { typescript?: boolean; mobile?: boolean },
): number {
  const colors = colorsFor(stdout, env);
  for (const { file, action, reason } of scaffold(root, options)) {
    const paint = action === 'kept' || action === 'skipped' ? colors.yellow : colors.green;
    stdout.write(`${paint(action.padEnd(7))} ${file}${reason ? colors.dim(` (${reason})`) : ''}\n`);
  }
  if (options.mobile) {
    stdout.write(`\nInstall Appium: ${colors.bold(INSTALL_APPIUM)}\n`);
    stdout.write(`Attach a phone or start an emulator, and check: ${colors.bold('npx kraken doctor')}`);
  }
  stdout.write(`\nRun the example: ${colors.bold('npx kraken run')}\n`);
  return 0;
}
