import { groupBy } from '../../../common/group-by.js';
import { isCrowd } from '../../../protocol/plan.js';
import { failuresOf, likenessOf } from '../../failure-order.js';
import type { PageAttempt, PageUser } from '../page-data.js';
import { stepsOf } from './moment.js';

/** A user who is shown, and those who did the same, with that user among them. */
export interface Lane {
  user: PageUser;
  alike: number[];
}

function likeness(user: PageUser): string {
  return JSON.stringify([
    user.device,
    user.status,
    user.failures.map(likenessOf),
    user.network.map(({ state, isDropped }) => [state, isDropped]),
    stepsOf(user).map(({ line, status }) => [line, status]),
  ]);
}

/** A crowd's lanes start with the users who failed. Folded, those who took the same steps with the same results have one. */
export function lanesOf(attempt: PageAttempt, isFolded: boolean): Lane[] {
  const { users } = attempt;
  if (!isCrowd(users)) return users.map((user) => ({ user, alike: [user.id] }));
  const ordered = new Set([...failuresOf(attempt).map(({ user }) => user), ...users]);
  return [...groupBy(ordered, (user) => (isFolded ? likeness(user) : user)).values()].map((group) => ({
    user: group[0] as PageUser,
    alike: group.map(({ id }) => id).sort((a, b) => a - b),
  }));
}
