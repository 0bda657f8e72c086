import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import type { ProblemList } from '../errors/problem.js';
import { projectPath } from '../errors/thrown.js';
import { didYouMean } from '../text/nearest.js';
import { count } from '../text/phrases.js';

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

/** Turns files, folders, globs and `file:line` into feature files, in the order given. */
export function findFeatures(root: string, paths: readonly string[], problems: ProblemList): FoundFeatures {
  if (paths.length === 0) return defaultFeatures(root);
  const files: FoundFeatures['files'] = new Map();
  for (const given of paths) {
    const [, path = given, suffix = ''] = /^(.*?)((?::\d+)*)$/s.exec(given) ?? [];
    const lines = suffix.split(':').slice(1).map(Number);
    const matches = expand(root, path);
    if (matches.length === 0) {
      const fix =
        didYouMean(path, glob(root, 'features', IN_DEPTH)) ?? 'Give a .feature file, a folder or a glob.';
      problems.add({ file: path, cause: 'there is no feature file here', fix });
    }
    for (const file of matches) {
      const earlier = files.get(file) ?? [];
      files.set(file, lines.length === 0 || earlier === 'all' ? 'all' : [...earlier, ...lines]);
    }
  }
  return { files, notes: [] };
}

function expand(root: string, path: string): string[] {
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
function defaultFeatures(root: string): FoundFeatures {
  const all = glob(root, 'features', IN_DEPTH);
  const top = all.filter((file) => file.split('/').length === 2);
  const left = all.length - top.length;
  const note = `Left ${count(left, 'feature')} in subfolders of features/. To run all: npx kraken run features`;
  return { files: new Map(top.map((file) => [file, 'all'])), notes: left > 0 ? [note] : [] };
}
