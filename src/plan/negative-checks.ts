// A sleep before a negative check is the time in which the unwanted thing could happen, so it must stay whole.
import type { PickleStep } from '@cucumber/messages';
import type { PlannedTest, PlannedUser } from '../protocol/plan.js';

const SLEEP = /^I wait( for "?[\d.]+"? seconds?)?$/;
/** Steps that let another user go on. That user's negative check may rely on the sleep before them. */
const HANDS_OVER = /^I (send a signal|wait for (all )?users?|store)\b/;
const NEGATIVE_WORDS =
  /\b(not|no|never|nothing|none|nobody|cannot|disappears?|hidden|disabled|still|unchanged)\b|n['’]t\b|^there are /i;
const NEGATIVE_ARGUMENTS = /f:isNot|f:isDisabled|invisibilityOf|stalenessOf/;

/** By its wording, so that a project's own steps count too. A count or a whole table also says what is not there. */
function isNegative({ text, argument }: PickleStep): boolean {
  return (
    NEGATIVE_WORDS.test(text.replace(/"(?:\\"|[^"])*"/g, '""')) ||
    NEGATIVE_ARGUMENTS.test(text + JSON.stringify(argument ?? ''))
  );
}

const stepsOf = ({ pickles }: PlannedUser): PickleStep[] => pickles.flatMap(({ steps }) => steps);

/** The ids of this user's steps that a negative check follows before the next sleep does. Any of them may pause. */
export function sleepsBeforeNegativeChecks({ users }: PlannedTest, user: PlannedUser): string[] {
  const othersCheck = users.some((other) => other !== user && stepsOf(other).some(isNegative));
  const ids: string[] = [];
  let [isAhead, isInSleeps] = [false, false];
  for (const step of stepsOf(user).toReversed()) {
    const isSleep = SLEEP.test(step.text);
    if (isAhead || (!isSleep && isNegative(step))) ids.push(step.id);
    if (!isSleep)
      isAhead = (isAhead && !isInSleeps) || isNegative(step) || (othersCheck && HANDS_OVER.test(step.text));
    isInSleeps = isSleep;
  }
  return ids;
}
