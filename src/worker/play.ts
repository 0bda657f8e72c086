import { resolve } from 'node:path';
import { SetupError } from '../errors/problem.js';
import { errorCodeOf } from '../errors/step-errors.js';
import { messageOf } from '../errors/thrown.js';
import type { UserEvent } from '../protocol/log-events.js';
import { quote } from '../text/phrases.js';
import type internals from './cucumber-internals.cjs';
import type { WorkerExtension } from './extension.js';
import { governLibrary, preferProjectSteps } from './govern.js';
import { runPickles } from './run-pickles.js';
import type { Session } from './session.js';
import { fileOf, isBuiltIn, loadLibrary } from './support/load-library.js';
import { isProjectCode } from './support/module-kinds.js';

export function userError(error: unknown): UserEvent {
  const known = error instanceof Error ? error : undefined;
  return {
    type: 'user-error',
    code: errorCodeOf(error),
    name: known?.constructor.name ?? 'Error',
    message: messageOf(error),
    stack: known?.stack,
  };
}

/** Plays one user through one test. True if all went well and the support code can be loaded again. */
export async function play(
  session: Session,

  extension: WorkerExtension,
): Promise<boolean> {
  const { channel, assignment } = session;
  const { root } = assignment.settings;
  let library: internals.Library;
  try {
    library = await loadLibrary(session, extension);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    channel.report({ type: 'problems', problems: error.problems });
    return false;
  }
  for (const { name, expression } of library.undefinedParameterTypes) {
    channel.emit({
      type: 'warning',
      message: `The step ${quote(expression)} is left out: there is no parameter type {${name}}.`,
    });
  }
  if (assignment.listsSteps) {
    const own = library.stepDefinitions.filter((definition) => !isBuiltIn(definition, root));
    const steps = own.map(({ pattern, expression, uri, line }) => {
      // Both kinds of expression have it, though their common type does not say so.
      const { source, flags } = (expression as typeof expression & { regexp: RegExp }).regexp;
      return { pattern: String(pattern), regexp: source, flags, file: fileOf(uri), line };
    });
    channel.report({ type: 'steps', steps });
    return false;
  }
  preferProjectSteps(library, root);
  governLibrary(library, session);

  try {
    return (await runPickles(session, library)) && !hasDefinitionsFromPackages(library, root);
  } catch (error) {
    // Cucumber has already reported a BeforeAll or AfterAll hook that failed, and wraps its error.
    if (!session.hasRunHookFailed) channel.emit(userError(error));
    return false;
  }
}

/** Packages stay loaded between tests, so they would not define their steps a second time. */
function hasDefinitionsFromPackages(library: internals.Library, root: string): boolean {
  const definitions = Object.values(library).filter(Array.isArray).flat() as { uri?: string }[];
  return definitions.some(
    ({ uri }) => uri !== undefined && !isBuiltIn({ uri }, root) && !isProjectCode(resolve(root, uri)),
  );
}
