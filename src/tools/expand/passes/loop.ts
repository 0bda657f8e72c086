import { SetupError } from '../../../common/errors/problem.js';
import { Budget, MAX_LOOPS } from '../../../plan/limits.js';
import { childrenOf, replaceScenarios } from '../nodes.js';
import type { Pass } from './pass.js';

const LOOP_TAG = /^@loop\((.*)\)$/i;

/** A scenario tagged `@loop(3)` is written three times. */
export const loop: Pass = (feature, file) => {
  const tagsBelow = childrenOf(feature).flatMap(
    ({ rule, scenario }) => rule?.tags ?? scenario?.examples.flatMap(({ tags }) => tags) ?? [],
  );
  const misplaced = [...feature.tags, ...tagsBelow].find(({ name }) => LOOP_TAG.test(name));
  if (misplaced)
    throw new SetupError({
      file,
      line: misplaced.location.line,
      cause: `${misplaced.name} is not on a scenario`,
      fix: 'Move it to the scenarios that it should repeat.',
    });

  const budget = new Budget();
  replaceScenarios(feature, (scenario) => {
    const [tag, second] = scenario.tags.filter(({ name }) => LOOP_TAG.test(name));
    if (!tag) return [scenario];
    const place = { file, line: tag.location.line };
    if (second)
      throw new SetupError({ ...place, cause: 'this scenario has two @loop tags', fix: 'Keep one.' });
    const times = Number(/\((\d+)\)$/.exec(tag.name)?.[1]);
    if (!(times >= 1 && times <= MAX_LOOPS))
      throw new SetupError({
        ...place,
        cause: `${tag.name} is not a number of times from 1 to ${MAX_LOOPS}`,
        fix: 'Write, for example: @loop(3)',
      });
    const rows = scenario.examples.reduce((sum, { tableBody }) => sum + tableBody.length, 0);
    budget.spend(place, times * Math.max(rows, 1) * Math.max(scenario.steps.length, 1));
    const tags = scenario.tags.filter((each) => each !== tag);
    return Array.from({ length: times }, (_, index) =>
      structuredClone({ ...scenario, tags, name: `${scenario.name} (${index + 1})`.trim() }),
    );
  });
};
