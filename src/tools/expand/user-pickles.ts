import type { Pickle } from '@cucumber/messages';
import { groupBy } from '../../common/group-by.js';
import type { PlannedTest, PlannedUser } from '../../protocol/plan.js';

/** One user's run of one scenario or row. */
export interface UserPickle {
  user: PlannedUser;
  pickle: Pickle;
}

/** By scenario id. Set-up and clean-up that several rules share count once. */
export function userPicklesByScenario(tests: readonly PlannedTest[]): Map<string | undefined, UserPickle[]> {
  const userPickles = tests.flatMap(({ users }) =>
    users.flatMap((user) => user.pickles.map((pickle) => ({ user, pickle }))),
  );
  return groupBy(
    new Map(userPickles.map((userPickle) => [userPickle.pickle.id, userPickle])).values(),
    ({ pickle }) => pickle.astNodeIds[0],
  );
}
