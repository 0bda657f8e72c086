import { SetupError } from '../../common/errors/problem.js';
import { groupBy } from '../../common/group-by.js';
import { listOf, quote } from '../../common/text/phrases.js';
import type { SourceLine } from '../../protocol/plan.js';
import { PLACEHOLDER } from '../placeholders.js';
import type { Definition } from './definition.js';
import { matchPattern } from './pattern.js';

export interface DefinitionMatch {
  definition: Definition;
  values: Map<string, string>;
}

/** Definitions by the rarest word of their names. A feature's own library lies over the shared one. */
export class DefinitionLibrary {
  readonly isEmpty: boolean;
  readonly #byWord: Map<string | undefined, Definition[]>;

  constructor(
    definitions: readonly Definition[],
    private readonly under?: DefinitionLibrary,
  ) {
    this.isEmpty = definitions.length === 0 && (under?.isEmpty ?? true);
    const uses = groupBy(definitions.flatMap(fixedWords), (word) => word);
    const usesOf = (word: string): number => uses.get(word)?.length ?? 0;
    this.#byWord = groupBy(
      definitions,
      (definition) => fixedWords(definition).sort((a, b) => usesOf(a) - usesOf(b))[0],
    );
  }

  /** The match with the most fixed characters. Among equals a feature's own wins, and otherwise it is an error. */
  find(text: string, place: SourceLine): DefinitionMatch | undefined {
    const own = this.#best(text);
    const shared = this.under ? this.under.#best(text) : [];
    const best = weightOf(shared[0]) > weightOf(own[0]) ? shared : own;
    if (best.length < 2) return best[0];
    throw new SetupError({
      ...place,
      cause: `${quote(text)} fits the definitions at ${listOf(best.map(({ definition: { file, line } }) => `${file}:${line}`))}`,
      fix: 'Reword or remove all but one of them.',
    });
  }

  #best(text: string): DefinitionMatch[] {
    const matches: DefinitionMatch[] = [];
    if (this.#byWord.size === 0) return matches;
    for (const word of [undefined, ...new Set(text.split(/[ "]/))]) {
      for (const definition of this.#byWord.get(word) ?? []) {
        const values = matchPattern(definition.pattern, text);
        if (values) matches.push({ definition, values });
      }
    }
    const most = matches.reduce((highest, match) => Math.max(highest, weightOf(match)), 0);
    return matches.filter((match) => weightOf(match) === most);
  }
}

/** The words that every call must hold: those that touch no parameter. */
function fixedWords({ name }: Definition): string[] {
  return name
    .replace(PLACEHOLDER, '<>')
    .split(/[ "]/)
    .filter((word) => word && !word.includes('<>'));
}

function weightOf(match: DefinitionMatch | undefined): number {
  return match?.definition.pattern.weight ?? 0;
}
