import type { Examples } from '@cucumber/messages';
import { z } from 'zod';
import { count } from '../../../common/text/phrases.js';
import { amount, plainRule, ruleWith, type StyleRules } from './rule.js';

const stepLimits = z.strictObject({ Rule: amount, Background: amount, Scenario: amount }).partial();

/** Examples that name a file are empty only when the plan has failed, and it reports why. */
function hasRows({ name, tableHeader, tableBody }: Examples): boolean {
  return tableBody.length > 0 || (!tableHeader && /\.(csv|tsv|txt|json|md|markdown|feature)\b/i.test(name));
}

export const structureRules: StyleRules = {
  'no-empty-file': plainRule(({ feature, hasDefinitions }) =>
    feature || hasDefinitions
      ? []
      : [{ line: 1, message: 'this file holds no feature', fix: 'Write one, or delete the file.' }],
  ),

  'no-files-without-scenarios': plainRule(({ feature, blocks }) =>
    feature && blocks.every(({ kind }) => kind === 'Background')
      ? [{ line: 1, message: 'this feature has no scenarios', fix: 'Add one, or delete the file.' }]
      : [],
  ),

  'no-empty-background': plainRule(({ blocks }) =>
    blocks
      .filter(({ kind, node }) => kind === 'Background' && node.steps.length === 0)
      .map(({ node }) => ({
        line: node.location.line,
        message: 'this background has no steps',
        fix: 'Remove it.',
      })),
  ),

  'no-background-only-scenario': plainRule(function* ({ blocks }) {
    const scenarios = blocks.filter(({ kind }) => kind === 'Scenario' || kind === 'ScenarioOutline');
    for (const { node, rule } of blocks.filter(({ kind }) => kind === 'Background')) {
      const served = scenarios.filter((scenario) => !rule || scenario.rule === rule).length;
      if (served > 1) continue;
      yield {
        line: node.location.line,
        message: `this background serves ${served === 0 ? 'no' : 'only one'} scenario`,
        fix: 'Move its steps into a scenario.',
      };
    }
  }),

  'no-examples-in-scenarios': plainRule(({ blocks, dialect }) =>
    blocks
      .filter(({ kind, node }) => kind === 'Scenario' && node.examples.length > 0)
      .map(({ node }) => ({
        line: node.location.line,
        message: 'this scenario has examples, but is not an outline',
        fix: `Start it with "${dialect.scenarioOutline[0]}:".`,
      })),
  ),

  'no-scenario-outlines-without-examples': plainRule(({ blocks }) =>
    blocks
      .filter(({ kind, node }) => kind === 'ScenarioOutline' && !node.examples.some(hasRows))
      .map(({ node }) => ({
        line: node.location.line,
        message: 'this outline has no examples',
        fix: 'Add a table with a header and a row, or make it a plain scenario.',
      })),
  ),

  'max-scenarios-per-file': ruleWith(
    z
      .strictObject({ maxScenarios: amount.default(10), countOutlineExamples: z.boolean().default(true) })
      .prefault({}),
    ({ maxScenarios, countOutlineExamples }) =>
      ({ scenarios }) => {
        const total = scenarios.flatMap(({ examples }): unknown[] =>
          countOutlineExamples && examples.length > 0
            ? examples.flatMap(({ tableBody }) => tableBody)
            : [examples],
        ).length;
        if (total <= maxScenarios) return [];
        return [
          {
            line: 1,
            message: `this file has ${count(total, 'scenario')}`,
            fix: `Split it into files of at most ${maxScenarios}.`,
          },
        ];
      },
  ),

  'scenario-size': ruleWith(
    z.strictObject({ 'steps-length': stepLimits.default({ Background: 15, Scenario: 15 }) }).prefault({}),
    ({ 'steps-length': limits }) =>
      function* ({ blocks }) {
        for (const { kind, node } of blocks) {
          const most = kind === 'Background' ? limits.Background : limits.Scenario;
          if (kind === 'Definition' || !most || node.steps.length <= most) continue;
          yield {
            line: node.location.line,
            message: `this ${kind === 'Background' ? 'background' : 'scenario'} has ${node.steps.length} steps`,
            fix: `Keep to ${most}. A Definition: block can stand for several.`,
          };
        }
      },
  ),
};
