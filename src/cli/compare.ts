import { join, resolve } from 'node:path';
import { SetupError } from '../common/errors/problem.js';
import { projectPath } from '../common/errors/thrown.js';
import { groupBy } from '../common/group-by.js';
import { count, formatShare, quote } from '../common/text/phrases.js';
import { printable, Terminal, type Colors } from '../report/console/terminal.js';
import type { ComparedData } from '../report/html/compared-data.js';
import { newRunId, REPORTS } from '../report/run-folder.js';
import { compareFolders } from '../tools/compare/compare.js';
import type { Io } from './io.js';
import { runFolderOf } from './report.js';

interface CompareFlags {
  threshold?: string;
  colorTolerance?: string;
  out?: string;
  open?: boolean;
}

const MOST_LISTED = 10;
/** In milliseconds: between two lines of progress where there is no terminal. */
const PROGRESS_INTERVAL = 5000;

function numberBelow(limit: number, flag: string, written: string, example: string): number {
  const value = /^(\d*\.)?\d+$/.test(written) ? Number(written) : NaN;
  if (value < limit) return value;
  throw new SetupError({
    cause: `${flag} cannot be ${quote(written)}`,
    fix: `It must be a number from 0 to below ${limit}, such as ${example}.`,
  });
}

function summaryOf(colors: Colors, { pairs, unpaired, notes, threshold, exitCode }: ComparedData): string[] {
  const changed = pairs.filter(({ share }) => share > 0);
  const listed = changed
    .slice(0, MOST_LISTED)
    .map(({ share, isAboveThreshold, name, file, line, user, remark }) => {
      const details = [file && `user ${user}, ${file}:${line}`, remark].filter(Boolean).join(' · ');
      return `  ${colors[isAboveThreshold ? 'red' : 'yellow'](formatShare(share).padStart(11))} ${printable(name)} ${colors.dim(printable(details))}`.trimEnd();
    });
  const above =
    threshold > 0
      ? `, ${changed.filter(({ isAboveThreshold }) => isAboveThreshold).length} by more than ${threshold}%`
      : '';
  const left = [...groupBy(unpaired, ({ reason }) => reason)].map(
    ([reason, some]) => `${some.length} ${reason.replace('no ', 'with no ')}`,
  );
  return [
    ...listed,
    ...(changed.length > MOST_LISTED ? [colors.dim(`  and ${changed.length - MOST_LISTED} more`)] : []),
    ...notes.map((note) => colors.yellow(printable(note))),
    pairs.length === 0
      ? `${colors.red('Nothing could be paired.')}\n  Give two runs of the same tests that took pictures, or two folders whose PNGs have the same names.`
      : colors[exitCode === 0 ? 'green' : 'red'](
          `${changed.length} of ${count(pairs.length, 'picture')} changed${above}`,
        ),
    ...(left.length > 0 ? [`Not compared: ${left.join(', ')}`] : []),
  ];
}

export default async function compare(
  { root, env, stdout }: Io,
  before: string,
  after: string,
  flags: CompareFlags,
): Promise<number> {
  const threshold = numberBelow(100, '--threshold', flags.threshold?.replace(/%$/, '') ?? '0', '0.5');
  const colorTolerance =
    flags.colorTolerance === undefined
      ? undefined
      : numberBelow(1, '--color-tolerance', flags.colorTolerance, '0.05');
  const folder = resolve(root, flags.out ?? join(REPORTS, `compare_${newRunId()}`));
  const terminal = new Terminal(stdout, env);
  let [progress, lastPrinted] = ['Pairing', Date.now()];
  terminal.showFooter(() => [terminal.colors.dim(progress)]);
  const data = await compareFolders({
    before: { name: before, folder: runFolderOf(root, before) },
    after: { name: after, folder: runFolderOf(root, after) },
    out: { name: projectPath(root, folder), folder },
    threshold,
    colorTolerance,
    onProgress(done, total) {
      progress = `Compared ${done} of ${total}`;
      if (terminal.isLive || Date.now() - lastPrinted < PROGRESS_INTERVAL) return;
      lastPrinted = Date.now();
      terminal.print(progress);
    },
  }).finally(() => terminal.showFooter(undefined));
  const page = join(folder, 'index.html');
  terminal.print([...summaryOf(terminal.colors, data), `Report  ${projectPath(root, page)}`].join('\n'));
  if (flags.open) await (await import('open')).default(page);
  return data.exitCode;
}
