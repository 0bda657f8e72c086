// A sleep before a negative check is the time in which the unwanted thing could happen, so it must stay whole.
import { PickleStepType, type PickleStep } from '@cucumber/messages';
import { QUOTED_TEXT, withoutTexts } from '../common/text/quoted.js';
import type { PlannedTest, PlannedUser } from '../protocol/plan.js';

export const isSleep = ({ text }: PickleStep): boolean => /^I wait( for "?[\d.]+"? seconds?)?$/.test(text);

const NEGATIVE_WORDS =
  /\b(not|no|never|nothing|none|zero|nobody|neither|nor|cannot|unable|lacks?|omits?|excludes?|sin|nunca|nada|nadie|ning[uú]n[oa]?|não|disappears?|hidden|disabled|still|unchanged|remains?|stays?|keeps?|without|absent|gone|missing|empty|invisible|unchecked)\b|n['’]t\b|^there are | 0 /i;
const NEGATIVE_ARGUMENTS = /f:isNot|f:isDisabled|invisibilityOf|stalenessOf|\(\?<?!|(^| )"(r:\^\$)?"(?!")/;
/** Such as "0 unread", in a check. */
const NONE_IN_TEXT = / "(t:)?(0|no|none|nothing)[ "]/i;

const CHECK_WORDS = /\b(should|sees?|is|are)\b/i;

const readsAsCheck = (text: string): boolean => CHECK_WORDS.test(withoutTexts(text));

/** Steps whose texts a later check may ask for again. */
const READS = /^I ((store|update) the|navigate to page) /;
const HOLDS = /^(?!I wait ).* for [\d.]+ seconds?:?$/;
/** What it asks for has been put there already, so only its staying can take time. */
const FILLED = / field is filled with /;

/** By its wording, so that a project's own steps count too. A count or a whole table also says what is not there. */
export function isNegative({ text, argument }: { text: string; argument?: unknown }): boolean {
  return (
    NEGATIVE_WORDS.test(withoutTexts(text)) ||
    (NONE_IN_TEXT.test(text) && readsAsCheck(text)) ||
    NEGATIVE_ARGUMENTS.test(`${text} ${JSON.stringify(argument) ?? ''}`)
  );
}

/** A check with `for` says that nothing changes. */
const denies = (step: PickleStep): boolean => isNegative(step) || HOLDS.test(step.text);

const isCheck = ({ text, type }: PickleStep): boolean =>
  type === PickleStepType.OUTCOME || readsAsCheck(text);

/** A check can mean "still" if the scenario has checked or read that thing before, or has only slept since its last check. */
function repeatedChecks(steps: readonly PickleStep[]): PickleStep[] {
  const known = new Set<string>();
  let [hasLooked, hasOnlySlept] = [false, false];
  return steps.filter((step) => {
    const [isRead, looks] = [READS.test(step.text), readsAsCheck(step.text)];
    if (isSleep(step)) hasOnlySlept = hasLooked;
    else [hasLooked, hasOnlySlept] = [looks, hasOnlySlept && looks];
    if (!isRead && !looks) return false;
    const subjects = step.text.match(QUOTED_TEXT) ?? [step.text];
    const isRepeated =
      !isRead && (hasOnlySlept || FILLED.test(step.text) || subjects.some((subject) => known.has(subject)));
    for (const subject of subjects) known.add(subject);
    return isRepeated;
  });
}

const stepsOf = ({ pickles }: PlannedUser): PickleStep[] => pickles.flatMap(({ steps }) => steps);

interface Checks {
  denies: boolean;
  repeated: Set<PickleStep>;
}

/** Each user of a crowd asks about all the others. */
const checksByUser = new WeakMap<PlannedUser, Checks>();

function checksOf(user: PlannedUser): Checks {
  const checks = checksByUser.get(user) ?? {
    denies: stepsOf(user).some(denies),
    repeated: new Set(user.pickles.flatMap(({ steps }) => repeatedChecks(steps))),
  };
  checksByUser.set(user, checks);
  return checks;
}

/** The ids of the steps that lead up to one that needs time, as far back as a check that a sleep follows. */
function leadingUpTo(steps: PickleStep[], needsTime: (step: PickleStep) => boolean): string[] {
  const ids: string[] = [];
  let [isAhead, hasSlept] = [false, false];
  for (const step of steps.toReversed()) {
    if (isAhead || (!isSleep(step) && needsTime(step))) ids.push(step.id);
    if (isSleep(step)) hasSlept = true;
    else if (needsTime(step)) [isAhead, hasSlept] = [true, false];
    else if (hasSlept && isCheck(step)) isAhead = false;
  }
  return ids;
}

/**
 * The ids of this user's steps whose sleeps and pauses stay whole: all up to the last negative step, and those that
 * lead up to a check that may mean "still". If another user has either, all do.
 */
export function sleepsBeforeNegativeChecks({ users }: PlannedTest, user: PlannedUser): string[] {
  const steps = stepsOf(user);
  // Any step, or a scenario's end, may be what lets another user go on to such a check.
  const needsTime = (other: PlannedUser): boolean =>
    checksOf(other).denies || checksOf(other).repeated.size > 0;
  if (users.some((other) => other !== user && needsTime(other))) return steps.map(({ id }) => id);
  const last = steps.findLastIndex(denies);
  const near = leadingUpTo(steps, (step) => checksOf(user).repeated.has(step));
  return [...new Set([...steps.slice(0, last + 1).map(({ id }) => id), ...near])];
}
