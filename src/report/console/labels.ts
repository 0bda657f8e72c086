import { formatProblem, type Problem } from '../../common/errors/problem.js';
import type { Attempt, UserResult } from '../result-types.js';
import { printable, type Colors } from './terminal.js';

const USER_COLORS = [
  'cyan',
  'magenta',
  'blue',
  'yellow',
  'cyanBright',
  'magentaBright',
  'blueBright',
] as const;

/** "user 2", in that user's colour and as wide as the widest in the test. */
export function userLabel(colors: Colors, { users }: Attempt, user: UserResult): string {
  const width = String(users.at(-1)?.plan.id).length;
  const color = USER_COLORS[users.indexOf(user) % USER_COLORS.length] ?? 'cyan';
  return colors[color](`user ${String(user.plan.id).padEnd(width)}`);
}

export function problemText(colors: Colors, problem: Problem): string {
  const [first = '', ...rest] = printable(formatProblem(problem)).split('\n');
  return [colors.red(first), ...rest].join('\n');
}
