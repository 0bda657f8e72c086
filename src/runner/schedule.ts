import { basename } from 'node:path';
import type { Platform } from '../plan/plan.js';
import { attemptStatus } from '../report/verdicts.js';
import { slug } from '../text/phrases.js';
import { TestAttempt } from './attempt.js';
import type { RunContext } from './run-context.js';

/** Runs the plan's tests in order. Those that it leaves out show as "not run". */
export async function runPlan(context: RunContext): Promise<void> {
  const { plan, log, settings, stop } = context;
  const broken = new Set<Platform>();
  for (const [index, test] of plan.tests.entries()) {
    if (stop.aborted) return;
    if (test.users.some(({ platform }) => broken.has(platform))) continue;
    const id = `${log.results.run.header.run}_${index + 1}-${slug(basename(test.uri, '.feature'))}`;
    const attempt = new TestAttempt(id, test, context);
    const reservation = context.reserve(test);
    if (!reservation) continue;
    await attempt.run(reservation.seats).finally(reservation.release);
    for (const platform of attempt.brokenPlatforms) broken.add(platform);
    const result = log.results.attempt(id);
    if (settings.bail && result && attemptStatus(result) === 'failed') return;
  }
}
