import { placeInProject } from '../common/errors/thrown.js';
import { quote } from '../common/text/phrases.js';
import type { Matcher } from '../steps/step.js';
import type { Generator } from '../values/user-values.js';
import { currentSession } from './current-session.js';

/** Makes `"g:name:parameter"` and `I generate random "name"` give what this function returns. */
export function defineGenerator(name: string, generate: Generator): void {
  const session = currentSession();
  const place = placeInProject(new Error().stack ?? '', session.assignment.settings.root);
  const what = `The generator ${quote(name)}${place ? ` (${place.file}:${place.line})` : ''}`;
  session.values.generators.set(name, (...args) =>
    session.clock.timeSeparately(what, () => generate(...args)),
  );
}

/** Makes `prefix:expected` match wherever steps take a matcher. */
export function defineMatcher(prefix: string, matches: Matcher): void {
  currentSession().matchers.set(prefix, matches);
}
