import type { Dialect } from '@cucumber/gherkin';
import type { PickleStepType } from '@cucumber/messages';
import { stepKeywords } from '../../plan/lines.js';

/** Most languages list `*` before their own words. */
export function usualWord(keywords: readonly string[]): string {
  return keywords.find((keyword) => keyword !== '* ') ?? '* ';
}

/** A shared definition may be in another language than the feature that calls it. */
export function inDialect(keyword: string, type: PickleStepType | undefined, dialect: Dialect): string {
  if (stepKeywords(dialect).includes(keyword)) return keyword;
  const byType: Record<string, readonly string[]> = {
    Context: dialect.given,
    Action: dialect.when,
    Outcome: dialect.then,
  };
  return usualWord(byType[type ?? ''] ?? dialect.and);
}

export function scenarioWord({ scenario }: Dialect): string {
  return scenario.includes('Scenario') ? 'Scenario' : (scenario.at(-1) ?? 'Scenario');
}
