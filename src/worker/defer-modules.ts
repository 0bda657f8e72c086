import Module, { createRequire } from 'node:module';
import { pathOfInternal } from '../common/cucumber/internals.js';

const require = createRequire(import.meta.url);

/**
 * Cucumber loads its command line, and WebdriverIO two archive libraries, which few tests ever use.
 * They are a quarter of a worker's start. This puts a stand-in for each into the module cache, which
 * loads the real one on first use.
 */
export function deferUnusedModules(): void {
  defer(pathOfInternal('cli/index'), (load) => ({
    __esModule: true,
    default: standIn(() => (load() as { default: unknown }).default),
  }));
  const fromWebdriverIO = createRequire(require.resolve('webdriverio'));
  for (const name of ['archiver', 'jszip']) {
    try {
      defer(fromWebdriverIO.resolve(name), standIn);
    } catch {
      // Another version of WebdriverIO may not have it.
    }
  }
}

function defer(path: string, exportsFor: (load: () => unknown) => unknown): void {
  const placeholder = new Module(path);
  const load = (): unknown => {
    if (require.cache[path] === placeholder) Reflect.deleteProperty(require.cache, path);
    return require(path);
  };
  require.cache[path] ??= Object.assign(placeholder, {
    filename: path,
    loaded: true,
    exports: exportsFor(load),
  });
}

/** For a function or class, with whatever properties it has. */
function standIn(load: () => unknown): unknown {
  const real = load as () => new (...args: unknown[]) => object;
  return new Proxy(function () {}, {
    apply: (_target, self, args) => Reflect.apply(real(), self, args) as unknown,
    construct: (_target, args) => new (real())(...(args as unknown[])),
    // Node's loader and `util.deprecate` read these two without using the module.
    get: (target, name) =>
      Reflect.get(name === 'prototype' || name === 'then' ? target : real(), name) as unknown,
  });
}
