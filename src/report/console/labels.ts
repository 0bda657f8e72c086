import { formatProblem, type Problem } from '../../common/errors/problem.js';
import type { Attempt, UserResult } from '../result-types.js';
import { printable, type Colors } from './terminal.js';
import { count, nameUsers } from '../../common/text/phrases.js';
import { isCrowd } from '../../protocol/plan.js';

const USER_COLORS = [
  'cyan',
  'magenta',
  'blue',
  'yellow',
  'cyanBright',
  'magentaBright',
  'blueBright',
] as const;

/** "user 2" or "users 2 to 50", in the first one's colour and as wide as the widest in the test. */
export function groupLabel(colors: Colors, { users }: Attempt, group: UserResult[]): string {
  const last = users.at(-1)?.plan.id;
  const width = (isCrowd(users) ? `users ${last} to ${last}` : `user ${last}`).length;
  const named = nameUsers(group.map(({ plan }) => plan.id).sort((a, b) => a - b));
  const color = USER_COLORS[users.indexOf(group[0] as UserResult) % USER_COLORS.length] ?? 'cyan';
  return colors[color](
    (named.length > width && group.length > 3 ? count(group.length, 'user') : named).padEnd(width),
  );
}

export function problemText(colors: Colors, problem: Problem): string {
  const [first = '', ...rest] = printable(formatProblem(problem)).split('\n');
  return [colors.red(first), ...rest].join('\n');
}
