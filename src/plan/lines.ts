import { dialects, type Dialect } from '@cucumber/gherkin';
import { tidyLine } from './spaces.js';

export const DEFINITION_KEYWORD = 'Definition:';

export interface Line {
  text: string;
  kind:
    | 'blank'
    | 'comment'
    | 'tags'
    | 'heading'
    | 'scenario'
    | 'examples'
    | 'definition'
    | 'step'
    | 'row'
    | 'doc'
    | 'prose';
}

export function dialectOf(language: string): Dialect {
  return (Object.hasOwn(dialects, language) ? dialects[language] : dialects.en) as Dialect;
}

export interface ScannedFile {
  language: string;
  dialect: Dialect;
  lines: Line[];
  /** From the number of each doc string's first line to that of its last. Gherkin's tree does not say where one ends. */
  docStrings: Map<number, number>;
}

/** Says what each line is, also in a file that Gherkin's parser refuses, and tidies its spaces. */
export function scanLines(texts: readonly string[]): ScannedFile {
  const language = languageOf(texts);
  const dialect = dialectOf(language);
  const kindOf = classifier(dialect);
  const docStrings = new Map<number, number>();
  let open: { fence: string; line: number } | undefined;
  let afterStep = false;
  const lines = texts.map((written, index): Line => {
    if (open) {
      docStrings.set(open.line, index + 1);
      if (written.trimStart().startsWith(open.fence)) open = undefined;
      return { text: written, kind: 'doc' };
    }
    const text = tidyLine(written);
    const start = text.trimStart();
    // A fence under anything but a step is part of a description.
    const fence = afterStep ? /^("""|```)/.exec(start)?.[0] : undefined;
    if (fence) open = { fence, line: index + 1 };
    const kind = fence ? 'doc' : kindOf(start);
    if (kind !== 'blank' && kind !== 'comment') afterStep = kind === 'step';
    return { text: kind === 'row' ? written : text, kind };
  });
  return { language, dialect, lines, docStrings };
}

export function languageLine(language: string): string {
  return `# language: ${language}`;
}

/** As for Gherkin, the line may be any of the comments at the top of the file. */
function languageOf(texts: readonly string[]): string {
  for (const text of texts) {
    const line = tidyLine(text).trim();
    if (!/^(#|$)/.test(line)) break;
    const language = /^#\s*language\s*:\s*([\w-]+)$/.exec(line)?.[1];
    if (language !== undefined) return language;
  }
  return 'en';
}

function classifier(dialect: Dialect): (start: string) => Line['kind'] {
  const titles = (...keywords: (readonly string[])[]): string[] =>
    keywords.flat().map((keyword) => `${keyword}:`);
  const starts: [Line['kind'], readonly string[]][] = [
    ['comment', ['#']],
    ['tags', ['@']],
    ['row', ['|']],
    ['definition', [DEFINITION_KEYWORD]],
    ['examples', titles(dialect.examples)],
    ['scenario', titles(dialect.scenario, dialect.scenarioOutline, dialect.background)],
    ['heading', titles(dialect.feature, dialect.rule)],
    ['step', stepKeywords(dialect)],
  ];
  return (start) =>
    start === ''
      ? 'blank'
      : (starts.find(([, words]) => words.some((word) => start.startsWith(word)))?.[0] ?? 'prose');
}

export function stepKeywords({ given, when, then, and, but }: Dialect): string[] {
  return [...given, ...when, ...then, ...and, ...but];
}
