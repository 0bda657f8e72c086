import type { PlannedUser } from '../protocol/plan.js';
import { connectionSteps, trafficSteps } from '../steps/network.js';
import { expressionMatcher } from './choreography/expression.js';
import { judgeProjectCode } from './choreography/project-code.js';

/** Gives a user a link where Kraken cannot see that one is needed. */
export const NETWORK_TAG = '@network';

const MATCHERS = [...connectionSteps.steps, ...trafficSteps.steps].map(({ pattern }) =>
  expressionMatcher(pattern),
);

/** Tells which web users need a link. It has to be known before their browser starts, and the others go without. */
export function networkUse(root: string): (user: PlannedUser) => boolean {
  let isUsedByCode: boolean | undefined;
  return ({ pickles }) =>
    pickles.some(
      ({ tags, steps }) =>
        tags.some(({ name }) => name === NETWORK_TAG) ||
        steps.some(({ text }) => MATCHERS.some((match) => match(text))),
    ) || (isUsedByCode ??= judgeProjectCode(root, 'web').usesNetwork);
}
