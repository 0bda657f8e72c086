import type { PlannedFeature, PlannedTest } from '../../plan/plan.js';
import type { Settings } from '../../project/settings.js';
import type { PropertySources } from '../../values/properties.js';
import type { Finding } from '../finding.js';

export type ChoreographyCheck = (test: PlannedTest, feature: PlannedFeature) => Finding[];

export function choreographyCheck(
  _settings: Settings,
  _properties: PropertySources,
): Promise<ChoreographyCheck> {
  return Promise.resolve(() => []);
}
