import type { Feature, Scenario } from '@cucumber/messages';

export function scenariosIn(feature: Feature | undefined): Scenario[] {
  const scenarios: Scenario[] = [];
  for (const child of feature?.children ?? []) {
    for (const { scenario } of child.rule?.children ?? [child]) if (scenario) scenarios.push(scenario);
  }
  return scenarios;
}
