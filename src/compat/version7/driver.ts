import type { Browser } from 'webdriverio';
import { browserRequest } from '../capabilities.js';
import { giveElementsBrowserCommands } from './browser-commands-on-elements.js';
import { keysOf } from './keyboard.js';
import { replacePageCommands } from './page-commands.js';
import { replace, type Original, type Replacements } from './replacement.js';

const adapted = new WeakSet<object>();

export function isVersion7(driver: Browser): boolean {
  return adapted.has(driver);
}

/** Version 9 gives a list methods that return promises, so that `some` and `find` are always truthy. */
async function plainList(original: Original, ...args: unknown[]): Promise<unknown> {
  const list = (await original(...args)) as object;
  for (const name of Object.keys(list)) if (name in Array.prototype) Reflect.deleteProperty(list, name);
  return list;
}

const LISTS = { $$: plainList, custom$$: plainList, react$$: plainList };

const PHONE_ELEMENT: Replacements<WebdriverIO.Element> = {
  addValue: async (original, value: unknown) => original(await keysOf(value, false)),
};

/** Makes a WebdriverIO 9 session act as version 7 did, wherever the difference could change a verdict. */
export async function behaveAsVersion7(driver: Browser): Promise<Browser> {
  if (adapted.has(driver)) return driver;
  adapted.add(driver);
  replace(driver, LISTS, false);
  replace(driver, { ...LISTS, ...(driver.isMobile ? PHONE_ELEMENT : { shadow$$: plainList }) }, true);
  if (!driver.isMobile) replacePageCommands(driver);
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
