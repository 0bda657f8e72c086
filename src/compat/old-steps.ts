import { hasFault } from '../common/errors/driver-faults.js';
import { StepError } from '../common/errors/step-errors.js';
import { asText, type Json } from '../common/text/json.js';
import { quote } from '../common/text/phrases.js';
import { FOCUSED_FIELD } from '../screen/android/android-screen.js';
import { NotYet, retry } from '../screen/retry.js';
import { typeInto } from '../steps/screen/actions.js';
import type { Actor, BuiltInStep } from '../steps/step.js';
import { currentSession } from '../worker/current-session.js';
import { isVersion7 } from './version7/driver.js';
import { clickOnce } from './version7/mouse.js';

type OldStep = (actor: Actor, argument: string) => Promise<unknown>;

const click: OldStep = ({ driver, settings, user }, selector) =>
  retry(settings.waitTimeout, async () => {
    try {
      // Not getElement(), which a project's own WebdriverIO 7 does not have.
      const element = await (driver.$(selector) as unknown as Promise<WebdriverIO.Element>);
      if (!element.elementId) throw new NotYet(`Nothing matches ${quote(selector)}`);
      await currentSession(user).untilPictured();
      await clickOnce(driver, element.elementId, quote(selector));
    } catch (error) {
      if (hasFault(error, 'bad-selector'))
        throw new StepError(
          `${quote(selector)} is not a valid selector. Write CSS, or XPath that starts with / or (.`,
        );
      throw error;
    }
  });

/** Today these steps refuse a covered or disabled control, and text with nowhere to go. kraken-node's did not. */
const OLD_STEPS: Record<string, OldStep> = {
  'I click view with selector {kraken-string}': click,
  'I click first view with selector {kraken-string}': click,
  'I enter text {kraken-string}': (actor, text) =>
    actor.driver.isMobile ? typeInto(actor, FOCUSED_FIELD, text) : actor.driver.keys(text),
};

export function withOldBehaviour(step: BuiltInStep): BuiltInStep {
  const old = OLD_STEPS[step.pattern];
  if (!old) return step;
  const run = async (actor: Actor, argument: Json): Promise<unknown> => {
    const isOld = isVersion7(actor.driver);
    if (!isOld || old !== click) await currentSession(actor.user).untilPictured();
    return isOld ? old(actor, asText(argument)) : step.run(actor, argument as never);
  };
  return { ...step, run, awaitsPicture: true };
}
