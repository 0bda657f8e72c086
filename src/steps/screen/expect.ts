// What the checks of the screen have in common.
import { findOne } from '../../screen/act.js';
import { check, withUndrawnRows, type CheckAttempt } from '../../screen/check.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { IN_UNDRAWN_ROW } from '../../screen/misses.js';
import { NotYet } from '../../screen/retry.js';
import type { Match, Query } from '../../screen/screen.js';
import type { Subject } from '../matchers.js';
import type { Actor } from '../step.js';

type Complaint = string | false | undefined;

/** Repeats the attempt, as the step's `within` and `for` say. */
export function expectThat({ screen, timing }: Actor, attempt: CheckAttempt): Promise<void> {
  return check(screen, timing, attempt);
}

export function requireUncovered(target: Target, { cover }: Match): void {
  if (cover) throw new NotYet(`${describeTarget(target)} is covered by ${cover}`);
}

/** Judges the one shown match. `judge` gives the end of a sentence about what is wrong with it. With `needsAll`, it also gets the text of the rows that a list in the match has not drawn. */
export function expectOne(
  actor: Actor,
  target: Target,
  judge: (match: Match) => Complaint | Promise<Complaint>,
  { needsAll, ...query }: Partial<Pick<Query, 'purpose' | 'aims'>> & { needsAll?: boolean } = {},
): Promise<void> {
  return expectThat(
    actor,
    withUndrawnRows(async (options) => {
      const match = await findOne(
        actor.screen,
        { ...target, purpose: 'value', ...query, reads: true, ...options },
        { mayBeBlocked: true },
      );
      requireUncovered(target, match);
      const complaint = await judge(match);
      if (complaint)
        throw new NotYet(
          `${describeTarget(target)} ${complaint}${options.scrollsThrough ? IN_UNDRAWN_ROW : ''}`,
        );
      return needsAll && match.isOfVirtualList;
    }),
  );
}

export function subjectOf({
  text,
  spellings,
  hidden,
  usable,
  blocked,
  enabled,
  checked,
  attributes,
}: Match): Subject {
  // An empty element has no size and so is not shown, yet it can be checked for being empty.
  const isReadable = usable || (hidden === 'clipped' && text === '');
  return {
    text,
    spellings: spellings.filter(Boolean),
    element: { visible: !hidden, isReadable, enabled, isBlocked: blocked !== undefined, checked, attributes },
  };
}
