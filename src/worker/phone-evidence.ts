import type { Browser } from 'webdriverio';
import { within } from '../common/processes/within.js';
import { endOfLogcat } from '../screen/android/logcat.js';
import type { Session } from './session.js';

const TIMEOUT = 10_000;

/** Keeps what explains a failure on a phone: the views on the screen, and the end of logcat. */
export async function savePhoneEvidence({ channel }: Session, driver: Browser): Promise<void> {
  const sources = { 'view.xml': () => driver.getPageSource(), 'logcat.txt': () => endOfLogcat(driver) };
  for (const [name, read] of Object.entries(sources)) {
    const text = await within(
      TIMEOUT,
      read().catch(() => undefined),
    );
    if (text) channel.emit({ type: 'file', name, text });
  }
}
