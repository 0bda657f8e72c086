import { SetupError, type Problem, type ProblemList } from '../../common/errors/problem.js';
import { quote } from '../../common/text/phrases.js';
import { MAX_DEFINITION_DEPTH } from '../limits.js';
import type { Definition } from './definition.js';
import type { DefinitionLibrary } from './library.js';

/** Finds cycles also among definitions that nothing calls yet. One that depends on a value shows at its call. */
export function checkCycles(
  definitions: readonly Definition[],
  library: DefinitionLibrary,
  problems: ProblemList,
): void {
  const seen = new Set<Definition>();
  const visit = (definition: Definition, open: Definition[]): void => {
    if (open.includes(definition)) problems.add(cycleProblem(open.slice(open.indexOf(definition))));
    if (seen.has(definition) || open.length > MAX_DEFINITION_DEPTH) return;
    seen.add(definition);
    for (const { text, location } of definition.steps) {
      try {
        const called = library.find(text, { file: definition.file, line: location.line });
        if (called) visit(called.definition, [...open, definition]);
      } catch (error) {
        // An ambiguous call is reported where it is inlined, since real values may make it unambiguous.
        if (!(error instanceof SetupError)) throw error;
      }
    }
  };
  for (const definition of definitions) visit(definition, []);
}

/** Worded the same wherever the cycle was entered, so that it is listed once. */
export function cycleProblem(cycle: Definition[]): Problem {
  const first = cycle.reduce((a, b) => ((a.file === b.file ? a.line < b.line : a.file < b.file) ? a : b));
  const start = cycle.indexOf(first);
  const others = [...cycle.slice(start + 1), ...cycle.slice(0, start)];
  const through = others.map(({ name, file, line }) => `${quote(name)} (${file}:${line})`).join(', then ');
  return {
    file: first.file,
    line: first.line,
    cause: `the definition ${quote(first.name)} calls itself${through && ` through ${through}`}`,
    fix: 'Remove one of the calls, or reword a name that fits a step by accident.',
  };
}
