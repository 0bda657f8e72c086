import type { Actor, BuiltInStep } from '../steps/step.js';
import { withElement } from '../steps/web/elements.js';
import { asText, type Json } from '../text/json.js';
import { clickAsVersion7 } from './version7/click.js';
import { isVersion7 } from './version7/driver.js';

type OldStep = (actor: Actor, argument: string) => Promise<unknown>;

const click: OldStep = (actor, selector) => withElement(actor, selector, clickAsVersion7);

/** Today these steps refuse a covered or disabled control, and text with nowhere to go. kraken-node's did not. */
const OLD_STEPS: Record<string, OldStep> = {
  'I click view with selector {kraken-string}': click,
  'I click first view with selector {kraken-string}': click,
  'I enter text {kraken-string}': ({ driver }, text) => driver.keys(text),
};

export function withOldBehaviour(step: BuiltInStep): BuiltInStep {
  const old = OLD_STEPS[step.pattern];
  if (!old) return step;
  const run = (actor: Actor, argument: Json): Promise<unknown> =>
    isVersion7(actor.driver) && !actor.driver.isMobile
      ? old(actor, asText(argument))
      : step.run(actor, argument as never);
  return { ...step, run };
}
