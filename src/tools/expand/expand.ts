import type { Feature, GherkinDocument } from '@cucumber/messages';
import type { ProblemList } from '../../common/errors/problem.js';
import { groupBy } from '../../common/group-by.js';
import { DefinitionLibrary } from '../../plan/definitions/library.js';
import { readSharedDefinitions } from '../../plan/definitions/shared.js';
import { makePlan, type Selection } from '../../plan/make-plan.js';
import { parseFile } from '../../plan/parse.js';
import type { PlannedFeature } from '../../protocol/plan.js';
import { outputName } from './output-name.js';
import { dedupe } from './passes/dedupe.js';
import { keywords } from './passes/keywords.js';
import { loop } from './passes/loop.js';
import { number } from './passes/number.js';
import { loadPass, type OwnPass } from './passes/own-passes.js';
import { replace } from './passes/replace.js';
import { plainDocuments } from './plain-document.js';
import { print } from './print.js';

export interface Shaping {
  scenarios?: boolean;
  split?: boolean;
  replace?: string[];
  dedupe?: boolean;
  loop?: boolean;
  number?: boolean;
  keywords?: boolean;
  /** The `expand.passes` setting. */
  passes?: string[];
}

export interface Output {
  /** Its path inside the output folder. */
  name: string;
  uri: string;
  text: string;
}

export interface Expansion {
  outputs: Output[];
  /** Every file that was read. */
  inputs: string[];
  notes: string[];
}

/** The selected tests as plain Gherkin. Writes nothing. Every mistake goes to `problems`. */
export async function expandFeatures(
  root: string,
  selection: Selection,
  shaping: Shaping,
  problems: ProblemList,
): Promise<Expansion> {
  const plan = await makePlan(root, selection, problems);
  const shared = await readSharedDefinitions(root, selection.definitions ?? [], problems);
  const shape = await shaper(root, shaping, problems);
  const outputs: Output[] = [];

  for (const [uri, tests] of groupBy(plan.tests, (test) => test.uri)) {
    await problems.collect(async () => {
      const feature = plan.features.get(uri) as PlannedFeature;
      const library = shaping.scenarios
        ? undefined
        : new DefinitionLibrary(parseFile(uri, feature.source).definitions, shared.library);
      const documentOf = plainDocuments(feature, library);
      for (const group of shaping.split ? tests.map((test) => [test]) : [tests]) {
        const document = await shape(documentOf(group), uri);
        outputs.push({
          name: outputName(feature, shaping.split ? group[0] : undefined),
          uri,
          text: print(uri, document),
        });
      }
    });
  }
  const inputs = [
    ...plan.features.keys(),
    ...shared.files,
    ...plan.tests.flatMap(({ dependencies = [] }) => dependencies),
  ];
  return { outputs, inputs: [...new Set(inputs)], notes: plan.notes };
}

async function shaper(root: string, shaping: Shaping, problems: ProblemList): Promise<OwnPass> {
  const { replace: pairs } = shaping;
  const passes = [
    pairs && (await problems.collect(() => replace(pairs))),
    shaping.dedupe && dedupe,
    shaping.loop && loop,
    shaping.number && number,
    shaping.keywords && keywords,
  ];
  const own: (OwnPass | undefined)[] = [];
  for (const file of shaping.passes ?? []) own.push(await problems.collect(() => loadPass(root, file)));

  return async (document, uri): Promise<GherkinDocument> => {
    for (const pass of passes) if (pass) pass(document.feature as Feature, uri);
    for (const pass of own) if (pass) document = await pass(document, uri);
    return document;
  };
}
