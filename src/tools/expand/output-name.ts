import { slug } from '../../common/text/phrases.js';
import type { PlannedFeature, PlannedTest } from '../../protocol/plan.js';

/** The feature's path less `features/`, and never one that leads upwards. A rule's own file adds its number and name. */
export function outputName({ uri, document }: PlannedFeature, test: PlannedTest | undefined): string {
  const parts = uri.split('/').filter((part) => part !== '..' && !/^[a-z]:$/i.test(part));
  const stem = parts
    .slice(parts[0] === 'features' && parts.length > 1 ? 1 : 0)
    .join('/')
    .replace(/\.feature$/, '');
  const rules = document.feature?.children.flatMap(({ rule }) => rule ?? []) ?? [];
  const index = rules.findIndex(({ location }) => location.line === test?.line);
  if (index < 0) return `${stem}.feature`;
  const position = String(index + 1).padStart(String(rules.length).length, '0');
  return `${stem}.${position}-${slug(rules[index]?.name ?? '')}.feature`;
}
