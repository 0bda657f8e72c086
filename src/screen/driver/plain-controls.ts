import type { Browser } from 'webdriverio';
import { leavingWatches, wasToBeLeft } from '../leaving.js';
import type { BrowserControls } from './browser-controls.js';
import { intercept } from './intercept.js';

/** The protocol's commands, which all of WebdriverIO's come down to. */
const MAY_LEAVE =
  /^(navigateTo|execute(Async)?Script|element(Click|SendKeys|Clear)|performActions|acceptAlert)$/;
const LOADS = /^(navigateTo|refresh|back|forward|elementClick|switchToWindow)$/;
const OWN_SCRIPT = /Symbol\.for\(['"]kraken\./;

/** Runs in the page. Tells it, and its frames of the same origin, as the browser would. */
function tellOnline(isOnline: boolean): void {
  const tell = (frame: Window): void => {
    try {
      if (frame.navigator.onLine !== isOnline) {
        Object.defineProperty(frame.navigator, 'onLine', { get: () => isOnline, configurable: true });
        frame.dispatchEvent(new Event(isOnline ? 'online' : 'offline'));
      }
    } catch {
      // A frame of another origin cannot be reached.
    }
    for (const inner of Array.from(frame)) tell(inner);
  };
  tell(top ?? window);
}

/** WebKitGTK never shows a tab that its driver opens, and so draws nothing in it. A window of the same size stands for it. */
function openTabsAsWindows(driver: Browser): void {
  const createWindow = async (
    original: (type: string) => Promise<{ handle: string }>,
  ): Promise<{ handle: string }> => {
    const [current, { width, height }] = [await driver.getWindowHandle(), await driver.getWindowRect()];
    const created = await original('window');
    await driver.switchToWindow(created.handle);
    await driver.setWindowRect(null, null, width, height);
    await driver.switchToWindow(current);
    return created;
  };
  driver.overwriteCommand('createWindow' as never, createWindow as never);
}

/** A page may be left before any built-in step has looked at it: by step code, or by itself once it has loaded. */
function watchForLeaving(driver: Browser, toolbarHeight?: number): void {
  leavingWatches.set(driver, { toolbarHeight });
  const script = `(${wasToBeLeft.toString()})()`;
  const watch = (): Promise<unknown> => driver.executeScript(script, []).catch(() => undefined);
  intercept(driver, async (name, [first], run) => {
    // Kraken's own scripts lead nowhere, and are many.
    const isOwn = name === 'executeScript' && OWN_SCRIPT.test(String(first));
    if (MAY_LEAVE.test(name) && !isOwn) await watch();
    const result = await run();
    if (LOADS.test(name)) await watch();
    return result;
  });
}

/** For a browser that has only WebDriver's commands. */
export async function plainControls(driver: Browser): Promise<BrowserControls> {
  if (driver.capabilities.browserName === 'MiniBrowser') {
    openTabsAsWindows(driver);
    watchForLeaving(driver, await driver.execute(() => outerHeight - innerHeight));
  } else if (driver.isFirefox) watchForLeaving(driver);
  let isOffline: boolean | undefined;
  const tell = (): Promise<void> => driver.execute(tellOnline, !isOffline);
  // A script reaches only the current tab, so each other one is told when the user goes to it.
  const switchToWindow = async (
    original: (handle: string) => Promise<void>,
    handle: string,
  ): Promise<void> => {
    await original(handle);
    if (isOffline !== undefined) await tell().catch(() => undefined);
  };
  driver.overwriteCommand('switchToWindow' as never, switchToWindow as never);
  return {
    async setNetwork({ offline = false }) {
      if (offline === (isOffline ?? false)) return;
      isOffline = offline;
      await tell();
    },
    close: () => undefined,
  };
}
