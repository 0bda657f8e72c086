import { formatProblem, SetupError, type Problem } from '../../common/errors/problem.js';

export interface CheckResult {
  area: 'Node' | 'Project' | 'Browser' | 'Android';
  /** Only `error` fails the check. */
  status: 'ok' | 'warning' | 'error';
  message: string;
  fix?: string;
}

export function resultOf(
  area: CheckResult['area'],
  status: CheckResult['status'],
  { fix, ...problem }: Problem,
): CheckResult {
  return { area, status, message: formatProblem(problem), fix };
}

/** `check` says what it found, or throws a SetupError that says what is missing. */
export async function runCheck(
  area: CheckResult['area'],
  ifMissing: CheckResult['status'],
  check: () => string | Promise<string>,
): Promise<CheckResult[]> {
  try {
    return [{ area, status: 'ok', message: await check() }];
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    return error.problems.map((problem) => resultOf(area, ifMissing, problem));
  }
}
