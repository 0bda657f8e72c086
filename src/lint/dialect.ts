import { dialects, type Dialect } from '@cucumber/gherkin';
import { StepKeywordType, type Step } from '@cucumber/messages';

export type StepKind = 'given' | 'when' | 'then' | 'and' | 'but';

/** The keywords of the language that the comments at the top of a file name. */
export function dialectOf(lines: readonly string[]): Dialect {
  for (const line of lines) {
    if (!/^\s*(#|$)/.test(line)) break;
    const code = /^\s*#\s*language\s*:\s*([\w-]+)\s*$/.exec(line)?.[1];
    if (code !== undefined && Object.hasOwn(dialects, code)) return dialects[code] as Dialect;
  }
  return dialects.en as Dialect;
}

/** `*` counts as And, as in gherkin-lint. */
export function kindOf({ keyword, keywordType }: Step, dialect: Dialect): StepKind {
  if (keywordType === StepKeywordType.CONTEXT) return 'given';
  if (keywordType === StepKeywordType.ACTION) return 'when';
  if (keywordType === StepKeywordType.OUTCOME) return 'then';
  return dialect.but.includes(keyword) && !dialect.and.includes(keyword) ? 'but' : 'and';
}

/** The language's usual word for a kind of step. */
export function keywordFor(kind: StepKind, dialect: Dialect): string {
  return dialect[kind].find((keyword) => keyword !== '* ')?.trim() ?? '*';
}

export function isHeading(line: string | undefined, keywords: readonly string[]): boolean {
  return keywords.some((keyword) => line?.trimStart().startsWith(`${keyword}:`));
}
