import { z } from 'zod';
import { didYouMean } from '../../../common/text/nearest.js';
import { listOf } from '../../../common/text/phrases.js';
import type { Tagged } from '../written-file.js';
import { patterns, plainRule, ruleWith, type StyleFinding, type StyleRules } from './rule.js';

const tagList = z.strictObject({ tags: z.array(z.string()).default([]), patterns }).prefault({});

function listed(list: z.output<typeof tagList>): (tag: string) => boolean {
  const expressions = list.patterns.map((pattern) => new RegExp(pattern));
  return (tag) => list.tags.includes(tag) || expressions.some((expression) => expression.test(tag));
}

const hasTag = (node: Tagged, tag: string): boolean => node.tags.some(({ name }) => name === tag);

function sharedTags(nodes: readonly Tagged[]): string[] {
  const names = new Set(nodes[0]?.tags.map(({ name }) => name));
  return [...names].filter((name) => nodes.every((node) => hasTag(node, name)));
}

function* moveUp(tags: string[], children: string, parent: Tagged): Iterable<StyleFinding> {
  if (tags.length === 0) return;
  yield {
    line: parent.location.line,
    message: `every ${children} here has ${listOf(tags)}`,
    fix: `Tag the ${parent.keyword} instead.`,
  };
}

export const tagRules: StyleRules = {
  'allowed-tags': ruleWith(tagList, (list) => {
    const isAllowed = listed(list);
    return ({ tagged }) =>
      tagged
        .flatMap(({ node }) => node.tags.filter(({ name }) => !isAllowed(name)))
        .map(({ name, location }) => ({
          line: location.line,
          message: `${name} is not an allowed tag`,
          fix: didYouMean(name, list.tags) ?? 'Remove it, or allow it in the lint config.',
        }));
  }),

  'no-restricted-tags': ruleWith(tagList, (list) => {
    const isRestricted = listed(list);
    return ({ tagged }) =>
      tagged
        .flatMap(({ node }) => node.tags.filter(({ name }) => isRestricted(name)))
        .map(({ name, location }) => ({
          line: location.line,
          message: `${name} is a restricted tag`,
          fix: 'Remove it.',
        }));
  }),

  'required-tags': ruleWith(
    z.strictObject({ tags: patterns, ignoreUntagged: z.boolean().default(true) }).prefault({}),
    ({ tags: required, ignoreUntagged }) => {
      const expressions = required.map((pattern) => new RegExp(pattern));
      return function* ({ scenarios }) {
        for (const { tags, location } of scenarios) {
          if (ignoreUntagged && tags.length === 0) continue;
          for (const expression of expressions) {
            if (tags.some(({ name }) => expression.test(name))) continue;
            yield {
              line: location.line,
              message: `no tag of this scenario matches ${expression}`,
              fix: 'Add one that does.',
            };
          }
        }
      };
    },
  ),

  'no-duplicate-tags': plainRule(function* ({ tagged }) {
    for (const { node } of tagged) {
      for (const name of new Set(node.tags.map((tag) => tag.name))) {
        const second = node.tags.filter((tag) => tag.name === name)[1];
        if (second) yield { line: second.location.line, message: `${name} is repeated`, fix: 'Keep one.' };
      }
    }
  }),

  'no-superfluous-tags': plainRule(function* ({ tagged }) {
    for (const { node, parents } of tagged) {
      for (const { name, location } of node.tags) {
        for (const parent of parents.filter((each) => hasTag(each, name))) {
          yield {
            line: location.line,
            message: `${name} is already on the ${parent.keyword} at line ${parent.location.line}`,
            fix: 'Remove it here: tags are inherited.',
          };
        }
      }
    }
  }),

  'no-homogenous-tags': plainRule(function* ({ feature, rules, scenarios, tagged }) {
    if (!feature) return;
    const everywhere = sharedTags(scenarios);
    yield* moveUp(everywhere, 'scenario', feature);
    for (const rule of rules) {
      const own = tagged.filter(({ parents }) => parents[0] === rule).map(({ node }) => node);
      yield* moveUp(
        sharedTags(own).filter((tag) => !everywhere.includes(tag)),
        'scenario',
        rule,
      );
    }
    for (const scenario of scenarios)
      yield* moveUp(sharedTags(scenario.examples), 'examples table', scenario);
  }),

  // Gherkin drops the comment from the tree, so this reads the line.
  'no-partially-commented-tag-lines': plainRule(({ tagged, lines }) =>
    tagged
      .flatMap(({ node }) => node.tags.map(({ location }) => location.line))
      .filter((line) => lines[line - 1]?.includes('#'))
      .map((line) => ({
        line,
        message: 'this tag line has a # in it',
        fix: 'Put the comment on a line of its own.',
      })),
  ),
};
