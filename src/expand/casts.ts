import type { Pickle } from '@cucumber/messages';
import { groupBy } from '../plan/group-by.js';
import type { PlannedTest, PlannedUser } from '../plan/plan.js';

/** One user's run of one scenario or row. */
export interface Cast {
  user: PlannedUser;
  pickle: Pickle;
}

/** By scenario id. Set-up and clean-up that several rules share count once. */
export function castsByScenario(tests: readonly PlannedTest[]): Map<string | undefined, Cast[]> {
  const casts = tests.flatMap(({ users }) =>
    users.flatMap((user) => user.pickles.map((pickle) => ({ user, pickle }))),
  );
  return groupBy(
    new Map(casts.map((cast) => [cast.pickle.id, cast])).values(),
    ({ pickle }) => pickle.astNodeIds[0],
  );
}
