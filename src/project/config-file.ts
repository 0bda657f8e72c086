import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SetupError } from '../common/errors/problem.js';
import { isJsonObject } from '../common/text/json.js';
import { listOf } from '../common/text/phrases.js';
import { readJsonFile, type DataFile, type KeyPath } from './data-file.js';
import { lineAt, readText } from './decode.js';
import { inTime } from './in-time.js';
import { isKrakenNodeProject } from './kraken-node-project.js';
import { loadProblem } from './load-problem.js';

const CONFIG_FILES = ['json', 'js', 'mjs', 'ts'].map((extension) => `kraken.config.${extension}`);

export function findConfigFiles(root: string): string[] {
  return CONFIG_FILES.filter((file) => existsSync(join(root, file)));
}

/** A kraken.config.js from before Kraken, which kraken-node never read and which has no setting of Kraken's. */
export async function leftoverConfigIn(root: string, timeout?: number): Promise<string | undefined> {
  const file = 'kraken.config.js';
  if (!existsSync(join(root, file)) || !isKrakenNodeProject(root)) return undefined;
  const { SETTING_NAMES } = await import('./config-schema.js');
  const keys = await importConfig(root, file, timeout).then(
    ({ data }) => Object.keys(data as object),
    () => ['', ...Array.from(readText(root, file).matchAll(/(\w+)['"]?\s*:/g), ([, key = '']) => key)],
  );
  return keys.length > 0 && !keys.some((key) => SETTING_NAMES.includes(key)) ? file : undefined;
}

export async function readConfigFile(
  root: string,
  timeout?: number,
  ignored?: string,
): Promise<DataFile | undefined> {
  const [file, ...others] = findConfigFiles(root).filter((each) => each !== ignored);
  if (file === undefined) return undefined;
  if (others.length > 0) {
    throw new SetupError({ file, cause: `there is also ${listOf(others)}`, fix: 'Keep one config file.' });
  }
  return file.endsWith('.json') ? readJsonFile(root, file) : importConfig(root, file, timeout);
}

async function importConfig(root: string, file: string, timeout: number | undefined): Promise<DataFile> {
  const source = readText(root, file);
  let loaded: unknown;
  try {
    // tsx reads CommonJS, ESM and TypeScript alike, whatever the project's package type.
    const { tsImport } = await import('tsx/esm/api');
    loaded = await inTime(tsImport(pathToFileURL(join(root, file)).href, import.meta.url), timeout);
  } catch (error) {
    throw new SetupError(await loadProblem(error, root, file));
  }
  if (!/\bdefault\b|\bexports\b/.test(source)) {
    throw new SetupError({
      file,
      cause: 'this file exports no settings',
      fix: 'Write: export default { … }',
    });
  }
  let data = loaded;
  while (isJsonObject(data) && 'default' in data) data = data.default;
  if (!isJsonObject(data)) {
    throw new SetupError({
      file,
      cause: 'the default export is not an object',
      fix: 'Write: export default { … }',
    });
  }
  return { file, data: { ...data }, lineOf: (path) => lineOfKey(source, path) };
}

/** Code has no positions for its values, so this looks for each key of the path after the one before. */
function lineOfKey(source: string, path: KeyPath): number | undefined {
  const keys = [...source.matchAll(/([@\w$-]+)['"]?\s*:/g)];
  // Settings are usually written in the export itself. Before it, the same word may be anything.
  const exported = source.search(/export default|module\.exports/);
  let offset = keys.some((match) => match.index > exported && match[1] === path[0]) ? exported : -1;
  for (const key of path) {
    offset = keys.find((match) => match.index > offset && match[1] === key)?.index ?? offset;
  }
  return offset < 0 ? undefined : lineAt(source, offset);
}
