import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '../common/errors/problem.js';
import type { TestFilter } from '../plan/select.js';
import { BROWSER_NAMES } from '../protocol/config.js';
import { pathOfTest, type Plan } from '../protocol/plan.js';
import { LATEST, REPORTS } from '../report/run-folder.js';
import type { RunSummary } from '../report/summary.js';

export interface LastFailed {
  files: string[];
  filter: TestFilter;
  /** That run's `--browser`. */
  browser: string | undefined;
}

/** A test's id or name, and the browser in brackets at its end. */
function split(text: string): [string, string | undefined] {
  const [, plain = text, browser] =
    new RegExp(`^(.*) \\[(${BROWSER_NAMES.join('|')})\\]$`, 's').exec(text) ?? [];
  return [plain, browser];
}

/** The tests that failed in the newest run. */
export function lastFailed(root: string): LastFailed {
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
    filter: (test) =>
      failed.some(({ id, file, name }) => {
        const [path, browser] = split(id);
        // Editing a file moves its rules to other lines, so the name counts as well.
        const isSame =
          test.uri === file && (split(test.name)[0] === split(name)[0] || pathOfTest(test) === path);
        return isSame && (!browser || !test.browser || browser === test.browser);
      }),
    browser: summary.browser,
  };
}

/** A run of nothing would pass, and would take the place of the run that failed. */
export function requireSomeTest({ tests, shard }: Plan): void {
  if (tests.length === 0 && !shard)
    throw new SetupError({
      cause: 'None of the tests that failed in the last run is selected.',
      fix: 'Select them as that run did, or run without --last-failed.',
    });
}
