import type { ElementName, Outline, OutlineEntry } from '../outline.js';
import type { Frames } from './frames.js';

/** The outline of the frame at this path, with those of the frames in it. */
export async function outlineWithFrames(frames: Frames, path: string[], deadline: number): Promise<Outline> {
  const own = await frames.call(path, 'outline', deadline - Date.now());
  const entries: OutlineEntry[] = [];
  let { isCut } = own;
  for (const { frame, ...entry } of own.entries) {
    entries.push(entry);
    const inner =
      frame && (await outlineWithFrames(frames, [...path, frame], deadline).catch(() => undefined));
    if (!inner) continue;
    const names = inner.entries.flatMap(({ name, isText }): ElementName[] => (name && !isText ? [name] : []));
    const scopes = await frames.call(path, 'scopesOfFrame', frame, names);
    for (const [index, scope] of scopes.entries()) if (scope) names[index]?.scopes.push(scope);
    entries.push(...inner.entries.map((each) => ({ ...each, depth: each.depth + entry.depth + 1 })));
    isCut ||= inner.isCut;
  }
  return { entries, isCut };
}
