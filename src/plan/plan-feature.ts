import { ProblemList } from '../common/errors/problem.js';
import type { PlannedFeature, PlannedTest } from '../protocol/plan.js';
import { unknownBrowserRemarks } from './browsers.js';
import { OWN_NUMBER } from './crowd.js';
import { checkCycles } from './definitions/cycles.js';
import { DefinitionLibrary } from './definitions/library.js';
import { fillSteps } from './fill-steps.js';
import { parseFile, picklesOf } from './parse.js';
import { readFeatureText } from './read-source.js';
import { scenariosIn } from './scenarios-in.js';
import { strayStepRemarks } from './stray-steps.js';
import { testsOfFeature } from './tests-of-feature.js';

/** One file's tests, with outside examples, crowds and definitions filled in. */
export async function planFeature(
  root: string,
  uri: string,
  shared: DefinitionLibrary,
  source = readFeatureText(root, uri),
): Promise<{ feature: PlannedFeature; tests: PlannedTest[]; remarks: string[] }> {
  const parsed = parseFile(uri, source);
  const { document, definitions, remarks } = parsed;
  const feature = { uri, source, document };
  const problems = new ProblemList();

  remarks.push(...strayStepRemarks(uri, source, document.feature, problems));

  const library = definitions.length > 0 ? new DefinitionLibrary(definitions, shared) : shared;
  if (definitions.length > 0) checkCycles(definitions, library, problems);

  let exampleFiles = new Map<string, string[]>();
  if (
    scenariosIn(document.feature).some(({ examples }) => examples.some(({ tableHeader }) => !tableHeader))
  ) {
    const { fillExamples } = await import('./examples/fill-examples.js');
    exampleFiles = await fillExamples(root, uri, parsed, problems);
  }

  const tests =
    (await problems.collect(
      () => document.feature && testsOfFeature(uri, document.feature, picklesOf(uri, parsed)),
    )) ?? [];
  if (!library.isEmpty || exampleFiles.size > 0 || source.includes(`<${OWN_NUMBER}>`))
    await problems.collect(() => fillSteps(feature, tests, library, exampleFiles, problems));
  problems.throwIfAny();
  remarks.push(...tests.flatMap(unknownBrowserRemarks));
  for (const node of [document.feature, ...(document.feature?.children.map(({ rule }) => rule) ?? [])]) {
    const hasScenarios = node?.children.some(({ scenario }) => scenario);
    const runs =
      node === document.feature ? tests.length > 0 : tests.some(({ line }) => line === node?.location.line);
    if (hasScenarios && !runs)
      remarks.push(
        `${uri}:${node?.location.line} has only @before and @after scenarios, which do not run by themselves.`,
      );
  }
  return { feature, tests, remarks };
}
