import { AstBuilder, dialects, GherkinClassicTokenMatcher, Parser, type Dialect } from '@cucumber/gherkin';
import type { GherkinDocument } from '@cucumber/messages';
import { dialectOf, isHeading } from './dialect.js';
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
  const source = plain.join('\n');
  const isBare =
    plain.some((text, index) => text !== lines[index]) &&
    !lines.some((text) => isHeading(text, dialect.feature));
  try {
    return isBare ? parseBare(source, dialect) : parse(source);
  } catch {
    return undefined;
  }
}

function parse(source: string, language?: string): GherkinDocument {
  return new Parser(new AstBuilder(() => ''), new GherkinClassicTokenMatcher(language)).parse(source);
}

/** A file of shared definitions needs no `Feature:` line, but Gherkin does. It gets one as line 0. */
function parseBare(source: string, dialect: Dialect): GherkinDocument {
  const language = Object.keys(dialects).find((code) => dialects[code] === dialect);
  const tree = parse(`${dialect.feature[0]}:\n${source}`, language);
  return JSON.parse(JSON.stringify(tree), (key, value: unknown) =>
    key === 'line' ? Number(value) - 1 : value,
  ) as GherkinDocument;
}
