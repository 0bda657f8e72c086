import { createHash } from 'node:crypto';
import type { Problem, ProblemList } from '../common/errors/problem.js';
import { count, listOf, quote } from '../common/text/phrases.js';
import type { Plan, PlannedTest } from '../protocol/plan.js';
import { readSharedDefinitions } from './definitions/shared.js';
import { findFeatures, type FoundFeatures } from './find-features.js';
import { planFeature } from './plan-feature.js';
import { scenariosIn } from './scenarios-in.js';
import { atLines, byName, byTags, type TestFilter } from './select.js';

export interface Selection {
  paths: readonly string[];
  /** Features given as text, by the name that they go by. */
  inline?: Map<string, string>;
  /** The command that notes suggest. The default is `run`. */
  command?: string;
  tags?: string;
  name?: string;
  /** The `definitions` setting. */
  definitions?: readonly string[];
  /** Such as "2/3". */
  shard?: string;
  /** Makes the tests to choose from out of those that were written. */
  multiply?: (tests: PlannedTest[]) => PlannedTest[];
  /** Narrows the selection further. Leaving nothing is then no error. */
  only?: TestFilter;
}

/** Reads the features and picks the tests. Starts nothing. Every mistake goes to `problems`. */
export async function makePlan(root: string, selection: Selection, problems: ProblemList): Promise<Plan> {
  const known = problems.all.length;
  const shared = await readSharedDefinitions(root, selection.definitions ?? [], problems);
  const { paths, inline = new Map<string, string>() } = selection;
  const { files, notes }: FoundFeatures =
    inline.size > 0 && paths.length === 0
      ? { files: new Map(), notes: [] }
      : findFeatures(root, paths, problems, shared.files, selection.command);
  for (const uri of inline.keys()) files.set(uri, 'all');
  const plan: Plan = { features: new Map(), tests: [], notes };

  for (const [uri, lines] of files) {
    await problems.collect(async () => {
      const { feature, tests, remarks } = await planFeature(root, uri, shared.library, inline.get(uri));
      notes.push(
        ...remarks.filter((remark, index) => !notes.includes(remark) && remarks.indexOf(remark) === index),
      );
      if (scenariosIn(feature.document.feature).length === 0) notes.push(`${uri} has no scenarios.`);
      plan.features.set(uri, feature);
      plan.tests.push(...(lines === 'all' ? tests : atLines(feature, tests, lines)));
    });
  }

  plan.tests = selection.multiply?.(plan.tests) ?? plan.tests;
  const found = plan.tests.length;
  const { tags, name } = selection;
  const hasTags = tags === undefined ? undefined : await problems.collect(() => byTags(tags));
  if (hasTags) plan.tests = plan.tests.filter(hasTags);
  if (name !== undefined) plan.tests = plan.tests.filter(byName(name));
  if (plan.tests.length === 0 && problems.all.length === known)
    problems.add(nothingSelected(selection, found, notes));
  if (selection.shard) {
    // Tests go to the shards in turn, since neighbouring tests tend to take equally long.
    const [index = 1, total = 1] = selection.shard.split('/').map(Number);
    const suite = createHash('sha256');
    for (const { id, uri } of plan.tests) suite.update(`${id}\n${plan.features.get(uri)?.source}\n`);
    plan.shard = { index, total, suite: suite.digest('hex').slice(0, 16) };
    plan.tests = plan.tests.filter((_test, position) => position % total === index - 1);
  }
  if (selection.only) plan.tests = plan.tests.filter(selection.only);
  return plan;
}

function nothingSelected({ tags, name }: Selection, found: number, notes: string[]): Problem {
  if (found === 0) {
    const fix =
      notes.join('\n') || 'Put a .feature file in features/, or start a project with: npx kraken gen';
    return { code: 'no-tests', cause: 'There are no tests to run.', fix };
  }
  const filters = [tags && `the tags ${quote(tags)}`, name && `the name ${quote(name)}`].filter(
    (each) => !!each,
  );
  return {
    cause: `No test matches ${listOf(filters as string[])}, out of ${count(found, 'test')}.`,
    fix: 'Check the spelling. Tags start with @.',
  };
}
