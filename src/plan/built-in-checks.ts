// `--smart-waits` must not change the result of a built-in check.
import type { PickleStep } from '@cucumber/messages';
import type { PlannedTest, PlannedUser } from '../protocol/plan.js';
import { TOPICS } from '../steps/all.js';
import { responseSteps } from '../steps/api/responses.js';
import { mailSteps } from '../steps/mail.js';
import type { StepWithRole } from '../steps/role.js';
import { expressionMatcher } from './choreography/expression.js';
import { isSleep } from './negative-checks.js';

const ALL_CHECKS = [responseSteps.title, mailSteps.title];
const BUILT_INS = TOPICS.flatMap(({ title, steps }) =>
  steps.map(({ pattern, expression = pattern, isCheck, looksBeyondPage, role }: StepWithRole) => ({
    match: expressionMatcher(expression),
    checks: isCheck ?? ALL_CHECKS.includes(title),
    onlyLooksAtPage: isCheck === true && !looksBeyondPage && !role,
  })),
);

const builtInFor = ({ text }: PickleStep): (typeof BUILT_INS)[number] | undefined =>
  BUILT_INS.find(({ match }) => match(text));

/** Each user of a crowd asks about all the others. */
const answers = new WeakMap<PlannedUser, boolean>();

/** Whether this user takes a built-in step that checks or reads the screen, a response or a mail. */
export function hasBuiltInChecks(user: PlannedUser): boolean {
  const answer =
    answers.get(user) ?? user.pickles.some(({ steps }) => steps.some((step) => builtInFor(step)?.checks));
  answers.set(user, answer);
  return answer;
}

/**
 * The ids of the steps whose sleeps and pauses stay whole for a built-in step's sake. That a page cannot change says
 * nothing of a server, a cookie, another user or a later scenario's page. So only a look at that same page can do
 * without the time.
 */
export function sleepsBeforeBuiltInSteps(test: PlannedTest, user: PlannedUser): string[] {
  const { pickles } = user;
  if (test.users.some((other) => other !== user && hasBuiltInChecks(other)))
    return pickles.flatMap(({ steps }) => steps.map(({ id }) => id));
  if (!hasBuiltInChecks(user)) return [];
  const builtInOf = (step: PickleStep): ReturnType<typeof builtInFor> =>
    isSleep(step) ? undefined : builtInFor(step);
  const last = pickles.findLastIndex(({ steps }) => steps.some(builtInOf));
  const steps = pickles[last]?.steps ?? [];
  return [
    ...pickles.slice(0, Math.max(last, 0)).flatMap((pickle) => pickle.steps),
    ...steps.slice(0, steps.findLastIndex((step) => builtInOf(step)?.onlyLooksAtPage === false) + 1),
  ].map(({ id }) => id);
}
