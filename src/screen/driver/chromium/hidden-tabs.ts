import type { Browser } from 'webdriverio';
import type { BrowserSocket } from '../../../common/browser-socket.js';

/** The headless shell gives each tab a window, and shows them all. So the one that the user leaves is minimized. */
export function hideTabsBehind(driver: Browser, devtools: BrowserSocket): void {
  if (driver.capabilities.browserName !== 'chrome-headless-shell') return;
  const hidden = new Set<string>();
  const setState = async (targetId: string, windowState: 'minimized' | 'normal'): Promise<void> => {
    const { windowId } = await devtools.send<{ windowId: number }>('Browser.getWindowForTarget', {
      targetId,
    });
    await devtools.send('Browser.setWindowBounds', { windowId, bounds: { windowState } });
  };
  const arrange = async (left: string | undefined, entered: string): Promise<void> => {
    if (hidden.delete(entered)) await setState(entered, 'normal');
    if (left === undefined || left === entered) return;
    const { targetInfo } = await devtools.send<{
      targetInfo: { openerId?: string; canAccessOpener: boolean };
    }>('Target.getTargetInfo', { targetId: entered });
    // A popup lies over the page that opened it, and does not hide it.
    if (targetInfo.canAccessOpener && targetInfo.openerId === left) return;
    hidden.add(left);
    await setState(left, 'minimized');
  };
  const switchToWindow = async (
    original: (handle: string) => Promise<void>,
    handle: string,
  ): Promise<void> => {
    const left = await driver.getWindowHandle().catch(() => undefined);
    await original(handle);
    // Either tab may have closed itself in the meantime.
    await arrange(left, await driver.getWindowHandle()).catch(() => undefined);
  };
  driver.overwriteCommand('switchToWindow' as never, switchToWindow as never);
}
