import { join } from 'node:path';
import type { Problem } from '../common/errors/problem.js';
import { codeOf, messageOf, placeInProject } from '../common/errors/thrown.js';
import { firstLine } from '../common/text/phrases.js';
import { TookTooLong } from './in-time.js';

/** Words the error that one of the project's code files threw while it loaded. */
export async function loadProblem(error: unknown, root: string, file: string): Promise<Problem> {
  const message = messageOf(error);
  if (error instanceof TookTooLong)
    return {
      file,
      cause: `could not be loaded: ${message}`,
      fix: 'Look for a top-level await that never ends, here or in what it imports.',
    };
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const place = placeInProject(stack, root) ?? (await placeOfSyntaxError(error, root, file));
  const missing = codeOf(error)?.endsWith('MODULE_NOT_FOUND');
  return {
    file,
    ...place,
    cause: `could not be loaded: ${/: ERROR: (.*)/.exec(message)?.[1] ?? firstLine(message)}`,
    fix: missing ? 'Correct the import, or install the package with npm.' : 'Correct the code there.',
  };
}

/** Node gives no position for a syntax error in an ES module, except when asked to check the file. */
async function placeOfSyntaxError(
  error: unknown,
  root: string,
  file: string,
): Promise<Partial<Problem> | undefined> {
  if (!(error instanceof SyntaxError)) return undefined;
  const { execa } = await import('execa');
  const { stderr } = await execa(process.execPath, ['--check', join(root, file)], { reject: false });
  return placeInProject(stderr, root);
}
