import Module, { createRequire } from 'node:module';
import { standIn } from '../stand-in.js';
import { loadInternal, pathOfInternal } from './internals.js';
import matchWithIndices from './match-indices.js';

const require = createRequire(import.meta.url);

/** Modules that Cucumber loads and needs for no step that passes, as named from lib/cli/, and what it takes from each. */
export const DEFERRED: Record<string, string[]> = {
  './index': ['default'],
  '../formatter/get_color_fns': ['default'],
  '../formatter/helpers/issue_helpers': [
    'formatIssue',
    'formatUndefinedParameterType',
    'formatUndefinedParameterTypes',
    'isFailure',
    'isIssue',
    'isWarning',
  ],
  '../formatter/resolve_implementation': ['resolveImplementation'],
  '../runtime/parallel/adapter': ['ChildProcessAdapter'],
  '@cucumber/gherkin': ['dialects'],
  'assertion-error-formatter': ['format'],
  'cli-table3': ['default'],
  luxon: ['Interval'],
};

/** Loads Cucumber in less than half the usual time, with stand-ins for modules that load when they are first used. */
export function preloadCucumber(): void {
  const fromCucumber = createRequire(pathOfInternal('cli/index'));
  const fromExpressions = createRequire(fromCucumber.resolve('@cucumber/cucumber-expressions'));
  const replacements = new Map<string, unknown>([
    [fromExpressions.resolve('regexp-match-indices'), matchWithIndices],
  ]);
  for (const [name, keys] of Object.entries(DEFERRED)) {
    const load = (key: string): unknown => {
      const real = fromCucumber(name) as Record<string, unknown>;
      return key in real ? real[key] : real;
    };
    const standIns = Object.fromEntries(keys.map((key) => [key, standIn(() => load(key))]));
    replacements.set(fromCucumber.resolve(name), { __esModule: true, ...standIns });
  }
  const placed = [...replacements].filter(([path]) => !require.cache[path]);
  for (const [path, exports] of placed)
    require.cache[path] = Object.assign(new Module(path), { filename: path, loaded: true, exports });
  require('@cucumber/cucumber');
  loadInternal('runtime/index');
  // The project's code may use the same packages, and gets the real ones.
  for (const [path] of placed) Reflect.deleteProperty(require.cache, path);
}
