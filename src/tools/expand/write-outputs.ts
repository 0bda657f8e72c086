import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { ProblemList, SetupError } from '../../common/errors/problem.js';
import { messageOf, projectPath } from '../../common/errors/thrown.js';
import { replaceFile } from '../../project/replace-file.js';
import type { Expansion } from './expand.js';
import { MARK } from './print.js';

const ELSEWHERE = 'Give --out a folder of its own, such as: --out expanded';

/** Writes all the files, or, if any would land on something that is not an earlier output, none. */
export function writeOutputs(root: string, out: string, expansion: Expansion): void {
  try {
    checkTargets(root, out, expansion);
    for (const { name, text } of expansion.outputs) {
      const path = resolve(root, out, name);
      mkdirSync(dirname(path), { recursive: true });
      replaceFile(path, text);
    }
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError({
      file: out,
      cause: `could not write here: ${messageOf(error)}`,
      fix: 'Give --out a folder that you can write to.',
    });
  }
}

function checkTargets(root: string, out: string, { outputs, inputs }: Expansion): void {
  const folder = realPath(resolve(root, out));
  const sourceFolders = new Set(outputs.map(({ uri }) => realPath(dirname(resolve(root, uri)))));
  const read = new Map(inputs.map((file) => [identity(resolve(root, file)), file]));
  const taken = new Map<string, string>();
  const problems = new ProblemList();

  for (const { name, uri } of outputs) {
    const path = resolve(root, out, name);
    const refuse = (cause: string, fix = ELSEWHERE, at = path): void =>
      problems.add({ file: projectPath(root, at) || '.', cause, fix });
    const parent = realPath(dirname(path));
    const within = relative(folder, parent);
    // Windows and macOS take names that differ only in case for the same.
    const key = join(parent, basename(path)).toLowerCase();
    const input = existsSync(path) ? read.get(identity(path)) : undefined;

    if (sourceFolders.has(parent))
      refuse('this folder holds the features that are being expanded', ELSEWHERE, dirname(path));
    else if (input !== undefined) refuse(`this is the same file as the input ${input}`);
    else if (within.split(sep)[0] === '..' || isAbsolute(within))
      refuse('a link leads this path out of the output folder');
    else if (taken.has(key))
      refuse(
        `both ${taken.get(key)} and ${uri} would be written here`,
        'Rename one, or expand them into two folders.',
      );
    else if (!isReplaceable(path))
      refuse(
        'this is in the way, and kraken expand did not write it',
        'Move it, or give --out another folder.',
      );
    taken.set(key, uri);
  }
  problems.throwIfAny();
}

function isReplaceable(path: string): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return (
    !stats ||
    (stats.isFile() &&
      readFileSync(path, 'utf8')
        .split('\n', 2)
        .some((line) => line.startsWith(MARK)))
  );
}

/** The same for every name of a file, hard links included. */
function identity(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

/** With links followed, as far as the path exists. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}
