import { healthOf } from './health.js';
import type { RunResult } from './result-types.js';
import { countTests } from './verdicts.js';

export function isBelowMinScore(run: RunResult): boolean {
  const { minScore } = run.header;
  return minScore !== undefined && (healthOf(run)?.score ?? 100) < minScore;
}

export function exitCodeOf(run: RunResult): 0 | 1 | 2 | 130 {
  if (run.state !== 'finished') return 130;
  if (run.problems.length > 0) return 2;
  const counts = countTests(run);
  return counts.failed + counts.interrupted + counts['not run'] > 0 || isBelowMinScore(run) ? 1 : 0;
}
