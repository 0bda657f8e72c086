import type { FeatureChild, Tag } from '@cucumber/messages';
import { isPlatformTag, normalTag } from '../../../plan/user-tags.js';
import type { Pass } from './pass.js';

/** Drops tags that a block repeats or inherits, and rows that a table of examples repeats. */
export const dedupe: Pass = (feature) => {
  const visit = (children: readonly FeatureChild[], inherited: readonly Tag[]): void => {
    for (const { rule, scenario } of children) {
      if (rule) visit(rule.children, dropTags(rule, inherited));
      if (!scenario) continue;
      const tags = dropTags(scenario, inherited);
      for (const examples of scenario.examples) {
        dropTags(examples, tags);
        examples.tableBody = firstOfEach(
          examples.tableBody,
          ({ cells }) => JSON.stringify(cells.map(({ value }) => value)),
          [],
        );
      }
    }
  };
  visit(feature.children, dropTags(feature, []));
};

/** Gives the tags that the block's children inherit. */
function dropTags(block: { tags: readonly Tag[] }, inherited: readonly Tag[]): Tag[] {
  // An inherited platform tag is no duplicate: the nearest one wins, and set-up scenarios inherit none.
  const known = inherited.map(({ name }) => normalTag(name)).filter((name) => !isPlatformTag(name));
  block.tags = firstOfEach(block.tags, ({ name }) => normalTag(name), known);
  return [...inherited, ...block.tags];
}

function firstOfEach<Item>(items: readonly Item[], keyOf: (item: Item) => string, known: string[]): Item[] {
  const seen = new Set(known);
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}
