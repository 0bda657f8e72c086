import type { Background, Feature, PickleStep, Step } from '@cucumber/messages';
import { groupBy } from '../../common/group-by.js';
import { childrenOf } from './nodes.js';
import type { UserPickle } from './user-pickles.js';

/**
 * Fills in the backgrounds, or empties them all if their steps differ between users.
 * Returns a function that gives the background steps that a scenario must then include.
 */
export function settleBackgrounds(
  feature: Feature,
  userPickles: UserPickle[],
  nodeOf: (userPickle: UserPickle, step: PickleStep) => Step,
): (userPickle: UserPickle) => PickleStep[] {
  const backgrounds = childrenOf(feature).flatMap(({ background }) => background ?? []);
  const byStep = new Map(
    backgrounds.flatMap((background) => background.steps.map(({ id }) => [id, background])),
  );
  const backgroundOf = ({ astNodeIds }: PickleStep): Background | undefined =>
    byStep.get(astNodeIds[0] ?? '');
  const agreed = new Map<Background, Step[]>();
  const areAlike = userPickles.every((userPickle) =>
    [...groupBy(userPickle.pickle.steps, backgroundOf)].every(([background, steps]) => {
      if (!background) return true;
      const nodes = steps.map((step) => nodeOf(userPickle, step));
      if (!agreed.has(background)) agreed.set(background, nodes);
      return JSON.stringify(agreed.get(background)) === JSON.stringify(nodes);
    }),
  );
  for (const background of backgrounds) background.steps = areAlike ? (agreed.get(background) ?? []) : [];
  return ({ pickle }) => pickle.steps.filter((step) => !areAlike || !backgroundOf(step));
}
