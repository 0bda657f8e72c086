import { AstBuilder, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import type { GherkinDocument } from '@cucumber/messages';
import { dialectOf } from './dialect.js';
import { docStringSpans } from './doc-strings.js';

export const DEFINITION = /^(\s*)Definition:/;

/**
 * The tree of the text alone: nothing is filled in, and each `Definition:` stands as a scenario.
 * Undefined where Gherkin cannot read even that.
 */
export function plainTree(lines: readonly string[]): GherkinDocument | undefined {
  const dialect = dialectOf(lines);
  const spans = [...docStringSpans(lines, dialect)];
  const isText = (line: number): boolean => spans.some(([start, end]) => line > start && line < end);
  const plain = lines.map((text, index) =>
    DEFINITION.test(text) && !isText(index + 1)
      ? text.replace(DEFINITION, `$1${dialect.scenario[0]}:`)
      : text,
  );
  try {
    return new Parser(new AstBuilder(() => ''), new GherkinClassicTokenMatcher()).parse(plain.join('\n'));
  } catch {
    return undefined;
  }
}
