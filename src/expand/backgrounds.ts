import type { Background, Feature, PickleStep, Step } from '@cucumber/messages';
import { groupBy } from '../plan/group-by.js';
import type { Cast } from './casts.js';
import { childrenOf } from './nodes.js';

/**
 * Fills in the backgrounds, or empties them all if their steps differ between users.
 * Gives the way to the steps that each scenario then has to hold itself.
 */
export function settleBackgrounds(
  feature: Feature,
  casts: Cast[],
  nodeOf: (cast: Cast, step: PickleStep) => Step,
): (cast: Cast) => PickleStep[] {
  const backgrounds = childrenOf(feature).flatMap(({ background }) => background ?? []);
  const byStep = new Map(
    backgrounds.flatMap((background) => background.steps.map(({ id }) => [id, background])),
  );
  const backgroundOf = ({ astNodeIds }: PickleStep): Background | undefined =>
    byStep.get(astNodeIds[0] ?? '');
  const agreed = new Map<Background, Step[]>();
  const areAlike = casts.every((cast) =>
    [...groupBy(cast.pickle.steps, backgroundOf)].every(([background, steps]) => {
      if (!background) return true;
      const nodes = steps.map((step) => nodeOf(cast, step));
      if (!agreed.has(background)) agreed.set(background, nodes);
      return JSON.stringify(agreed.get(background)) === JSON.stringify(nodes);
    }),
  );
  for (const background of backgrounds) background.steps = areAlike ? (agreed.get(background) ?? []) : [];
  return ({ pickle }) => pickle.steps.filter((step) => !areAlike || !backgroundOf(step));
}
