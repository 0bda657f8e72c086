import { freemem, totalmem } from 'node:os';
import type { ProblemList } from '../common/errors/problem.js';
import { count } from '../common/text/phrases.js';
import { BROWSER_KINDS } from '../devices/web/browser-kinds.js';
import type { BrowserNeeds } from '../plan/browser-needs.js';
import { isCrowd, pathOfTest, type Plan, type PlannedTest } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';
import { browserSpecFor } from './device-allocator.js';
import { workerGroups } from './worker-pool.js';

/** In MB: a little under what one more of each takes (PSS) with a small page. */
const LEAST_MEMORY = { worker: 40, context: 20, chromium: 65, firefox: 250, webkit: 150 };

const gigabytes = (megabytes: number): string => `${(megabytes / 1024).toFixed(1)} GB`;

/** Reports a crowd that the machine's memory cannot hold, and notes one that its free memory cannot. */
export function checkCapacity(
  plan: Plan,
  settings: Settings,
  needs: BrowserNeeds,
  problems: ProblemList,
): void {
  if (settings.precheck === false) return;
  const [largest] = plan.tests
    .filter(({ skip, users }) => !skip && isCrowd(users))
    .map((test) => ({ test, ...memoryFor(test, settings, needs) }))
    .sort((a, b) => b.all - a.all);
  if (!largest) return;
  const { test, all, browsers } = largest;
  // Without a container's limit, this is 0 or a huge number.
  const total = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
  // Only Linux counts the memory that it could free.
  const free = process.platform === 'linux' ? freemem() / 2 ** 20 : total;
  const need = `${count(test.users.length, 'user')} need at least ${gigabytes(all)} of memory`;
  const fix =
    browsers > 0
      ? `Put the browsers, which take ${gigabytes(browsers)} of that, on other machines with --grid URL, or make most users @api.`
      : 'Use fewer users, or a larger machine.';
  if (all > total)
    problems.add({
      file: test.uri,
      line: test.line,
      cause: `this test's ${need}, and this machine has ${gigabytes(total)}`,
      fix: `${fix} To try anyway, set precheck to false.`,
    });
  else if (all > free)
    plan.notes.push(`${pathOfTest(test)}: its ${need}, and ${gigabytes(free)} are free. ${fix}`);
}

function memoryFor(
  test: PlannedTest,
  settings: Settings,
  needs: BrowserNeeds,
): { all: number; browsers: number } {
  const browsers = test.users
    .filter(({ platform }) => platform === 'web')
    .map((user) => browserSpecFor(test, user, settings, needs))
    .filter(({ grid }) => !grid)
    .reduce(
      (sum, { browser, isShared }) =>
        sum + LEAST_MEMORY[isShared ? 'context' : BROWSER_KINDS[browser].engine],
      0,
    );
  return { all: browsers + workerGroups(test.users, settings).length * LEAST_MEMORY.worker, browsers };
}
