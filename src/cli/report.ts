import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SetupError } from '../common/errors/problem.js';
import { projectPath } from '../common/errors/thrown.js';
import { count } from '../common/text/phrases.js';
import { closingSummary } from '../report/console/closing-summary.js';
import { colorsFor } from '../report/console/terminal.js';
import { LOG_FILE } from '../report/event-log.js';
import { reportToGitHub } from '../report/github.js';
import { mergeRuns } from '../report/merge.js';
import { readRun } from '../report/read-log.js';
import { LATEST, markLatest, newRunId, REPORTS } from '../report/run-folder.js';
import { verdictOf } from '../report/run-verdict.js';
import { writeReports } from '../report/write-reports.js';
import { consoleFor } from './formats.js';
import type { Io } from './io.js';

interface ReportFlags {
  open?: boolean;
  check?: boolean;
  out?: string;
  format?: string[];
}

/** A run is given by its folder, its id or its log. */
export function runFolderOf(root: string, name: string): string {
  const path = resolve(root, name);
  if (basename(path) === LOG_FILE) return dirname(path);
  return !existsSync(path) && existsSync(join(root, REPORTS, name)) ? join(root, REPORTS, name) : path;
}

export default async function report(
  io: Io,
  names: string[],
  { open, check, out, format: formats = [] }: ReportFlags,
): Promise<number> {
  const { root, env, stdout } = io;
  const output = await consoleFor(io, formats);
  const sources = [];
  for (const name of names.length > 0 ? names : [`${REPORTS}/${LATEST}`]) {
    const folder = runFolderOf(root, name);
    const { run, damaged } = await readRun(folder, name);
    if (damaged > 0) output.write(`${name}: ${count(damaged, 'damaged line')} of the log left out.\n`);
    sources.push({ folder: realpathSync(folder), run });
  }

  let [result] = sources;
  if (!result || sources.length > 1 || out !== undefined) {
    const folder = resolve(root, out ?? join(REPORTS, newRunId()));
    if (existsSync(folder) && readdirSync(folder).length > 0)
      throw new SetupError({ file: out, cause: 'this folder is not empty', fix: 'Give --out a new folder.' });
    mergeRuns(sources, folder);
    if (out === undefined) markLatest(folder);
    result = { folder, run: (await readRun(folder, folder)).run };
  }
  await writeReports(result.run, result.folder, { root, formats, stdout });
  output.write(
    `${closingSummary(colorsFor(output, env), result.run, projectPath(realpathSync(root), realpathSync(result.folder)))}\n`,
  );
  reportToGitHub(result.run, root, env, (line) => output.write(`${line}\n`));
  if (open) await (await import('open')).default(join(result.folder, 'index.html'));
  return check ? verdictOf(result.run).exitCode : 0;
}
