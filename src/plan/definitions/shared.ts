import { SetupError, type ProblemList } from '../../common/errors/problem.js';
import { filesAt } from '../find-features.js';
import { parseFile } from '../parse.js';
import { readFeatureText } from '../read-source.js';
import { checkCycles } from './cycles.js';
import type { Definition } from './definition.js';
import { DefinitionLibrary } from './library.js';

export const DEFINITIONS_FOLDER = 'features/definitions';

export interface SharedDefinitions {
  files: Set<string>;
  definitions: Definition[];
  library: DefinitionLibrary;
}

/** The definitions that every feature may call. `paths` is the `definitions` setting. */
export async function readSharedDefinitions(
  root: string,
  paths: readonly string[],
  problems: ProblemList,
): Promise<SharedDefinitions> {
  const files = new Set(paths.length > 0 ? [] : filesAt(root, DEFINITIONS_FOLDER));
  for (const path of paths) {
    const found = filesAt(root, path);
    if (found.length === 0)
      problems.add({
        file: path,
        cause: 'there is no file of definitions here',
        fix: 'Set "definitions" to a .feature file, a folder or a glob.',
      });
    for (const file of found) files.add(file);
  }
  const lists: Definition[][] = [];
  for (const file of files) lists.push((await problems.collect(() => definitionsIn(root, file))) ?? []);
  const definitions = lists.flat();
  const library = new DefinitionLibrary(definitions);
  checkCycles(definitions, library, problems);
  return { files, definitions, library };
}

function definitionsIn(root: string, file: string): Definition[] {
  const { document, definitions } = parseFile(file, readFeatureText(root, file));
  const [child] = document.feature?.children ?? [];
  const block = child?.background ?? child?.scenario ?? child?.rule;
  if (!block) return definitions;
  throw new SetupError({
    file,
    line: block.location.line,
    cause: `this ${block.keyword} would never run: the file is one of shared definitions`,
    fix: 'Move it to a feature, or point the "definitions" setting at other files.',
  });
}
