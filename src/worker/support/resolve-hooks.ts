// Node runs these on its loader thread, for every `import` in a worker that loads ES modules.
import type { InitializeHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { isCucumber, isProjectCode, redirectOf, withInstallAdvice, type Redirects } from './module-kinds.js';

export interface HookData {
  redirects: Redirects;
  /** Shared with the main thread, which counts it up for each test. */
  generation: Int32Array;
  /** Gets the path of each of the project's files that is imported. */
  imported: MessagePort;
}

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (isCucumber(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  const importer = context.parentURL?.startsWith('file:') ? fileURLToPath(context.parentURL) : '';
  const redirect = redirectOf(data.redirects, specifier, importer);
  const resolved = await Promise.resolve(
    next(redirect ? pathToFileURL(redirect).href : specifier, context),
  ).catch((error: unknown) => {
    throw withInstallAdvice(error, data.redirects, specifier, importer);
  });
  if (!resolved.url.startsWith('file:') || !isProjectCode(fileURLToPath(resolved.url))) return resolved;
  data.imported.postMessage(fileURLToPath(resolved.url));
  // An ES module can never be unloaded, but under a new URL it is evaluated anew.
  const url = new URL(resolved.url);
  url.searchParams.set('test', String(Atomics.load(data.generation, 0)));
  return { ...resolved, url: url.href };
};
