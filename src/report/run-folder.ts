import { randomBytes } from 'node:crypto';
import { mkdirSync, renameSync, rmSync, symlinkSync, unlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SetupError, type Problem } from '../common/errors/problem.js';
import { codeOf, messageOf } from '../common/errors/thrown.js';

export const REPORTS = 'reports';
export const LATEST = 'latest';

/** The local time, and four random digits for runs that start in the same second. */
export function newRunId(now = new Date()): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  return `${local.slice(0, 10)}_${local.slice(11, 19).replaceAll(':', '-')}_${randomBytes(2).toString('hex')}`;
}

export function unwritable(error: unknown): Problem {
  const fix =
    codeOf(error) === 'ENOSPC'
      ? 'Free some disk space.'
      : 'Make sure that reports/ and .kraken/ are folders that you may write to.';
  return { cause: `The run's files cannot be written: ${messageOf(error)}`, fix };
}

export function createRunFolder(root: string, run: string): string {
  const folder = join(root, REPORTS, run);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new SetupError(unwritable(error));
  }
  return folder;
}

/** Points reports/latest at this run. False if that cannot be done, as when it is a real folder. */
export function markLatest(runFolder: string): boolean {
  const latest = join(dirname(runFolder), LATEST);
  const draft = `${runFolder}.link`;
  try {
    // On Windows only a junction needs no privilege. Its target must be absolute, and a rename cannot replace it.
    if (process.platform === 'win32') {
      symlinkSync(runFolder, draft, 'junction');
      try {
        unlinkSync(latest);
      } catch {
        // There was none, or it is a real folder, which the rename will refuse.
      }
    } else {
      symlinkSync(basename(runFolder), draft);
    }
    renameSync(draft, latest);
    return true;
  } catch {
    rmSync(draft, { force: true });
    return false;
  }
}
