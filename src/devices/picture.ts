import type { Browser } from 'webdriverio';

/** A PNG of the screen. */
export async function takePicture(driver: Browser): Promise<Buffer> {
  if (driver.isChromium && !driver.isMobile) {
    // Lighter compression than WebDriver's own command, and no waiting for the page to finish loading.
    const { data } = (await driver.sendCommandAndGetResult('Page.captureScreenshot', {
      optimizeForSpeed: true,
    })) as {
      data: string;
    };
    return Buffer.from(data, 'base64');
  }
  return Buffer.from(await driver.takeScreenshot(), 'base64');
}
