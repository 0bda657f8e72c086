// WebdriverIO 7 ran in DevTools mode, where each WebDriver command was a small script. These are the ones that differ.
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import type { Browser } from 'webdriverio';
import { hasFault } from '../../common/errors/driver-faults.js';
import { StepError } from '../../common/errors/step-errors.js';
import { quote } from '../../common/text/phrases.js';
import { retry } from '../../screen/retry.js';
import { requireLoaded } from '../../steps/web/navigate.js';
import { FRAME_HEIGHT } from '../capabilities.js';
import {
  clearValue,
  frameSize,
  isDisplayed,
  isInViewport,
  pageSource,
  readAttribute,
  readProperty,
  readStyle,
  rectOf,
  scrollTo,
} from './in-page.js';
import { keysOf, pressKeys, typeInto } from './keyboard.js';
import { clickOnce, pointerCommands } from './mouse.js';
import { replace, whenThere, type Original, type Replacements } from './replacement.js';
import { runOn, throwIfRefused } from './run-on.js';
import { networkConditionsOf } from './throttle.js';

/** The protocol's commands, which version 9's own are built on. */
function protocolCommands(driver: Browser): Replacements<{ selector?: unknown }> {
  const rawSendKeys = driver.elementSendKeys.bind(driver);
  return {
    ...Object.fromEntries(
      ['isElementSelected', 'getElementProperty', 'getElementTagName', 'getElementComputedLabel'].map(
        (name) => [name, (original: Original, ...args: unknown[]) => original(...args).then(throwIfRefused)],
      ),
    ),
    async elementClick(_original, id: string) {
      const name = typeof this.selector === 'string' ? quote(this.selector) : 'The element';
      // A redrawn element must reach the caller as it is, who can find it again.
      const failure = await retry(driver.options.waitforTimeout ?? 0, () =>
        clickOnce(driver, id, name).then(() => undefined, keepStale),
      );
      if (failure) throw failure;
      return null;
    },
    elementSendKeys: (_original, id: string, text: string) =>
      typeInto(driver, id, text, (paths) => rawSendKeys(id, paths)),
    elementClear: (_original, id: string) => runOn(driver, id, clearValue),
    getElementText: (_original, id: string) => runOn(driver, id, readProperty, 'innerText'),
    getElementAttribute: (_original, id: string, name: string) => runOn(driver, id, readAttribute, name),
    getElementCSSValue: (_original, id: string, name: string) => runOn(driver, id, readStyle, name),
    isElementEnabled: async (_original, id: string) =>
      (await runOn(driver, id, readAttribute, 'disabled')) === null,
    async getElementRect(_original, id: string) {
      const { x, y, width, height } = await runOn(driver, id, rectOf, false);
      return { x, y, width, height };
    },
    getElementComputedRole: (original, id: string) =>
      original(id).then((role) => (role === 'none' ? 'Ignored' : role)),
  };
}

function keepStale(error: unknown): Error {
  if (error instanceof Error && hasFault(error, 'stale-element')) return error;
  throw error;
}

async function findAgain({ parent, selector, index }: WebdriverIO.Element): Promise<string> {
  return selector ? ((await parent.$$(selector).getElements())[index ?? 0]?.elementId ?? '') : '';
}

function elementCommands(driver: Browser): Replacements<WebdriverIO.Element> {
  const type = async (
    element: WebdriverIO.Element,
    name: string,
    value: unknown,
    clears: boolean,
  ): Promise<void> => {
    const keys = await keysOf(value);
    await whenThere(element, name, async () => {
      if (clears) await driver.elementClear(element.elementId);
      await driver.elementSendKeys(element.elementId, keys);
    });
  };
  return {
    ...pointerCommands(driver),
    setValue(_original, value: unknown) {
      return type(this, 'setValue', value, true);
    },
    addValue(_original, value: unknown) {
      return type(this, 'addValue', value, false);
    },
    async isDisplayed(_original, { withinViewport = false }: { withinViewport?: boolean } = {}) {
      // An element that is gone is looked for once more, and not waited for.
      for (let isFresh = false; ; isFresh = true) {
        if (isFresh || !this.elementId) this.elementId = await findAgain(this);
        if (!this.elementId) return false;
        try {
          return (
            (await runOn(driver, this.elementId, isDisplayed)) &&
            (!withinViewport || (await runOn(driver, this.elementId, isInViewport)))
          );
        } catch (error) {
          if (!hasFault(error, 'stale-element')) throw error;
          if (isFresh) return false;
        }
      }
    },
    getValue() {
      return whenThere(this, 'getValue', () => runOn(driver, this.elementId, readProperty, 'value'));
    },
    getHTML(_original, withOwnTag: boolean = true) {
      return whenThere(this, 'getHTML', () =>
        runOn(driver, this.elementId, readProperty, withOwnTag ? 'outerHTML' : 'innerHTML'),
      );
    },
    scrollIntoView(_original, options: ScrollIntoViewOptions | boolean = true) {
      return whenThere(this, 'scrollIntoView', () => runOn(driver, this.elementId, scrollTo, options));
    },
    async saveScreenshot(original, file: string) {
      const { width, height } = await this.getSize();
      if (width * height === 0) throw new StepError('The element is hidden, so it has no picture.');
      return original(file);
    },
  };
}

