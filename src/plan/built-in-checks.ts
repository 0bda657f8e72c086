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

/** Each user of a crowd asks. */
const answers = new WeakMap<PlannedTest, boolean>();

/** Whether any user takes a built-in step that checks or reads the screen, a response or a mail. */
export function hasBuiltInChecks(test: PlannedTest): boolean {
  const steps = (): PickleStep[] =>
    test.users.flatMap(({ pickles }) => pickles.flatMap((pickle) => pickle.steps));
  const answer = answers.get(test) ?? steps().some((step) => builtInFor(step)?.checks);
  answers.set(test, answer);
  return answer;
}

/**
 * The ids of the steps whose sleeps and pauses stay whole for a built-in step's sake. That a page cannot change says
 * nothing of a server, a cookie, another user or a later scenario's page. So only a look at that same page can do
 * without the time.
 */
export function sleepsBeforeBuiltInSteps(test: PlannedTest, { pickles }: PlannedUser): string[] {
  if (!hasBuiltInChecks(test)) return [];
  const builtInOf = (step: PickleStep): ReturnType<typeof builtInFor> =>
    isSleep(step) ? undefined : builtInFor(step);
  const last = pickles.findLastIndex(({ steps }) => steps.some(builtInOf));
  const steps = pickles[last]?.steps ?? [];
  return [
    ...pickles.slice(0, Math.max(last, 0)).flatMap((pickle) => pickle.steps),
    ...steps.slice(0, steps.findLastIndex((step) => builtInOf(step)?.onlyLooksAtPage === false) + 1),
  ].map(({ id }) => id);
}
