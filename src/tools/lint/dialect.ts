import type { Dialect } from '@cucumber/gherkin';
import { StepKeywordType, type Step } from '@cucumber/messages';

export type StepKind = 'given' | 'when' | 'then' | 'and' | 'but';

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
