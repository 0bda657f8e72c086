import { AstBuilder, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import type { GherkinDocument } from '@cucumber/messages';
import { DEFINITION_KEYWORD, dialectOf, scanLines } from '../../plan/lines.js';
import { isHeading } from './dialect.js';

/**
 * The tree of the text alone: nothing is filled in, and each `Definition:` stands as a scenario.
 * Undefined where Gherkin cannot read even that.
 */
export function plainTree(lines: readonly string[]): GherkinDocument | undefined {
  const { language, dialect, lines: scanned } = scanLines(lines);
  const plain = lines.map((text, index) =>
    scanned[index]?.kind === 'definition'
      ? text.replace(DEFINITION_KEYWORD, `${dialect.scenario[0]}:`)
      : text,
  );
  const source = plain.join('\n');
  const isBare =
    plain.some((text, index) => text !== lines[index]) &&
    !lines.some((text) => isHeading(text, dialect.feature));
  try {
    return isBare ? parseBare(source, language) : parse(source);
  } catch {
    return undefined;
  }
}

function parse(source: string, language?: string): GherkinDocument {
  return new Parser(new AstBuilder(() => ''), new GherkinClassicTokenMatcher(language)).parse(source);
}

/** A file of shared definitions needs no `Feature:` line, but Gherkin does. It gets one as line 0. */
function parseBare(source: string, language: string): GherkinDocument {
  const tree = parse(`${dialectOf(language).feature[0]}:\n${source}`, language);
  return JSON.parse(JSON.stringify(tree), (key, value: unknown) =>
    key === 'line' ? Number(value) - 1 : value,
  ) as GherkinDocument;
}
