import type { Pickle } from '@cucumber/messages';
import type { PlannedTest } from '../protocol/plan.js';

export const PHASES = ['before', 'main', 'after'] as const;

/** `@before` scenarios run before any user's main ones start, and `@after` ones when all those have ended. */
export function phaseOf({ tags }: { tags: readonly { name: string }[] } | Pickle): (typeof PHASES)[number] {
  return PHASES.find((phase) => phase !== 'main' && tags.some(({ name }) => name === `@${phase}`)) ?? 'main';
}

/** Those who take part in the main scenarios on a browser or a phone. */
export function usersWithScreens({ users }: PlannedTest): number[] {
  return users
    .filter(
      ({ platform, pickles }) => platform !== 'api' && pickles.some((pickle) => phaseOf(pickle) === 'main'),
    )
    .map(({ id }) => id);
}
