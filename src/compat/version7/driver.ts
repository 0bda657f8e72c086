import type { Browser } from 'webdriverio';
import { browserRequest } from '../capabilities.js';
import { giveElementsBrowserCommands } from './browser-commands-on-elements.js';
import { keysOf } from './keyboard.js';
import { followNewTabs } from './new-tabs.js';
import { replacePageCommands } from './page-commands.js';
import { replace, type Replacements } from './replacement.js';
import { FINDING_IN_PAGES, listCommands } from './selectors.js';

const adapted = new WeakSet<object>();

export function isVersion7(driver: Browser): boolean {
  return adapted.has(driver);
}

const PHONE_ELEMENT: Replacements<WebdriverIO.Element> = {
  addValue: async (original, value: unknown) => original(await keysOf(value, false)),
};

/** Makes a WebdriverIO 9 session act as version 7 did, wherever the difference could change a verdict. */
export async function behaveAsVersion7(driver: Browser): Promise<Browser> {
  if (adapted.has(driver)) return driver;
  adapted.add(driver);
  const finding = { ...listCommands('$$', 'custom$$', 'react$$'), ...(!driver.isMobile && FINDING_IN_PAGES) };
  replace(driver, finding, false);
  replace(driver, { ...finding, ...(driver.isMobile ? PHONE_ELEMENT : listCommands('shadow$$')) }, true);
  if (!driver.isMobile) {
    replacePageCommands(driver);
    await followNewTabs(driver);
  }
  await giveElementsBrowserCommands(driver);
  const isDisplayedInViewport = function (this: WebdriverIO.Element): Promise<boolean> {
    return this.isDisplayed({ withinViewport: true });
  };
  driver.addCommand('isDisplayedInViewport', isDisplayedInViewport, { attachToElement: true });
  return driver;
}

/** For what a subclass of Client started with the project's own WebdriverIO. Anything but version 9 is left alone. */
export async function adoptForeignDriver(started: unknown): Promise<unknown> {
  const driver = started as Browser | undefined;
  if (typeof driver?.switchFrame !== 'function' || adapted.has(driver)) return started;
  if (driver.isBidi) {
    // Without a listener, version 9 dismisses every dialog.
    driver.on('dialog', () => undefined);
    const { viewport } = browserRequest({
      ...(driver as { requestedCapabilities?: object }).requestedCapabilities,
      browserName: 'chrome',
    });
    if (viewport) await driver.setViewport(viewport);
  }
  return behaveAsVersion7(driver);
}
