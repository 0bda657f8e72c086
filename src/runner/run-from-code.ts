import { resolve } from 'node:path';
import { slug } from '../common/text/phrases.js';
import type { KrakenConfig } from '../protocol/config.js';
import type { RunSummary } from '../report/summary.js';

export interface RunOptions {
  /** The project's folder. The default is the working folder. */
  root?: string;
  /** Files, folders or globs, as for `kraken run`. */
  paths?: string[];
  /** The text of a feature, or of several by name. Without `paths`, only these run. */
  feature?: string | Record<string, string>;
  /** As `--name`. */
  name?: string;
  /** These override the project's config and `KRAKEN_*` variables. */
  config?: KrakenConfig;
  /** Where the console's lines go. Without it nothing is printed. */
  output?: { write(text: string): unknown };
  /** Stops the run as Ctrl-C does. */
  signal?: AbortSignal;
}

/**
 * Runs tests and gives their results. A test that fails does not make this reject; bad input does,
 * with an error that has `problems`.
 */
export async function run(options: RunOptions = {}): Promise<RunSummary> {
  // Loaded only now, since step files import this package too.
  const { validate } = await import('../project/validate.js');
  const { runOptionsSchema } = await import('../project/run-options-schema.js');
  validate(runOptionsSchema, { file: 'run(options)', data: options, lineOf: () => undefined });
  const { root = '.', paths = [], feature = {}, name, config, output, signal } = options;
  const [{ runTests }, { summarize }, { consoleReporter }, { Terminal }] = await Promise.all([
    import('./run.js'),
    import('../report/summary.js'),
    import('../report/console/console-reporter.js'),
    import('../report/console/terminal.js'),
  ]);
  const { env, stdout } = process;
  const texts = Object.entries(typeof feature === 'string' ? { inline: feature } : feature);
  const inline = new Map(
    texts.map(([title, text], index) => [`inline/${index + 1}-${slug(title)}.feature`, text]),
  );
  const listeners = output ? [consoleReporter(new Terminal(output, env))] : [];
  return summarize(
    await runTests({
      root: resolve(root),
      env,
      paths,
      inline: () => inline,
      name,
      config,
      flags: {},
      dryRun: false,
      listeners,
      formats: [],
      stdout,
      interrupt: signal,
    }),
  );
}
