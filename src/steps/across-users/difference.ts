import { groupBy } from '../../common/group-by.js';
import { indent, nameUsers } from '../../common/text/phrases.js';

/** What one user saw. */
export type Seen = { text?: string; problem?: string };

const CONTEXT_LINES = 2;

/** Says who differs from the largest group of users who agree, and how. */
export async function describeDifference(
  what: string,
  users: number[],
  seen: Seen[],
  when: string | undefined,
): Promise<string> {
  const groups = [
    ...groupBy(users, (user) =>
      JSON.stringify([seen[users.indexOf(user)]?.text, seen[users.indexOf(user)]?.problem]),
    ).values(),
  ]
    .map((members) => ({
      name: nameUsers(members),
      size: members.length,
      ...seen[users.indexOf(members[0] ?? 0)],
    }))
    .sort((a, b) => b.size - a.size);
  const suffix = when ? ` (${when})` : '';
  const unread = groups.filter(({ problem }) => problem);
  if (unread.length > 0)
    return [
      `${what} could not be compared${suffix}.`,
      ...unread.map(({ name, problem = '' }) => indent(`${name}: ${problem}`, 2)),
    ].join('\n');
  const [most, ...others] = groups;
  if (!most || others.length === 0)
    return `${what} is empty for ${nameUsers(users)}, so this step has checked nothing${suffix}.`;
  const { structuredPatch } = await import('diff');
  // Lines are shown whole, since a secret that was cut could not be masked.
  const diffs = others.flatMap(({ name, text }) => [
    `- ${most.name}, + ${name}:`,
    ...structuredPatch('', '', `${most.text}\n`, `${text}\n`, '', '', {
      context: CONTEXT_LINES,
    }).hunks.flatMap(({ lines }, index) =>
      [...(index > 0 ? [' …'] : []), ...lines].map((line) => `  ${line[0]} ${line.slice(1)}`),
    ),
  ]);
  return [`${what} is not the same for ${nameUsers(users)}${suffix}.`, ...diffs].join('\n');
}
