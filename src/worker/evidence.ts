import type { Browser } from 'webdriverio';
import { endOfLogcat } from '../devices/android/logcat.js';
import { within } from '../processes/within.js';
import type { Session } from './session.js';

const PATIENCE = 10_000;

/** Keeps what explains a failure on a phone: the views on the screen, and the end of logcat. */
export async function savePhoneEvidence({ channel }: Session, driver: Browser): Promise<void> {
  const sources = { 'view.xml': () => driver.getPageSource(), 'logcat.txt': () => endOfLogcat(driver) };
  for (const [name, read] of Object.entries(sources)) {
    const text = await within(
      PATIENCE,
      read().catch(() => undefined),
    );
    if (text) channel.emit({ type: 'file', name, text });
  }
}