const UNDEFINED = 'kraken:undefined';

/** A script that is one expression gave its value. */
function asFunctionBody(script: string): string {
  const expression = `(${script.trim().replace(/;$/, '')}\n)`;
  try {
    new Script(expression);
    return `return ${expression}`;
  } catch {
    return script;
  }
}

function browserCommands(driver: Browser): Replacements<Browser> {
  let hasSetSize = false;
  return {
    keys: (_original, value: unknown) => pressKeys(driver, value),
    async execute(original, script: unknown, ...args: unknown[]) {
      if (typeof script !== 'string' && typeof script !== 'function') return original(script, ...args);
      const code = typeof script === 'string' ? `function () {${asFunctionBody(script)}\n}` : String(script);
      // WebDriver has no undefined. `__name` is a helper that esbuild leaves in the functions that it compiles.
      const result = await original(
        `const __name = (named) => named;
        return Promise.resolve((${code}).apply(null, arguments)).then((value) => value === undefined ? '${UNDEFINED}' : value);`,
        ...args,
      );
      return result === UNDEFINED ? undefined : throwIfRefused(result);
    },
    getPageSource: () => driver.execute(pageSource),
    url: (original, path: string) => original(path).then(() => requireLoaded(driver, path)),
    newWindow: (original, ...args: unknown[]) =>
      original(...args).then((opened) => (opened as { handle: string }).handle),
    setCookies: (original, cookies: { value?: unknown } | { value?: unknown }[]) =>
      original([cookies].flat().map((cookie) => ({ ...cookie, value: String(cookie.value) }))),
    /** It sized the page, not the window. */
    async setWindowSize(original, width: number, height: number) {
      const [frameWidth, frameHeight] = await driver.execute(frameSize);
      hasSetSize = true;
      return original(width + frameWidth, height + frameHeight);
    },
    async getWindowSize() {
      const [width = 0, height = 0] = await driver.execute(() => [innerWidth, innerHeight]);
      return { width, height: hasSetSize ? height : height + FRAME_HEIGHT };
    },
    throttle: async (_original, conditions: unknown) =>
      driver.setNetworkConditions(networkConditionsOf(conditions)),
    mock: (original, ...args: unknown[]) =>
      driver.isBidi
        ? original(...args)
        : Promise.reject(
            new StepError(
              "mock() needs DevTools mode, which WebdriverIO no longer has.\nAnswer those requests from your app's server instead.",
            ),
          ),
    getPuppeteer: (original) =>
      original().catch((error: unknown) => {
        throw !hasPuppeteer()
          ? new StepError(
              'getPuppeteer() needs Puppeteer, which WebdriverIO no longer brings along.\nInstall it: npm install puppeteer-core',
            )
          : error;
      }),
  };
}

/** In the project, or beside Kraken. */
function hasPuppeteer(): boolean {
  try {
    createRequire(import.meta.url).resolve('puppeteer-core', { paths: [process.cwd(), import.meta.dirname] });
    return true;
  } catch {
    return false;
  }
}

export function replacePageCommands(driver: Browser): void {
  const protocol = protocolCommands(driver);
  replace(driver, { ...protocol, ...browserCommands(driver) } as Replacements<Browser>, false);
  replace(driver, { ...protocol, ...elementCommands(driver) }, true);
}
