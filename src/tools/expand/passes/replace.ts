import { SetupError } from '../../../common/errors/problem.js';
import { quote } from '../../../common/text/phrases.js';
import type { Pass } from './pass.js';

const TEXT_FIELDS = new Set(['name', 'description', 'text', 'value', 'content', 'mediaType']);

/** Fills in `${KEY}` from pairs like `KEY=value`. Other keys stay as they are. */
export function replace(pairs: readonly string[]): Pass {
  const broken = pairs.filter((pair) => pair.indexOf('=') < 1);
  if (broken.length > 0)
    throw new SetupError(
      broken.map((pair) => ({
        cause: `--replace cannot be ${quote(pair)}`,
        fix: 'Write a key and its value, such as: --replace host=example.test',
      })),
    );
  const values = new Map(
    pairs.map((pair) => [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)]),
  );

  return (feature) => {
    // Copies of a scenario may share nodes, and each node must be replaced only once.
    const seen = new Set<object>();
    const visit = (node: object): void => {
      if (seen.has(node)) return;
      seen.add(node);
      for (const [field, value] of Object.entries(node) as [string, unknown][]) {
        if (typeof value === 'object' && value !== null) visit(value);
        if (typeof value === 'string' && TEXT_FIELDS.has(field))
          Object.assign(node, {
            [field]: value.replace(/\$\{([^{}]+)\}/g, (typed, key: string) => values.get(key) ?? typed),
          });
      }
    };
    visit(feature);
  };
}
