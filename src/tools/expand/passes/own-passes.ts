import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { GherkinDocument } from '@cucumber/messages';
import { SetupError } from '../../../common/errors/problem.js';
import { messageOf, placeInProject } from '../../../common/errors/thrown.js';
import { isJsonObject } from '../../../common/text/json.js';
import { firstLine } from '../../../common/text/phrases.js';
import { inTime } from '../../../project/in-time.js';
import { loadProblem } from '../../../project/load-problem.js';
import { print } from '../print.js';

const FORM = 'Write: export default function (document) { … }, and change the document or return a new one.';

export type OwnPass = (document: GherkinDocument, uri: string) => Promise<GherkinDocument>;

/** One of the modules in the `expand.passes` setting. */
export async function loadPass(root: string, file: string): Promise<OwnPass> {
  const path = resolve(root, file);
  if (!existsSync(path))
    throw new SetupError({
      file,
      cause: 'there is no such pass',
      fix: 'Correct "expand.passes" in the config.',
    });
  let loaded: unknown;
  try {
    const { tsImport } = await import('tsx/esm/api');
    loaded = await inTime(tsImport(pathToFileURL(path).href, import.meta.url));
  } catch (error) {
    throw new SetupError(await loadProblem(error, root, file));
  }
  while (isJsonObject(loaded) && 'default' in loaded) loaded = loaded.default;
  if (typeof loaded !== 'function')
    throw new SetupError({ file, cause: 'the default export is not a function', fix: FORM });
  const pass = loaded as (document: GherkinDocument) => Promise<GherkinDocument | undefined>;

  return async (document, uri) => {
    // Through JSON, so that no two places share a node.
    const copy = JSON.parse(JSON.stringify(document)) as GherkinDocument;
    let result: GherkinDocument;
    try {
      result = (await inTime(pass(copy))) ?? copy;
    } catch (error) {
      const place = placeInProject(error instanceof Error ? (error.stack ?? '') : '', root);
      throw new SetupError({
        file,
        ...place,
        cause: `this pass failed on ${uri}: ${firstLine(messageOf(error))}`,
        fix: 'Correct the code there.',
      });
    }
    try {
      print(uri, result);
    } catch {
      throw new SetupError({
        file,
        cause: `what this pass made of ${uri} is not a valid Gherkin document`,
        fix: FORM,
      });
    }
    return result;
  };
}
