import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import type { ProblemList } from '../common/errors/problem.js';
import { projectPath } from '../common/errors/thrown.js';
import { didYouMean } from '../common/text/nearest.js';
import { count } from '../common/text/phrases.js';

export interface FoundFeatures {
  /** For each file, the lines that were asked for, or 'all'. */
  files: Map<string, number[] | 'all'>;
  notes: string[];
}

const IN_DEPTH = '**/*.feature';

function glob(root: string, folder: string, pattern: string): string[] {
  const paths = globSync(pattern, {
    cwd: resolve(root, folder),
    absolute: true,
    ignore: ['**/node_modules/**'],
  });
  return paths.map((path) => projectPath(root, path)).sort();
}

/** Turns files, folders, globs and `file:line` into feature files, in the order given, less the files of definitions. */
export function findFeatures(
  root: string,
  paths: readonly string[],
  problems: ProblemList,
  definitions: ReadonlySet<string> = new Set(),
  command = 'run',
): FoundFeatures {
  if (paths.length === 0) return defaultFeatures(root, definitions, command);
  const files: FoundFeatures['files'] = new Map();
  const notes: string[] = [];
  for (const given of paths) {
    const [, path = given, suffix = ''] = /^(.*?)((?::\d+)*)$/s.exec(given) ?? [];
    const lines = suffix.split(':').slice(1).map(Number);
    const matches = filesAt(root, path);
    if (matches.length === 0) {
      const fix =
        didYouMean(path, glob(root, 'features', IN_DEPTH)) ?? 'Give a .feature file, a folder or a glob.';
      problems.add({ file: path, cause: 'there is no feature file here', fix });
    }
    if (matches.length > 0 && matches.every((file) => definitions.has(file)))
      notes.push(`${path} holds definitions, which run only where a feature calls them.`);
    for (const file of matches.filter((each) => !definitions.has(each))) {
      const earlier = files.get(file) ?? [];
      files.set(file, lines.length === 0 || earlier === 'all' ? 'all' : [...earlier, ...lines]);
    }
  }
  return { files, notes };
}

export function filesAt(root: string, path: string): string[] {
  const stats = statSync(resolve(root, path), { throwIfNoEntry: false });
  if (stats?.isDirectory()) return glob(root, path, IN_DEPTH);
  // A shell expands `features/*` to everything in it, step files included.
  if (stats) return /\.([cm]?[jt]s|json)$/.test(path) ? [] : [projectPath(root, resolve(root, path))];
  const pattern = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  return isDynamicPattern(pattern)
    ? glob(root, '.', pattern).filter((file) => file.endsWith('.feature'))
    : [];
}

/** kraken-node users park features in subfolders, so those are left alone. */
function defaultFeatures(root: string, definitions: ReadonlySet<string>, command: string): FoundFeatures {
  const all = glob(root, 'features', IN_DEPTH).filter((file) => !definitions.has(file));
  const top = all.filter((file) => file.split('/').length === 2);
  const left = all.length - top.length;
  const note = `Left ${count(left, 'feature')} in subfolders of features/. To ${command} all: npx kraken ${command} features`;
  return { files: new Map(top.map((file) => [file, 'all'])), notes: left > 0 ? [note] : [] };
}
