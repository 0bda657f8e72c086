import type { Browser } from 'webdriverio';
import type { PageMonitor } from './page-monitor.js';

/** A PNG of the screen, or undefined while a dialog hides it. `window` is the driver's current one, where known. */
export async function takePicture(
  driver: Browser,
  monitor?: PageMonitor,
  window?: string,
): Promise<Buffer | undefined> {
  if (monitor?.hasDialog()) return undefined;
  // Lighter compression than WebDriver's own command, and two hops fewer.
  const direct = await monitor
    ?.sendToPage<{ data: string }>(window, 'Page.captureScreenshot', { optimizeForSpeed: true })
    ?.catch(() => undefined);
  return Buffer.from(direct?.data ?? (await driver.takeScreenshot()), 'base64');
}
