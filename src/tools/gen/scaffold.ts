import { appendFileSync, constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { findConfigFiles } from '../../project/config-file.js';
import { readText } from '../../project/decode.js';
import { PACKAGE_ROOT } from '../../common/own-files.js';
import { setUpEditor, type Change } from './editor-setup.js';

const IGNORED = ['node_modules/', 'reports/', '.kraken/'];

/** Copies the templates into a project. Overwrites nothing. */
export function scaffold(
  root: string,
  { typescript, mobile }: { typescript?: boolean; mobile?: boolean },
): Change[] {
  try {
    const changes = [
      'common',
      typescript ? 'typescript' : 'javascript',
      ...(mobile ? ['mobile'] : []),
    ].flatMap((template) => {
      const folder = join(PACKAGE_ROOT, 'templates', template);
      return globSync('**', { cwd: folder, dot: true }).map((file) => ({
        from: join(folder, file),
        file,
        skip: reasonToSkip(root, file),
      }));
    });
    changes.sort((a, b) => a.file.localeCompare(b.file, 'en'));
    return [
      ...changes.map(({ from, file, skip }) => skip ?? copy(from, root, file)),
      ...setUpEditor(root),
      ignoreOutput(root),
    ];
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError({
      cause: `The project cannot be written: ${messageOf(error)}`,
      fix: 'Run this in a folder that you may write to.',
    });
  }
}

function reasonToSkip(root: string, file: string): Change | undefined {
  if (existsSync(join(root, file))) return { file, action: 'kept', reason: 'it is there already' };
  const skipped = (reason: string): Change => ({ file, action: 'skipped', reason });
  if (file.startsWith('kraken.config.')) {
    const [other] = findConfigFiles(root);
    if (other) return skipped(`there is ${other}`);
    if (globSync('features/*/**/*.feature', { cwd: root }).length > 0)
      return skipped('it would run the features in subfolders too');
  }
  // The same steps in the other language would be ambiguous.
  const twins = /\.[jt]s$/.test(file) ? ['.js', '.ts'].map((extension) => file.slice(0, -3) + extension) : [];
  const twin = twins.find((each) => existsSync(join(root, each)));
  return twin === undefined ? undefined : skipped(`there is ${twin}`);
}

function copy(from: string, root: string, file: string): Change {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  copyFileSync(from, join(root, file), constants.COPYFILE_EXCL);
  return { file, action: 'created' };
}

function ignoreOutput(root: string): Change {
  const file = '.gitignore';
  const text = existsSync(join(root, file)) ? readText(root, file) : undefined;
  const listed = new Set(text?.split('\n').map((line) => line.trim().replace(/^\/|\/$/g, '')));
  const missing = IGNORED.filter((entry) => !listed.has(entry.slice(0, -1)));
  if (missing.length === 0) return { file, action: 'kept', reason: 'it ignores the output already' };
  appendFileSync(join(root, file), `${text && !text.endsWith('\n') ? '\n' : ''}${missing.join('\n')}\n`);
  return { file, action: text === undefined ? 'created' : 'updated' };
}
