import Module, { createRequire, register } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { types } from 'node:util';
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { codeOf } from '../../common/errors/thrown.js';
import {
  hasModuleSyntax,
  importsDynamically,
  isCucumber,
  isEsModule,
  isOwnCode,
  isProjectCode,
  isTypeScript,
  redirectOf,
  withInstallAdvice,
  type Redirects,
} from './module-kinds.js';
import type { HookData } from './resolve-hooks.js';
import { bundledFile } from '../../common/own-files.js';

type ResolveFilename = (
  request: string,
  parent: { filename?: string } | undefined,
  ...rest: unknown[]
) => string;

/** Set once the compiler is in use. */
interface ImportResolver {
  resolve?: (specifier: string, parent: string) => string;
}

const require = createRequire(import.meta.url);

/** Loads the project's code, of any module kind, and can forget it so that the next test loads it afresh. */
export class ProjectModules {
  readonly #generation = new Int32Array(new SharedArrayBuffer(4));
  readonly #forImport: ImportResolver = {};
  readonly #imported = new Set<string>();
  readonly #portsOfHooks: MessagePort[] = [];
  #hooked = false;
  #compiling = false;

  constructor(private readonly redirects: Redirects) {
    redirectRequire(redirects, this.#forImport);
  }

  /** The loader hooks slow every later import, so a plain CommonJS project goes without them. */
  async prepareFor(paths: string[]): Promise<void> {
    // `npm init` writes "type": "commonjs", under which Node refuses `import` in a .js file. tsx accepts it.
    const needsCompiler = (path: string): boolean =>
      isTypeScript(path) || (!isEsModule(path) && hasModuleSyntax(path));
    if (!this.#compiling && paths.some(needsCompiler)) {
      this.#compiling = true;
      this.#forImport.resolve = (await import('import-meta-resolve')).resolve;
      (await import('tsx/cjs/api')).register();
      (await import('tsx/esm/api')).register();
      this.#hooked = false;
    }
    if (
      !this.#hooked &&
      (this.#compiling || paths.some((path) => isEsModule(path) || importsDynamically(path)))
    ) {
      this.#hooked = true;
      const { port1, port2: imported } = new MessageChannel();
      this.#portsOfHooks.push(port1);
      const data: HookData = { redirects: this.redirects, generation: this.#generation, imported };
      register(pathToFileURL(bundledFile('resolve-hooks.js')), { data, transferList: [imported] });
    }
  }

  async load(path: string): Promise<unknown> {
    return isEsModule(path) ? await import(pathToFileURL(path).href) : createRequire(path)(path);
  }

  loadedFiles(): string[] {
    for (const port of this.#portsOfHooks)
      for (let entry; (entry = receiveMessageOnPort(port));) this.#imported.add(entry.message as string);
    return [...this.#imported, ...Object.keys(require.cache).filter(isProjectCode)];
  }

  /** False if some module cannot be forgotten, in which case only a new process is clean. */
  forget(): boolean {
    Atomics.add(this.#generation, 0, 1);
    let clean = true;
    for (const [path, module] of Object.entries(require.cache)) {
      if (!isProjectCode(path)) continue;
      if (types.isModuleNamespaceObject(module?.exports) || path.endsWith('.node')) clean = false;
      else if (!this.#hooked && module?.loaded && importsDynamically(path)) clean = false;
      Reflect.deleteProperty(require.cache, path);
    }
    return clean;
  }
}

/** Node 20 has no public hook for `require`. This is the function that every such tool replaces. */
function redirectRequire(redirects: Redirects, forImport: ImportResolver): void {
  const loader = Module as unknown as {
    _resolveFilename: ResolveFilename;
    _load: (...args: Parameters<ResolveFilename>) => unknown;
  };
  const load = loader._load.bind(Module);
  if (Object.keys(redirects.toInstall).length > 0)
    loader._load = (request, parent, ...rest) => {
      try {
        return load(request, parent, ...rest);
      } catch (error) {
        throw codeOf(error) === 'ERR_REQUIRE_ESM'
          ? withInstallAdvice(error, redirects, request, parent?.filename ?? '')
          : error;
      }
    };
  const resolve = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (request, parent, ...rest) => {
    const importer = parent?.filename ?? '';
    if (isCucumber(request) && !isOwnCode(importer)) return require.resolve(request);
    try {
      return redirectOf(redirects, request, importer) ?? resolve(request, parent, ...rest);
    } catch (error) {
      // tsx turns a file's imports into `require`, which passes over a package's `import` condition.
      if (codeOf(error) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED' || !forImport.resolve)
        throw withInstallAdvice(error, redirects, request, importer);
      return fileURLToPath(forImport.resolve(request, pathToFileURL(importer).href));
    }
  };
}
