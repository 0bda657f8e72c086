import { join, resolve } from 'node:path';
import { setDefaultTimeout, setWorldConstructor, supportCodeLibraryBuilder } from '@cucumber/cucumber';
import { globSync } from 'tinyglobby';
import { SetupError } from '../../errors/problem.js';
import { messageOf } from '../../errors/thrown.js';
import type { Platform } from '../../plan/plan.js';
import { loadProblem } from '../../project/load-problem.js';
import { stepsFor } from '../../steps/all.js';
import { defineBuiltInSteps } from '../built-in-steps.js';
import type internals from '../cucumber-internals.cjs';
import type { WorkerExtension } from '../extension.js';
import { defineInnerHooks, defineOuterHooks } from '../lifecycle-hooks.js';
import type { Session } from '../session.js';
import { KrakenWorld } from '../world.js';
import { isOwnCode } from './module-kinds.js';

const DEFAULT_TIMEOUT = 30_000;

/** The shared folders first, so that a platform's own World or timeout wins. Within each, in name order. */
function findSupportFiles(root: string, platform: Platform): string[] {
  const inFolders = (folders: string[]): string[] =>
    globSync(
      folders.map((folder) => `features/${folder}/**/*.{js,cjs,mjs,ts,cts,mts}`),
      {
        cwd: root,
        ignore: ['**/node_modules/**', '**/*.d.{ts,cts,mts}'],
      },
    ).sort((a, b) => a.localeCompare(b, 'en'));
  return [...inFolders(['step_definitions', 'support']), ...inFolders([platform])];
}

/** Kraken's own steps and hooks, and the project's, as one Cucumber library. */
export async function loadLibrary(
  session: Session,

  extension: WorkerExtension,
): Promise<internals.Library> {
  const {
    attempt,
    user,
    settings: { root },
  } = session.assignment;
  const { modules } = session;
  const found = findSupportFiles(root, user.platform);
  const files = extension.supportFiles(session, found);
  await modules.prepareFor(files.map((file) => join(root, file)));

  let lastId = 0;
  supportCodeLibraryBuilder.reset(root, () => `${attempt}/${user.id}/d${++lastId}`);
  setWorldConstructor(KrakenWorld);
  setDefaultTimeout(DEFAULT_TIMEOUT);
  const isUnseen = defineBuiltInSteps(session, stepsFor(user.platform).map(extension.adaptStep));
  defineOuterHooks(session, extension, isUnseen);
  for (const file of files) {
    try {
      await modules.load(join(root, file));
    } catch (error) {
      throw new SetupError(await loadProblem(error, root, file));
    }
  }
  defineInnerHooks(session);

  try {
    return supportCodeLibraryBuilder.finalize();
  } catch (error) {
    throw new SetupError({
      cause: `A step definition is not valid: ${messageOf(error)}`,
      fix: 'Correct its expression.',
    });
  }
}

export function isBuiltIn({ uri }: { uri: string }, root: string): boolean {
  return isOwnCode(resolve(root, uri));
}
