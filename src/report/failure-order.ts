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
  return all.sort((a, b) => rank(a) - rank(b) || a.failure.time - b.failure.time);
}
