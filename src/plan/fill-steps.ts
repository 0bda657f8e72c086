import type { Pickle, PickleStep } from '@cucumber/messages';
import { SetupError, type ProblemList } from '../common/errors/problem.js';
import type { PlannedFeature, PlannedTest, PlannedUser } from '../protocol/plan.js';
import { OWN_NUMBER } from './crowd.js';
import { inline } from './definitions/inline.js';
import type { DefinitionLibrary } from './definitions/library.js';
import { Budget } from './limits.js';
import { fill, mapTexts } from './placeholders.js';
import { stepsById } from './steps-by-id.js';

/** Gives each user its own number and the steps of the definitions that it calls, and notes the files used. */
export function fillSteps(
  { uri, document }: PlannedFeature,
  tests: PlannedTest[],
  library: DefinitionLibrary,
  exampleFiles: ReadonlyMap<string, string[]>,
  problems: ProblemList,
): void {
  const written = stepsById(document);
  const budget = new Budget();
  const refused = new Set<number>();

  const stepsFor = (step: PickleStep, user: PlannedUser, values: Map<string, string>): PickleStep[] => {
    const place = { file: uri, line: written.get(step.astNodeIds[0] ?? '')?.location.line ?? user.line };
    if (refused.has(place.line)) return [];
    const own = { ...step, ...mapTexts(step, (text) => fill(text, values)) };
    try {
      const inlined = inline(own, place, { library, budget, values });
      if (!inlined) return [own];
      return inlined.map(({ origin, ...rest }, index) => {
        const id = `${step.id}.${index + 1}`;
        (user.origins ??= {})[id] = origin;
        return { ...step, ...rest, id };
      });
    } catch (error) {
      if (!(error instanceof SetupError) || budget.isSpent) throw error;
      // Other rows and crowd members would only repeat the mistake.
      refused.add(place.line);
      problems.add(...error.problems);
      return [];
    }
  };

  for (const test of tests) {
    const files = new Set<string>();
    for (const user of test.users) {
      const values = new Map([[OWN_NUMBER, String(user.id)]]);
      user.pickles = user.pickles.map((pickle): Pickle => {
        for (const file of exampleFiles.get(pickle.astNodeIds[0] ?? '') ?? []) files.add(file);
        const steps = pickle.steps.flatMap((step) => stepsFor(step, user, values));
        return { ...pickle, name: fill(pickle.name, values), steps };
      });
      for (const origin of Object.values(user.origins ?? {}))
        for (const { file } of [origin, ...origin.calls]) files.add(file);
    }
    files.delete(uri);
    if (files.size > 0) test.dependencies = [...files].sort();
  }
}
