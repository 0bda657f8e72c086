import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '../common/errors/problem.js';
import type { TestFilter } from '../plan/select.js';
import { LATEST, REPORTS } from '../report/run-folder.js';
import type { RunSummary } from '../report/summary.js';

/** The files of the tests that failed in the newest run, and a filter for those tests. */
export function lastFailed(root: string): { files: string[]; filter: TestFilter } {
  let summary: RunSummary;
  try {
    summary = JSON.parse(readFileSync(join(root, REPORTS, LATEST, 'summary.json'), 'utf8')) as RunSummary;
  } catch {
    throw new SetupError({
      cause: `--last-failed needs an earlier run, and ${REPORTS}/${LATEST} holds none that ended.`,
      fix: 'Run without it first.',
    });
  }
  const failed = summary.tests.filter(({ status }) => status === 'failed');
  if (failed.length === 0)
    throw new SetupError({ cause: 'No test failed in the last run.', fix: 'Run without --last-failed.' });
  return {
    files: failed.map(({ file }) => file),
    // Editing a file moves its rules to other lines, so the name counts as well.
    filter: (test) =>
      failed.some(({ id, file, name }) => test.uri === file && (test.name === name || test.id === id)),
  };
}
