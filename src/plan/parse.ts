import { compile } from '@cucumber/gherkin';
import type { GherkinDocument, Pickle } from '@cucumber/messages';
import { ProblemList, SetupError } from '../common/errors/problem.js';
import { cutDefinitions } from './definitions/cut.js';
import { parseDefinitions, type Definition } from './definitions/definition.js';
import { DEFINITION_KEYWORD, scanLines } from './lines.js';
import { checkOutlines } from './outline-size.js';
import { parseGherkin } from './parse-gherkin.js';
import { hasOddSpace, isUntidy } from './spaces.js';

export interface ParsedFile {
  document: GherkinDocument;
  definitions: Definition[];
  remarks: string[];
  /** Ids are made from the path, so that they are the same in every run and on every shard. */
  newId: () => string;
}

/** Parses one file, and reads no other. Every line keeps its number. */
export function parseFile(uri: string, source: string): ParsedFile {
  let last = 0;
  const newId = (): string => `${uri}#${++last}`;
  if (!source.includes(DEFINITION_KEYWORD) && !isUntidy(source))
    return { document: parseGherkin(uri, source, newId), definitions: [], remarks: [], newId };

  const { language, lines } = scanLines(source.split('\n'));
  const problems = new ProblemList();
  const { rest, blocks } = cutDefinitions(uri, lines, problems);
  const definitions = parseDefinitions(uri, language, blocks, problems);
  const odd = lines.findIndex(({ kind, text }) => kind === 'step' && hasOddSpace(text));
  const remarks =
    odd < 0
      ? []
      : [`${uri}:${odd + 1} has a non-breaking or invisible space inside quotes. It is kept as it is.`];
  try {
    const document = parseGherkin(uri, rest, newId);
    if (problems.all.length === 0) return { document, definitions, remarks, newId };
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    problems.add(...error.problems);
  }
  throw new SetupError(problems.all.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}

export function picklesOf(uri: string, { document, newId }: ParsedFile): readonly Pickle[] {
  if (document.feature) checkOutlines(uri, document.feature);
  return compile(document, uri, newId);
}

/** The file as it stands: calls of definitions and examples in other files are not filled in. */
export function parseFeature(
  uri: string,
  source: string,
): { document: GherkinDocument; pickles: readonly Pickle[] } {
  const parsed = parseFile(uri, source);
  return { document: parsed.document, pickles: picklesOf(uri, parsed) };
}
