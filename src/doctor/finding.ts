import { formatProblem, SetupError, type Problem } from '../errors/problem.js';

export interface Finding {
  area: 'Node' | 'Project' | 'Browser' | 'Android';
  /** Only `error` fails the check. */
  status: 'ok' | 'warning' | 'error';
  message: string;
  fix?: string;
}

export function findingOf(
  area: Finding['area'],
  status: Finding['status'],
  { fix, ...problem }: Problem,
): Finding {
  return { area, status, message: formatProblem(problem), fix };
}

/** `check` says what it found, or throws a SetupError that says what is missing. */
export async function finding(
  area: Finding['area'],
  ifMissing: Finding['status'],
  check: () => string | Promise<string>,
): Promise<Finding[]> {
  try {
    return [{ area, status: 'ok', message: await check() }];
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    return error.problems.map((problem) => findingOf(area, ifMissing, problem));
  }
}
