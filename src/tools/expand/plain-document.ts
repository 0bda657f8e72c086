import type { Feature, GherkinDocument, PickleStep, Step } from '@cucumber/messages';
import { isMember } from '../../plan/crowd.js';
import type { DefinitionLibrary } from '../../plan/definitions/library.js';
import { dialectOf } from '../../plan/lines.js';
import { stepsById } from '../../plan/steps-by-id.js';
import { isCrowdTag } from '../../plan/user-tags.js';
import type { PlannedFeature, PlannedTest } from '../../protocol/plan.js';
import { settleBackgrounds } from './backgrounds.js';
import { rulesOfComments } from './comments.js';
import { inDialect } from './keywords.js';
import { replaceScenarios, stepNode } from './nodes.js';
import { givesPickles, plainOutline } from './plain-outline.js';
import { plainScenario } from './plain-scenario.js';
import { userPicklesByScenario, type UserPickle } from './user-pickles.js';

/**
 * Makes plain Gherkin for some of a feature's tests. The steps come from the plan's pickles, and so are the
 * ones that would run. With no `library`, outlines become scenarios.
 */
export function plainDocuments(
  { uri, document }: PlannedFeature,
  library: DefinitionLibrary | undefined,
): (tests: readonly PlannedTest[]) => GherkinDocument {
  const source = document.feature as Feature;
  const dialect = dialectOf(source.language);
  const written = stepsById(document);
  const ruleOf = rulesOfComments(document);
  const nodeOf = ({ user }: UserPickle, step: PickleStep): Step => {
    const { keyword, location } = written.get(step.astNodeIds[0] ?? '') as Step;
    return stepNode(
      inDialect(user.origins?.[step.id]?.keyword ?? keyword, step.type, dialect),
      step,
      location,
    );
  };

  return (tests) => {
    const userPickles = userPicklesByScenario(tests);
    const ruleLines = new Set(tests.map(({ line }) => line));
    const children = source.children.filter(({ rule }) => !rule || ruleLines.has(rule.location.line));
    const feature: Feature = structuredClone({ ...source, children });
    const ownSteps = settleBackgrounds(feature, [...userPickles.values()].flat(), nodeOf);

    replaceScenarios(feature, (scenario) => {
      const own = userPickles.get(scenario.id) ?? [];
      const mayStay =
        library &&
        own.length > 0 &&
        scenario.examples.length > 0 &&
        !own.some(({ pickle }) => isMember(pickle));
      const outline = mayStay && plainOutline(uri, scenario, library, dialect);
      if (
        outline &&
        givesPickles(
          outline,
          own.map((userPickle) => ({ ...userPickle.pickle, steps: ownSteps(userPickle) })),
        )
      )
        return [outline];
      return own.map((userPickle) =>
        plainScenario(
          scenario,
          userPickle,
          ownSteps(userPickle).map((step) => nodeOf(userPickle, step)),
          dialect,
        ),
      );
    });

    for (const parent of [feature, ...feature.children.flatMap(({ rule }) => rule ?? [])]) {
      parent.tags = parent.tags.filter(({ name }) => !isCrowdTag(name));
      parent.children = parent.children.filter(({ background }) => background?.steps.length !== 0);
    }
    const comments = document.comments.filter(
      (comment) => !ruleOf.has(comment) || ruleLines.has(ruleOf.get(comment) ?? 0),
    );
    return { uri, feature, comments };
  };
}
