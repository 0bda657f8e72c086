// A run that cannot start makes no report. What an earlier run left must not be taken for its result.
import { lstatSync, readFileSync, unlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { splitFormat } from '../common/cucumber/formatters.js';
import { LATEST, REPORTS } from './run-folder.js';
import type { RunSummary } from './summary.js';

/** What cannot be removed stays, and the run's own problem is the one to report. */
function tryTo(remove: () => void): void {
  try {
    remove();
  } catch {
    return;
  }
}

/** Removes the files that these formatters would have replaced, and the link to a latest run that passed. One that failed is kept for `--last-failed`. */
export function withdrawEarlierResults(root: string, formats: readonly string[]): void {
  for (const path of formats.map((format) => resolve(root, splitFormat(format).file)))
    tryTo(() => lstatSync(path).isFile() && unlinkSync(path));
  const latest = join(root, REPORTS, LATEST);
  tryTo(() => {
    const { status } = JSON.parse(readFileSync(join(latest, 'summary.json'), 'utf8')) as RunSummary;
    if (status === 'passed') unlinkSync(latest);
  });
}
