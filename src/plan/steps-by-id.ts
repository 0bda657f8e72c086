import type { GherkinDocument, Step } from '@cucumber/messages';

/** The steps as they were written. A pickle's steps point to them for their keyword and line. */
export function stepsById({ feature }: GherkinDocument): Map<string, Step> {
  const children = (feature?.children ?? []).flatMap((child) => child.rule?.children ?? child);
  const steps = children.flatMap(({ background, scenario }) => (background ?? scenario)?.steps ?? []);
  return new Map(steps.map((step) => [step.id, step]));
}
