import type { Flags } from '../project/overrides.js';
import { consoleReporter } from '../report/console/console-reporter.js';
import { Terminal } from '../report/console/terminal.js';
import { exitCodeOf } from '../report/verdicts.js';
import { runTests } from '../runner/run.js';
import { withInterrupts } from './interrupts.js';
import type { Io } from './io.js';

type RunOptions = Flags & { name?: string; dryRun?: boolean };

export default async function run(
  { root, env, stdout }: Io,
  paths: string[],
  options: RunOptions,
): Promise<number> {
  const { name, dryRun = false, ...flags } = options;
  const terminal = new Terminal(stdout, env);
  const result = await withInterrupts(
    () => terminal.print(terminal.colors.yellow('Stopping. Press Ctrl-C again to skip the After hooks.')),
    (interrupts) =>
      runTests({
        root,
        env,
        paths,
        name,
        flags,
        dryRun,
        listeners: [consoleReporter(terminal)],
        ...interrupts,
      }),
  );
  return exitCodeOf(result);
}
