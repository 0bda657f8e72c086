import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Examples } from '@cucumber/messages';
import { SetupError } from '../../common/errors/problem.js';
import { projectPath } from '../../common/errors/thrown.js';
import { quote } from '../../common/text/phrases.js';

const REFERENCE =
  /^(?:from\s+)?["“']?(.+?\.(csv|tsv|txt|json|md|markdown|feature|xlsx?|ods|numbers))(?:#(.*?))?["”']?$/i;

export interface Reference {
  file: string;
  /** The extension, in lower case. */
  format: string;
  part?: string;
}

/** The file that an `Examples:` line names, if it has no table of its own. */
export function namesFile({ name, tableHeader }: Examples): boolean {
  return !tableHeader && REFERENCE.test(name);
}

export function referenceOf(root: string, from: string, { name, location }: Examples): Reference {
  const [, written = '', extension = '', part] = REFERENCE.exec(name) ?? [];
  const place = { file: from, line: location.line };
  const format = extension.toLowerCase();
  if (/^(xls|ods|numbers)$/.test(format))
    throw new SetupError({
      ...place,
      cause: `examples cannot be read from a .${format} file`,
      fix: 'Save the sheet as CSV or .xlsx.',
    });
  // Windows users write backslashes, and macOS keeps accents in names decomposed.
  const path = written.replaceAll('\\', '/');
  const found = [dirname(resolve(root, from)), root]
    .flatMap((folder) => [path, path.normalize('NFD')].map((each) => resolve(folder, each)))
    .find((each) => existsSync(each));
  if (found === undefined)
    throw new SetupError({
      ...place,
      cause: `there is no file ${quote(written)}`,
      fix: "Give its path from this feature's folder, or from the project's.",
    });
  return { file: projectPath(root, found), format, part: part?.trim() || undefined };
}
