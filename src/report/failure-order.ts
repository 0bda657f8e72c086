import { groupBy } from '../common/group-by.js';
import { firstLine } from '../common/text/phrases.js';
import { isCrowd } from '../protocol/plan.js';
import type { Failure } from './result-types.js';

/**
 * In the order in which they happened, with those last that only followed from another's. A wait that ran
 * out follows from the step that another user was stuck in at the time, though that step failed later.
 */
export function failuresOf<User extends { failures: Failure[] }>({
  users,
}: {
  users: User[];
}): { user: User; failure: Failure }[] {
  const all = users.flatMap((user) => user.failures.map((failure) => ({ user, failure })));
  const explains = (cause: Failure, wait: Failure): boolean =>
    !cause.isWait && cause.kind !== 'blocked' && (cause.since ?? cause.time) <= wait.time;
  const rank = ({ user, failure }: (typeof all)[number]): number =>
    failure.kind === 'blocked'
      ? 2
      : Number(
          failure.isWait === true &&
            all.some((other) => other.user !== user && explains(other.failure, failure)),
        );
  const ranks = new Map(all.map((each) => [each, rank(each)]));
  return all.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0) || a.failure.time - b.failure.time);
}

/** What two users' failures have in common if they differ only in numbers and quoted texts. */
export function likenessOf({ kind, file, line, message }: Failure): string {
  const wording = kind === 'blocked' ? '' : firstLine(message).replace(/"(\\.|[^"])*"|[\d.]+( m?s)?/g, '');
  return JSON.stringify([kind, file, line, wording]);
}

/** As `failuresOf`, but in a crowd the first of the failures that are alike stands for all, and `users` has their users. */
export function foldedFailuresOf<User extends { failures: Failure[] }>(attempt: {
  users: User[];
}): { user: User; failure: Failure; users: User[] }[] {
  const groups = groupBy(failuresOf(attempt), (each) =>
    isCrowd(attempt.users) ? likenessOf(each.failure) : each,
  );
  return [...groups.values()].map((group) => {
    const alike = new Set(group.map(({ user }) => user));
    return {
      ...(group[0] as (typeof group)[number]),
      users: attempt.users.filter((user) => alike.has(user)),
    };
  });
}
