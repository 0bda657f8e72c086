import type { Flags } from '../project/overrides.js';
import { consoleReporter } from '../report/console/console-reporter.js';
import { problemText } from '../report/console/labels.js';
import { printable, Terminal } from '../report/console/terminal.js';
import { exitCodeOf } from '../report/verdicts.js';
import { lastFailed } from '../runner/last-failed.js';
import { runTests } from '../runner/run.js';
import { listOf } from '../text/phrases.js';
import { withInterrupts } from './interrupts.js';
import type { Io } from './io.js';

type RunOptions = Flags & { name?: string; dryRun?: boolean; lastFailed?: boolean; watch?: boolean };

export default function run(
  { root, env, stdout }: Io,
  given: string[],
  options: RunOptions,
): Promise<number> {
  const { name, dryRun = false, lastFailed: onlyFailed, watch, ...flags } = options;
  const terminal = new Terminal(stdout, env);
  const { colors } = terminal;
  const failed = onlyFailed ? lastFailed(root) : undefined;
  const paths = given.length === 0 && failed ? failed.files : given;
  const onInterrupt = (): void =>
    terminal.print(colors.yellow('Stopping. Press Ctrl-C again to skip the After hooks.'));

  return withInterrupts(onInterrupt, async (interrupts) => {
    const request = {
      root,
      env,
      paths,
      name,
      only: failed?.filter,
      flags,
      dryRun,
      listeners: [consoleReporter(terminal)],
      ...interrupts,
    };
    if (!watch) return exitCodeOf(await runTests(request));
    const { watchTests } = await import('../runner/watch.js');
    await watchTests(request, {
      onProblems: (problems) =>
        terminal.print(problems.map((problem) => problemText(colors, problem)).join('\n\n')),
      onIdle: () => terminal.print(colors.dim('\nWatching for changes. Press Ctrl-C to stop.')),
      onChange: (files) => terminal.print(colors.dim(printable(`\nChanged: ${listOf(files)}`))),
    });
    return 130;
  });
}
