// In version 7 an element also had all the browser's commands, such as `keys`.
import type { Browser } from 'webdriverio';
import { replace, whenThere, type Replacements } from './replacement.js';
import { ELEMENT_KEY } from '../../screen/element-key.js';

type Command = (this: WebdriverIO.Element, ...args: unknown[]) => Promise<unknown>;

const MISSING =
  `call debug deleteCookies getCookies getPuppeteer getWindowSize keys newWindow pause reloadSession savePDF
  setCookies setTimeout setWindowSize switchWindow throttle uploadFile url`.split(/\s+/);
/** Version 9's elements have these, and pass themselves to the script. */
const CHANGED = ['execute', 'executeAsync'];

const drivers = new WeakSet<object>();

function driverOf(element: { parent?: object }): object {
  return element.parent ? driverOf(element.parent) : element;
}

function commandNamed(name: string): Command {
  return function (...args) {
    const driver = driverOf(this);
    const command = Reflect.get(driver, name) as (...args: unknown[]) => Promise<unknown>;
    return whenThere(this, name, () => command.apply(driver, args));
  };
}

export async function giveElementsBrowserCommands(driver: Browser): Promise<void> {
  drivers.add(driver);
  const changed: Replacements<WebdriverIO.Element> = {};
  for (const name of CHANGED)
    changed[name] = function (_original, ...args) {
      return commandNamed(name).apply(this, args);
    };
  replace(driver, changed, true);

  // Version 9 drops these names even from `addCommand`, so they go on the prototype that all elements share.
  const anyElement = await driver.$({ [ELEMENT_KEY]: 'none' }).getElement();
  const shared = Object.getPrototypeOf(Object.getPrototypeOf(anyElement)) as object;
  for (const name of MISSING.filter((each) => !Object.hasOwn(shared, each)))
    Object.defineProperty(shared, name, {
      get(this: object) {
        return drivers.has(driverOf(this)) ? commandNamed(name) : undefined;
      },
      set(this: object, value: unknown) {
        Object.defineProperty(this, name, { value, configurable: true, writable: true });
      },
    });
}
