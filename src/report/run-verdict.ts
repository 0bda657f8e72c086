import type { Problem } from '../common/errors/problem.js';
import { healthOf } from './health.js';
import type { RunResult } from './result-types.js';
import { countTests } from './verdicts.js';

export interface RunVerdict {
  status: 'passed' | 'failed' | 'error' | 'interrupted';
  exitCode: 0 | 1 | 2 | 130;
  /** The reasons for it that no test's own failure shows. */
  objections: Problem[];
}

export function isBelowMinScore(run: RunResult): boolean {
  const { minScore } = run.header;
  return minScore !== undefined && (healthOf(run)?.score ?? 100) < minScore;
}

/** The one verdict on a run. Every report and the exit code take it from here. */
export function verdictOf(run: RunResult): RunVerdict {
  const { failed, interrupted, 'not run': notRun } = countTests(run);
  const objections = [...run.problems];
  if (run.state !== 'finished')
    return {
      status: 'interrupted',
      exitCode: 130,
      objections: [...objections, { cause: 'The run did not finish.' }],
    };
  if (objections.length > 0) return { status: 'error', exitCode: 2, objections };
  if (notRun > 0 && failed + interrupted === 0) objections.push({ cause: 'Not every test has run.' });
  if (isBelowMinScore(run))
    objections.push({ cause: `The health score is below the minimum of ${run.header.minScore}.` });
  return failed + interrupted + objections.length > 0
    ? { status: 'failed', exitCode: 1, objections }
    : { status: 'passed', exitCode: 0, objections };
}
