import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { LOG_FILE } from './event-log.js';
import { REPORTS } from './run-folder.js';

const RUN_ID = /^\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d_[\da-f]{4}$/;

/** Removes all but the newest runs, with their tests' folders. Nothing else under reports/ is touched. */
export function pruneRuns(
  root: string,
  keep: number,
  current: string,
  isRunning: (run: string) => boolean,
): void {
  const reports = join(root, REPORTS);
  const names = readdirSync(reports);
  const runs = names.filter(
    (name) => name !== current && RUN_ID.test(name) && existsSync(join(reports, name, LOG_FILE)),
  );
  const old = runs
    .sort()
    .reverse()
    .slice(keep - 1);
  for (const run of old.filter((each) => !isRunning(each))) removeRun(root, run, names);
}

export function removeRun(root: string, run: string, names = readdirSync(join(root, REPORTS))): void {
  for (const name of names)
    if (name === run || name.startsWith(`${run}_`))
      rmSync(join(root, REPORTS, name), { recursive: true, force: true });
}
