import type { ProblemList } from '../common/errors/problem.js';
import type { AndroidSetup } from '../devices/android/preflight.js';
import type { ReadProject } from '../plan/read-project.js';

/** Checks the apps, tools and devices that the plan's mobile users need. Without such users, loads nothing. */
export async function preparePhones(
  { plan, settings }: ReadProject,
  problems: ProblemList,
): Promise<AndroidSetup | undefined> {
  const tests = plan.tests
    .filter(({ skip }) => !skip)
    .map(({ uri, users }) => ({ uri, users: users.filter(({ platform }) => platform === 'mobile') }))
    .filter(({ users }) => users.length > 0);
  if (tests.length === 0) return undefined;
  const { prepareAndroid } = await import('../devices/android/preflight.js');
  return prepareAndroid(tests, settings, problems);
}
