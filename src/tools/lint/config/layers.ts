import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { SetupError } from '../../../common/errors/problem.js';
import { projectPath } from '../../../common/errors/thrown.js';
import type { JsonObject } from '../../../common/text/json.js';
import { didYouMean } from '../../../common/text/nearest.js';
import { listOf, quote } from '../../../common/text/phrases.js';
import { readJsonFile, type DataFile } from '../../../project/data-file.js';
import { BASE, PRESETS, RECOMMENDED } from './presets.js';

const DEFAULT_FILE = '.gherkin-lintrc';

const preset = (file: string, data: JsonObject | undefined): DataFile => ({
  file,
  data,
  lineOf: () => undefined,
});

/** The config and all that it extends, weakest first. */
export function configLayers(root: string, given: string | undefined): DataFile[] {
  const isAbsent = given === undefined && !existsSync(resolve(root, DEFAULT_FILE));
  const own = isAbsent
    ? [preset(RECOMMENDED, PRESETS.get(RECOMMENDED))]
    : layersOf(root, projectPath(root, resolve(root, given ?? DEFAULT_FILE)), []);
  return [preset('kraken', BASE), ...own];
}

function layersOf(root: string, file: string, trail: string[]): DataFile[] {
  const source = readJsonFile(root, file);
  const { extends: parents = [], ...rules } = source.data as JsonObject;
  const chain = [...trail, file];
  const inherited = [parents].flat().flatMap((name, index) => {
    const refuse = (cause: string, fix: string): SetupError =>
      new SetupError({ file, line: source.lineOf(['extends', index]), cause, fix });
    const choices = `Name ${listOf([...[...PRESETS.keys()].map(quote), 'a JSON file beside this one or in a package'], 'or')}.`;

    if (typeof name !== 'string') throw refuse(`"extends" cannot hold ${JSON.stringify(name)}`, choices);
    if (PRESETS.has(name)) return [preset(name, PRESETS.get(name))];
    const path = locate(name, resolve(root, file));
    if (path === undefined)
      throw refuse(
        `there is no config ${quote(name)} to extend`,
        didYouMean(name, PRESETS.keys()) ?? choices,
      );
    const parent = projectPath(root, path);
    if (chain.includes(parent)) {
      throw refuse(
        `these configs extend each other: ${[...chain, parent].join(' → ')}`,
        'Remove one "extends".',
      );
    }
    return layersOf(root, parent, chain);
  });
  return [...inherited, { ...source, data: rules }];
}

function locate(name: string, from: string): string | undefined {
  const beside = resolve(dirname(from), name);
  if (existsSync(beside)) return beside;
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}
