import type { Browser } from 'webdriverio';
import type { BrowserControls } from './browser-controls.js';

/** A PNG of the screen, or undefined while a dialog hides it. `window` is the driver's current one, where known. */
export async function takePicture(
  driver: Browser,
  controls?: BrowserControls,
  window?: string,
): Promise<Buffer | undefined> {
  if (controls?.activity?.hasDialog()) return undefined;
  const direct = await controls?.picture?.(window)?.catch(() => undefined);
  return Buffer.from(direct ?? (await driver.takeScreenshot()), 'base64');
}
