import { plainTree } from '../plain-tree.js';

/** All that a file says, without its layout. Undefined where it cannot be parsed. */
export function meaningOf(lines: readonly string[]): string | undefined {
  const tree = plainTree(lines);
  if (!tree) return undefined;
  const comments = tree.comments.map(({ text }) => text.trim());
  return JSON.stringify([tree.feature, comments], (key, value: unknown) => {
    if (key === 'location') return undefined;
    return key === 'description' ? String(value).replace(/\s+/g, ' ').trim() : value;
  });
}
