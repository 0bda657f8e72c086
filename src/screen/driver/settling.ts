// A click or a key sends a form in a task of its own. Until that has run, the driver does not know that the page is
// being left, and would let the next command look at the old one.
import type { Browser } from 'webdriverio';
import { hasFault } from '../../common/errors/driver-faults.js';
import { intercept, LOOKS } from './intercept.js';
import { ownScript } from './shortcuts.js';

const INPUT = /^(performActions|elementClick|elementSendKeys)$/;

/** The drivers whose last input has not been waited for. */
const unsettled = new WeakSet<Browser>();

/** Runs in the page, and so stands alone. */
function nextTask(done: () => void): void {
  const probe = document.createElement('p');
  let runsCallbacks = false as boolean;
  probe.addEventListener('probe', () => (runsCallbacks = true));
  probe.dispatchEvent(new Event('probe'));
  if (!runsCallbacks) return done();
  // A page that goes into the history's cache runs no more timers, and one with a fake clock may have stopped them.
  const end = (): void => {
    removeEventListener('pagehide', end, true);
    done();
  };
  addEventListener('pagehide', end, true);
  AbortSignal.timeout(100).addEventListener('abort', end);
  setTimeout(end);
}

const SCRIPT = ownScript(`(${nextTask.toString()})(arguments[0])`);

/** Has the first look after any input, the project's own too, wait for that task. */
export function settleAfterInput(driver: Browser): void {
  intercept(driver, async (name, _args, run) => {
    if (LOOKS.test(name) && unsettled.delete(driver))
      await driver.executeAsyncScript(SCRIPT, []).catch((error: unknown) => {
        // The driver may have dismissed the dialog, so the look would not meet it.
        if (hasFault(error, 'dialog-open')) throw error;
      });
    const result = await run();
    if (INPUT.test(name)) unsettled.add(driver);
    return result;
  });
}

/** For a caller that waits by itself, in the document that got the input. */
export function noteSettled(driver: Browser): void {
  unsettled.delete(driver);
}
