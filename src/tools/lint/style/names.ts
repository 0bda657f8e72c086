import { z } from 'zod';
import { quote } from '../../../common/text/phrases.js';
import { amount, noOptions, plainRule, ruleWith, type StyleFinding, type StyleRules } from './rule.js';

interface Named {
  name: string;
  location: { line: number };
}

/** `seen` holds the first place of each name. */
function* repeats(
  seen: Map<string, string>,
  uri: string,
  nodes: Named[],
  what: string,
): Iterable<StyleFinding> {
  for (const { name, location } of nodes) {
    const first = seen.get(name);
    if (first === undefined) seen.set(name, `${uri}:${location.line}`);
    else {
      yield {
        line: location.line,
        message: `the ${what} at ${first} is also named ${quote(name)}`,
        fix: 'Rename one, so that reports tell them apart.',
      };
    }
  }
}

const limit = amount.default(70);

export const nameRules: StyleRules = {
  'no-unnamed-features': plainRule(({ feature, blocks }) =>
    feature?.name || (blocks.length > 0 && blocks.every(({ kind }) => kind === 'Definition'))
      ? []
      : [
          {
            line: feature?.location.line ?? 1,
            message: 'the feature has no name',
            fix: 'Name it after the colon.',
          },
        ],
  ),

  'no-unnamed-scenarios': plainRule(({ scenarios }) =>
    scenarios
      .filter(({ name }) => !name)
      .map(({ location }) => ({
        line: location.line,
        message: 'this scenario has no name',
        fix: 'Name it after the colon.',
      })),
  ),

  'no-dupe-feature-names': ruleWith(noOptions, () => {
    const seen = new Map<string, string>();
    return ({ uri, feature }) => repeats(seen, uri, feature ? [feature] : [], 'feature');
  }),

  'no-dupe-scenario-names': ruleWith(z.enum(['anywhere', 'in-feature']).default('anywhere'), (scope) => {
    const seen = new Map<string, string>();
    return ({ uri, scenarios }) => {
      if (scope === 'in-feature') seen.clear();
      return repeats(seen, uri, scenarios, 'scenario');
    };
  }),

  'name-length': ruleWith(
    z.strictObject({ Feature: limit, Rule: limit, Scenario: limit, Step: limit }).prefault({}),
    (limits) =>
      function* ({ feature, rules, scenarios, blocks }) {
        const steps = blocks.flatMap(({ node }) =>
          node.steps.map(({ text, location }) => ({ name: text, location })),
        );
        const groups: [string, number, Named[]][] = [
          ["feature's name", limits.Feature, feature ? [feature] : []],
          ["rule's name", limits.Rule, rules],
          ["scenario's name", limits.Scenario, scenarios],
          ['step', limits.Step, steps],
        ];
        for (const [what, most, nodes] of groups) {
          for (const { name, location } of nodes) {
            if (name.length <= most) continue;
            yield {
              line: location.line,
              message: `this ${what} has ${name.length} characters`,
              fix: `Shorten it to ${most}.`,
            };
          }
        }
      },
  ),
};
