import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { OWN_CODE } from '../own-files.js';

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The code of a system error, such as ENOENT. */
export function codeOf(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'code' in thrown ? String(thrown.code) : undefined;
}

/** How Kraken prints and stores paths: from the project's root, with forward slashes. */
export function projectPath(root: string, path: string): string {
  return relative(root, path).split(sep).join('/');
}

const PLACE =
  /(?:^\s*at (?:.*? \(|async )?|^)((?:file:\/\/|\/|[A-Za-z]:\\).+?):(\d+)(?::\d+)?(?:\)?$|: ERROR)/gm;

/** The innermost place in the project's own code that a stack trace or compiler message names. */
export function placeInProject(stack: string, root: string): { file: string; line: number } | undefined {
  for (const [, location = '', line] of stripVTControlCharacters(stack).matchAll(PLACE)) {
    const path = location.startsWith('file:') ? fileURLToPath(location) : location.replace(/\?.*$/, '');
    const file = projectPath(root, path);
    if (path.startsWith(OWN_CODE) || isAbsolute(file) || file.split('/').includes('node_modules')) continue;
    return { file, line: Number(line) };
  }
  return undefined;
}
