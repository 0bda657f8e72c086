import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ProblemList } from '../common/errors/problem.js';
import type { JsonObject } from '../common/text/json.js';
import type { Settings } from '../protocol/settings.js';
import { readJsonFile } from './data-file.js';

export const PROPERTIES_FILE = 'properties.json';

/** properties.json where there is one, then the file that the `properties` setting names. */
export async function readPropertyFiles(
  { root, properties }: Settings,
  problems: ProblemList,
): Promise<JsonObject[]> {
  const files = new Set([existsSync(join(root, PROPERTIES_FILE)) ? PROPERTIES_FILE : undefined, properties]);
  const contents: JsonObject[] = [];
  for (const file of files) {
    const source = file === undefined ? undefined : await problems.collect(() => readJsonFile(root, file));
    if (source) contents.push(source.data as JsonObject);
  }
  return contents;
}
