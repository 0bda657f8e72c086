import type { PlannedTest } from '../protocol/plan.js';
import { TOPICS } from '../steps/all.js';
import { responseSteps } from '../steps/api/responses.js';
import { mailSteps } from '../steps/mail.js';
import { expressionMatcher } from './choreography/expression.js';

const ALL_CHECKS = [responseSteps.title, mailSteps.title];
const CHECKS = TOPICS.flatMap(({ title, steps }) =>
  steps.filter(({ isCheck }) => isCheck ?? ALL_CHECKS.includes(title)),
).map(({ pattern, expression = pattern }) => expressionMatcher(expression));

/** Each user of a crowd asks. */
const answers = new WeakMap<PlannedTest, boolean>();

/** Whether any user takes a built-in step that checks or reads the screen, a response or a mail. */
export function hasBuiltInChecks(test: PlannedTest): boolean {
  const steps = (): { text: string }[] =>
    test.users.flatMap(({ pickles }) => pickles.flatMap((pickle) => pickle.steps));
  const answer = answers.get(test) ?? steps().some(({ text }) => CHECKS.some((match) => match(text)));
  answers.set(test, answer);
  return answer;
}
