import type { Browser } from 'webdriverio';
import { runOn } from '../../devices/web/run-on.js';
import { StepError } from '../../errors/step-errors.js';
import { messageOf } from '../../errors/thrown.js';
import { browserRequest } from '../capabilities.js';
import { clickAsVersion7 } from './click.js';
import { clearValue, frameSize, readAttribute, readProperty, scrollTo } from './in-page.js';
import { keysOf, typeAsVersion7, type TypingOptions } from './typing.js';

type Original = (...args: unknown[]) => Promise<unknown>;
type Replacement<Self> = (this: Self, original: Original, ...args: never[]) => Promise<unknown>;
type Replacements<Self> = Record<string, Replacement<Self>>;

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

const PAGE_ELEMENT: Replacements<WebdriverIO.Element> = {
  shadow$$: plainList,
  click(original, options?: object) {
    return options ? original(options) : clickAsVersion7(this);
  },
  async setValue(_original, value: unknown, options?: TypingOptions) {
    await typeAsVersion7(this, await keysOf(value, options), true);
  },
  async addValue(_original, value: unknown, options?: TypingOptions) {
    await typeAsVersion7(this, await keysOf(value, options), false);
  },
  clearValue() {
    return runOn(this, clearValue);
  },
  getText() {
    return runOn(this, readProperty, 'innerText');
  },
  getHTML(_original, withOwnTag: boolean = true) {
    return runOn(this, readProperty, withOwnTag ? 'outerHTML' : 'innerHTML');
  },
  getAttribute(_original, name: string) {
    return runOn(this, readAttribute, name);
  },
  scrollIntoView(_original, options: ScrollIntoViewOptions | boolean = true) {
    return runOn(this, scrollTo, options);
  },
};

const PHONE_ELEMENT: Replacements<WebdriverIO.Element> = {
  addValue: async (original, value: unknown) => original(await keysOf(value, { translateToUnicode: false })),
};

const BROWSER: Replacements<Browser> = {
  /** It sized the page, not the window. */
  async setWindowSize(original, width: number, height: number) {
    const [frameWidth, frameHeight] = await this.execute(frameSize);
    return original(width + frameWidth, height + frameHeight);
  },
  getPuppeteer: (original) =>
    original().catch((error: unknown) => {
      if (!messageOf(error).includes('puppeteer-core')) throw error;
      throw new StepError(
        'getPuppeteer() needs Puppeteer, which WebdriverIO no longer brings along.\nInstall it: npm install puppeteer-core',
      );
    }),
};

function replace<Self>(driver: Browser, commands: Replacements<Self>, onElements: boolean): void {
  const overwrite = driver.overwriteCommand.bind(driver) as (
    name: string,
    code: unknown,
    onElements: boolean,
  ) => void;
  for (const [name, code] of Object.entries(commands)) overwrite(name, code, onElements);
}

/** Makes a WebdriverIO 9 session act as version 7 did, wherever the difference could change a verdict. */
export function behaveAsVersion7(driver: Browser): Browser {
  if (adapted.has(driver)) return driver;
  adapted.add(driver);
  replace(driver, { ...LISTS, ...(!driver.isMobile && BROWSER) }, false);
  replace(driver, { ...LISTS, ...(driver.isMobile ? PHONE_ELEMENT : PAGE_ELEMENT) }, true);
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
