import { z } from 'zod';
import { brittleSelectorsIn, USUAL_MAX_DEPTH } from '../../../plan/brittle-selectors.js';
import { filledTexts } from './filled-steps.js';
import { ruleWith } from './rule.js';

export const brittleSelectors = ruleWith(
  z.strictObject({ maxDepth: z.int().min(1).default(USUAL_MAX_DEPTH) }).prefault({}),
  ({ maxDepth }) =>
    function* ({ blocks }) {
      for (const block of blocks) {
        for (const step of block.node.steps) {
          for (const message of filledTexts(step, block).flatMap(({ text }) =>
            brittleSelectorsIn(text, maxDepth),
          )) {
            yield {
              line: step.location.line,
              message,
              fix: 'Use an id that you chose, an attribute such as [data-testid=send], or the text: I click "Send".',
            };
          }
        }
      }
    },
);
