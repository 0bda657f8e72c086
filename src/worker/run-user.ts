import { resolve } from 'node:path';
import type { SupportLibrary } from '../common/cucumber/support-library.js';
import { SetupError } from '../common/errors/problem.js';
import { errorCodeOf } from '../common/errors/step-errors.js';
import { messageOf } from '../common/errors/thrown.js';
import { quote } from '../common/text/phrases.js';
import type { UserEvent } from '../protocol/log-events.js';
import type { WorkerExtension } from './extension.js';
import type { LiveUser } from './live/live-user.js';
import { runPickles } from './run-pickles.js';
import type { Session } from './session.js';
import { fileOf, isBuiltIn, loadLibrary } from './support/load-library.js';
import { isProjectCode } from './support/module-kinds.js';
import { timeLibrary } from './time-library.js';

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

/** Runs one user's scenarios of one test. True if all went well and the support code can be loaded again. */
export async function runUser(
  session: Session,
  extension: WorkerExtension,
  live: LiveUser | undefined,
): Promise<boolean> {
  const { channel, assignment } = session;
  const { root } = assignment.settings;
  let library: SupportLibrary;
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
    const steps = library.definitions.flatMap(({ wording, uri, line }) => {
      if (!wording || isBuiltIn({ uri }, root)) return [];
      const { source, flags } = wording.regexp;
      return { pattern: String(wording.pattern), regexp: source, flags, file: fileOf(uri), line };
    });
    channel.report({ type: 'steps', steps });
    return false;
  }
  timeLibrary(library, session);

  try {
    const passed = await (live ? live.runPickles(library) : runPickles(session, library));
    return passed && !hasDefinitionsFromPackages(library, root);
  } catch (error) {
    // Cucumber has already reported a BeforeAll or AfterAll hook that failed, and wraps its error.
    if (!session.progress.hasRunHookFailed) channel.emit(userError(error));
    return false;
  }
}

/** Packages stay loaded between tests, so they would not define their steps a second time. */
function hasDefinitionsFromPackages(library: SupportLibrary, root: string): boolean {
  return library.definitions.some(
    ({ uri }) => !isBuiltIn({ uri }, root) && !isProjectCode(resolve(root, uri)),
  );
}
