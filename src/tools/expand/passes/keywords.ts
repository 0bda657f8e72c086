import { dialectOf } from '../../../plan/lines.js';
import { usualWord } from '../keywords.js';
import { childrenOf } from '../nodes.js';
import type { Pass } from './pass.js';

/** A Given, When or Then that repeats the one in force becomes And. */
export const keywords: Pass = (feature) => {
  const { given, when, then, and } = dialectOf(feature.language);
  for (const { background, scenario } of childrenOf(feature)) {
    let current: readonly string[] | undefined;
    for (const step of (background ?? scenario)?.steps ?? []) {
      const group =
        step.keyword === '* ' ? undefined : [given, when, then].find((words) => words.includes(step.keyword));
      if (group && group === current) step.keyword = usualWord(and);
      current = group ?? current;
    }
  }
};
