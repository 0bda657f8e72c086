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

/** Says what each line is, as far as is needed before Gherkin's parser sees the file, and tidies its spaces. */
export function scanLines(source: string): { language: string; lines: Line[] } {
  const texts = source.split('\n');
  const first = tidyLine(texts.find((text) => text.trim()) ?? '');
  const language = /^\s*#\s*language\s*:\s*([\w-]+)\s*$/.exec(first)?.[1] ?? 'en';
  const kindOf = classifier(dialectOf(language));
  let fence: string | undefined;
  let afterStep = false;

  const lines = texts.map((written): Line => {
    if (fence) {
      if (written.trimStart().startsWith(fence)) fence = undefined;
      return { text: written, kind: 'doc' };
    }
    const text = tidyLine(written);
    const start = text.trimStart();
    if (afterStep) fence = /^("""|```)/.exec(start)?.[0];
    const kind = fence ? 'doc' : kindOf(start);
    if (kind !== 'blank' && kind !== 'comment') afterStep = kind === 'step';
    return { text: kind === 'row' ? written : text, kind };
  });
  return { language, lines };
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
