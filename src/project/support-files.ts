import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';

/** Each test asks anew, and most of these folders do not exist. */
function filesIn(root: string, folders: string[], endings: string, ignore: string[]): string[] {
  const patterns = folders
    .filter((folder) => existsSync(join(root, folder)))
    .map((folder) => `${folder}/**/*.{${endings}}`);
  return patterns.length === 0 ? [] : globSync(patterns, { cwd: root, ignore });
}

/** The shared folders first, so that a platform's own World or timeout wins. Within each, in name order. */
export function findSupportFiles(root: string, platform: string): string[] {
  const inFolders = (folders: string[]): string[] =>
    filesIn(
      root,
      folders.map((folder) => `features/${folder}`),
      'js,cjs,mjs,ts,cts,mts',
      ['**/node_modules/**', '**/*.d.{ts,cts,mts}'],
    ).sort((a, b) => a.localeCompare(b, 'en'));
  return [...inFolders(['step_definitions', 'support']), ...inFolders([platform])];
}

/** The files of the project that may run in this kind of user's process. */
export function findCodeFiles(root: string, platform: string): { support: string[]; pages: string[] } {
  const pages = platform === 'api' ? [] : findPageFiles(root).filter((file) => /\.[cm]?[jt]s$/.test(file));
  return { support: findSupportFiles(root, platform), pages };
}

export function findPageFiles(root: string): string[] {
  return filesIn(root, ['pages'], 'json,yaml,yml,js,cjs,mjs,ts', ['**/*.d.ts']);
}
