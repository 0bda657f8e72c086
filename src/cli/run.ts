import { listOf } from '../common/text/phrases.js';
import type { Flags } from '../project/overrides.js';
import { consoleReporter } from '../report/console/console-reporter.js';
import { problemText } from '../report/console/labels.js';
import { printable, Terminal } from '../report/console/terminal.js';
import type { Listener } from '../report/event-log.js';
import { reportToGitHub } from '../report/github.js';
import { verdictOf } from '../report/run-verdict.js';
import { lastFailed, requireSomeTest } from '../runner/last-failed.js';
import { runTests } from '../runner/run.js';
import { consoleFor } from './formats.js';
import { withInterrupts } from './interrupts.js';
import type { Io } from './io.js';
import { promptForRun } from './prompt/for-run.js';

type RunOptions = Flags & {
  name?: string;
  dryRun?: boolean;
  lastFailed?: boolean;
  watch?: boolean;
  updatePictures?: boolean;
  format?: string[];
  delays?: string;
};

export default async function run(io: Io, given: string[], options: RunOptions): Promise<number> {
  const { root, env, stdout } = io;
  const {
    name,
    dryRun = false,
    lastFailed: onlyFailed,
    watch,
    updatePictures: updatesPictures,
    format: formats = [],
    delays,
    ...others
  } = options;
  const terminal = new Terminal(await consoleFor(io, formats), env);
  const { colors } = terminal;
  const failed = onlyFailed ? lastFailed(root) : undefined;
  const browser = others.browser ?? (env.KRAKEN_BROWSER ? undefined : failed?.browser);
  const flags = { ...others, browser, ...(delays !== undefined && { jitter: delays }) };
  const paths = given.length === 0 && failed ? failed.files : given;
  const onInterrupt = (): void =>
    terminal.print(colors.yellow('Stopping. Press Ctrl-C again to skip the After hooks.'));

  const github: Listener = (event, results) => {
    if (event.type === 'run-finished') reportToGitHub(results.run, root, env, (line) => terminal.print(line));
  };

  return withInterrupts(onInterrupt, async ({ interrupt, force }) => {
    const quit = new AbortController();
    const request = {
      onPlanned: failed && requireSomeTest,
      root,
      env,
      paths,
      name,
      only: failed?.filter,
      flags,
      dryRun,
      updatesPictures,
      formats,
      promptFor: promptForRun(io, terminal, () => quit.abort()),
      stdout,
      listeners: [consoleReporter(terminal), github],
      interrupt: AbortSignal.any([interrupt, quit.signal]),
      force,
    };
    if (!watch) {
      const log = { hasStarted: false };
      request.listeners.push(() => void (log.hasStarted = true));
      try {
        return verdictOf(await runTests(request)).exitCode;
      } finally {
        if (!log.hasStarted && !dryRun)
          (await import('../report/stale-reports.js')).withdrawEarlierResults(root, formats);
      }
    }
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
