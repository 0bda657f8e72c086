import type { PropertySources } from '../../protocol/settings.js';
import { Properties } from '../../values/properties.js';

/** Whether any user has a property of that key. */
export function propertyTest(sources: PropertySources): (key: string) => boolean {
  const sections = sources.files.flatMap((file) =>
    Object.keys(file).flatMap((key) => /^@user(\d+)$/i.exec(key)?.[1] ?? []),
  );
  const views = [1, ...sections.map(Number)].map((user) => new Properties(sources, user));
  return (key) => views.some((view) => view.get(key) !== undefined);
}
