import { keywordFor, kindOf, type StepKind } from '../dialect.js';
import { plainRule, type StyleRules } from './rule.js';

const ORDER: StepKind[] = ['given', 'when', 'then'];

export const keywordRules: StyleRules = {
  'use-and': plainRule(function* ({ blocks, dialect }) {
    for (const { node } of blocks) {
      const steps = node.steps.filter((step) => kindOf(step, dialect) !== 'and');
      for (const [index, step] of steps.entries()) {
        const previous = steps[index - 1];
        if (!previous || kindOf(previous, dialect) !== kindOf(step, dialect)) continue;
        yield {
          line: step.location.line,
          message: `"${step.keyword.trim()}" repeats the keyword of line ${previous.location.line}`,
          fix: `Write "${keywordFor('and', dialect)}".`,
        };
      }
    }
  }),

  'keywords-in-logical-order': plainRule(function* ({ blocks, dialect }) {
    for (const { node } of blocks) {
      let furthest = { rank: 0, keyword: '' };
      for (const step of node.steps) {
        const rank = ORDER.indexOf(kindOf(step, dialect));
        const keyword = step.keyword.trim();
        if (rank >= furthest.rank) furthest = { rank, keyword };
        else if (rank >= 0) {
          yield {
            line: step.location.line,
            message: `"${keyword}" comes after "${furthest.keyword}"`,
            fix: `Keep to the order ${ORDER.map((kind) => keywordFor(kind, dialect)).join(', ')}.`,
          };
        }
      }
    }
  }),

  'only-one-when': plainRule(function* ({ scenarios, dialect }) {
    for (const { steps } of scenarios) {
      let current: StepKind | undefined;
      const actions = steps.filter((step) => {
        const kind = kindOf(step, dialect);
        if (kind !== 'and') current = kind;
        return current === 'when';
      });
      if (!actions[1]) continue;
      yield {
        line: actions[1].location.line,
        message: `this scenario has ${actions.length} "${keywordFor('when', dialect)}" steps, counting those that continue one`,
        fix: 'Keep one action, or split the scenario.',
      };
    }
  }),
};
