import type { Pickle } from '@cucumber/messages';

export const PHASES = ['before', 'main', 'after'] as const;

/** `@before` scenarios run before any user's main ones start, and `@after` ones when all those have ended. */
export function phaseOf({ tags }: { tags: readonly { name: string }[] } | Pickle): (typeof PHASES)[number] {
  return PHASES.find((phase) => phase !== 'main' && tags.some(({ name }) => name === `@${phase}`)) ?? 'main';
}
