import type { Matcher } from '../steps/step.js';
import type { Generator } from '../values/user-values.js';
import { currentSession } from './current-session.js';

/** Makes `"g:name:parameter"` and `I generate random "name"` give what this function returns. */
export function defineGenerator(name: string, generate: Generator): void {
  currentSession().values.generators.set(name, generate);
}

/** Makes `prefix:expected` match wherever steps take a matcher. */
export function defineMatcher(prefix: string, matches: Matcher): void {
  currentSession().matchers.set(prefix, matches);
}
