import { join, resolve } from 'node:path';
import { setDefaultTimeout, setWorldConstructor } from '@cucumber/cucumber';
import { startDefining, SupportLibrary } from '../../common/cucumber/support-library.js';
import { SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { inTime } from '../../project/in-time.js';
import { loadProblem } from '../../project/load-problem.js';
import { findSupportFiles } from '../../project/support-files.js';
import { stepsFor } from '../../steps/all.js';
import { defineBuiltInSteps } from '../built-in-steps.js';
import type { WorkerExtension } from '../extension.js';
import { defineInnerHooks, defineOuterHooks } from '../lifecycle-hooks.js';
import type { Session } from '../session.js';
import { KrakenWorld } from '../world.js';
import { isOwnCode } from './module-kinds.js';

const DEFAULT_TIMEOUT = 30_000;

/** Kraken's own steps and hooks, and the project's, as one Cucumber library. */
export async function loadLibrary(session: Session, extension: WorkerExtension): Promise<SupportLibrary> {
  const {
    attempt,
    user,
    settings: { root, timeout },
  } = session.assignment;
  const { modules } = session;
  extension.prepare(session);
  const found = session.assignment.isShared ? [] : findSupportFiles(root, user.platform);
  const files = extension.supportFiles(session, found);
  await modules.prepareFor(files.map((file) => join(root, file)));

  // Cucumber collects definitions in one place. Users who share a process load no file, and so do not meet there.
  let lastId = 0;
  startDefining(root, () => `${attempt}/${user.id}/d${++lastId}`);
  setWorldConstructor(KrakenWorld);
  setDefaultTimeout(DEFAULT_TIMEOUT);
  const lastStepKeptScreen = defineBuiltInSteps(session, stepsFor(user.platform).map(extension.adaptStep));
  defineOuterHooks(session, extension, lastStepKeptScreen);
  for (const file of files) {
    try {
      await inTime(modules.load(join(root, file)), timeout);
    } catch (error) {
      throw new SetupError(await loadProblem(error, root, file));
    }
  }
  defineInnerHooks(session);

  try {
    const library = new SupportLibrary();
    library.preferSteps((step) => !isBuiltIn(step, root));
    return library;
  } catch (error) {
    throw new SetupError({
      cause: `A step definition is not valid: ${messageOf(error)}`,
      fix: 'Correct its expression.',
    });
  }
}

/** A definition's file as Kraken prints it. An ES module's URL has a query that is ours. */
export function fileOf(uri: string): string {
  return uri.replace(/\?.*$/, '').replaceAll('\\', '/');
}

export function isBuiltIn({ uri }: { uri: string }, root: string): boolean {
  return isOwnCode(resolve(root, uri));
}
