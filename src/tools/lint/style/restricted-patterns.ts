import { z } from 'zod';
import { quote } from '../../../common/text/phrases.js';
import type { Block, Tagged } from '../written-file.js';
import { patterns, ruleWith, type StyleFinding } from './rule.js';

const schema = z.strictObject({
  Global: patterns,
  Feature: patterns,
  Rule: patterns,
  Background: patterns,
  Scenario: patterns,
  ScenarioOutline: patterns,
});

export const restrictedPatterns = ruleWith(schema.prefault({}), (lists) => {
  const compile = (own: string[]): RegExp[] => [...own, ...lists.Global].map((each) => new RegExp(each, 'i'));
  const byKind = {
    Feature: compile(lists.Feature),
    Rule: compile(lists.Rule),
    Background: compile(lists.Background),
    Scenario: compile(lists.Scenario),
    ScenarioOutline: compile(lists.ScenarioOutline),
    Definition: compile(lists.Scenario),
  };
  return function* ({ feature, rules, blocks }) {
    if (feature) yield* matches(feature, byKind.Feature);
    for (const rule of rules) yield* matches(rule, byKind.Rule);
    for (const { kind, node } of blocks) yield* matches(node, byKind[kind]);
  };
});

function* matches(node: Tagged | Block['node'], expressions: RegExp[]): Iterable<StyleFinding> {
  const { line } = node.location;
  const steps = 'steps' in node ? node.steps : [];
  const texts = [
    { what: 'name', text: node.name, line },
    ...node.description.split('\n').map((text) => ({ what: 'description', text: text.trim(), line })),
    ...steps.map(({ text, location }) => ({ what: 'step', text, line: location.line })),
  ];
  for (const { what, text, line } of texts.filter((each) => each.text)) {
    for (const expression of expressions.filter((each) => each.test(text))) {
      yield {
        line,
        message: `the ${what} ${quote(text)} matches the restricted pattern ${expression}`,
        fix: 'Reword it.',
      };
    }
  }
}
