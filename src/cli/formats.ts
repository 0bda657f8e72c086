import type { OutputStream } from '../report/console/terminal.js';
import type { Io } from './io.js';

/** Checks the `--format` flags, and gives the stream for Kraken's own lines: standard error, if a formatter takes standard output. */
export async function consoleFor(
  { root, stdout, stderr }: Io,
  formats: readonly string[],
): Promise<OutputStream> {
  if (formats.length === 0) return stdout;
  const { checkFormatter, printsToStdout } = await import('../report/formatters.js');
  for (const format of formats) await checkFormatter(format, root);
  return formats.some(printsToStdout) ? stderr : stdout;
}
