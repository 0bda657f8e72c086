import type { Browser } from 'webdriverio';
import { hasFault } from '../../common/errors/driver-faults.js';
import { StepError } from '../../common/errors/step-errors.js';
import { asText, type Json } from '../../common/text/json.js';
import { quote } from '../../common/text/phrases.js';
import { NotYet, retry } from '../../screen/retry.js';
import type { Actor, StepTopic } from '../step.js';
import { expectValue } from './browser.js';
import { webScreenOf } from './web-screen-of.js';

/** Undefined when no dialog is open. */
export function dialogText(driver: Browser): Promise<string | undefined> {
  return driver.getAlertText().catch((error: unknown) => {
    if (hasFault(error, 'no-dialog')) return undefined;
    throw error;
  });
}

async function withDialog(actor: Actor, act: (text: string) => unknown): Promise<void> {
  const { driver, settings } = actor;
  await retry(settings.waitTimeout, async () => {
    const text = await dialogText(driver);
    if (text === undefined) throw new NotYet('No dialog is open');
    await act(text);
  });
  // Answering a dialog may open another.
  await webScreenOf(actor)
    .frames.restore()
    .catch(() => undefined);
}

export const dialogSteps: StepTopic = {
  title: 'Dialogs',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I accept the dialog',
      about: 'Presses OK in an alert, confirm or prompt.',
      example: 'I accept the dialog',
      run: (actor) => withDialog(actor, () => actor.driver.acceptAlert()),
    },
    {
      pattern: 'I dismiss the dialog',
      about: 'Presses Cancel in a confirm or prompt.',
      example: 'I dismiss the dialog',
      run: (actor) => withDialog(actor, () => actor.driver.dismissAlert()),
    },
    {
      pattern: 'I answer the dialog with {kraken-string}',
      about: 'Types into a prompt, and presses OK.',
      example: 'I answer the dialog with "Ana"',
      run: (actor, text: Json) =>
        withDialog(actor, async (question) => {
          await actor.driver.sendAlertText(asText(text)).catch((error: unknown) => {
            if (!hasFault(error, 'not-usable')) throw error;
            throw new StepError(`The dialog ${quote(question)} takes no text. Accept or dismiss it.`);
          });
          await actor.driver.acceptAlert();
        }),
    },
    {
      pattern: 'the dialog should say {string}',
      about: 'Waits for a dialog whose text fits the matcher, and leaves it open.',
      example: 'the dialog should say "t:Are you sure"',
      isCheck: true,
      run: (actor, matcher: string) =>
        expectValue(actor, "The dialog's text", matcher, async () => [await dialogText(actor.driver)]),
    },
  ],
};
