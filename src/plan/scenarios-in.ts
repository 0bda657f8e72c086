import type { Feature, Scenario } from '@cucumber/messages';

export function scenariosIn(feature: Feature | undefined): Scenario[] {
  const children = (feature?.children ?? []).flatMap((child) => child.rule?.children ?? child);
  return children.flatMap(({ scenario }) => scenario ?? []);
}
