import { z } from 'zod';
import { EXACT_WAITS_TAG } from '../../../protocol/plan.js';
import type { Tagged } from '../written-file.js';
import { filledTexts } from './filled-steps.js';
import { ruleWith } from './rule.js';

const SLEEP = /^I wait(?: for (\d*\.?\d+) seconds?)?$/;
const BARE_WAIT_SECONDS = 5;

const isExact = (node: Tagged | undefined): boolean =>
  node?.tags.some(({ name }) => name === EXACT_WAITS_TAG) === true;

export const fixedSleeps = ruleWith(
  z.strictObject({ maxSeconds: z.number().min(0).default(0) }).prefault({}),
  ({ maxSeconds }) =>
    function* ({ feature, blocks }) {
      for (const block of blocks) {
        if ([feature, block.rule, block.kind === 'Background' ? undefined : block.node].some(isExact))
          continue;
        for (const step of block.node.steps) {
          const seconds = filledTexts(step, block).reduce((longest, { text, examples }) => {
            const match = isExact(examples) ? null : SLEEP.exec(text);
            return match ? Math.max(longest, Number(match[1] ?? BARE_WAIT_SECONDS)) : longest;
          }, 0);
          if (seconds <= maxSeconds) continue;
          yield {
            line: step.location.line,
            message: `this step sleeps for ${seconds} s, however fast or slow the app is`,
            fix: `Wait for what you need: I should see "…", or a signal. If time itself is tested, tag the scenario ${EXACT_WAITS_TAG}.`,
          };
        }
      }
    },
);
