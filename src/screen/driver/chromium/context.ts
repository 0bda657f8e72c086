import type { Browser } from 'webdriverio';
import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { JsonObject } from '../../../common/text/json.js';
import type { DeviceSession } from '../../../protocol/device.js';

/** ChromeDriver would open windows and set permissions in the browser's own profile, which is not the user's. */
export function keepInContext(
  driver: Browser,
  devtools: BrowserSocket,
  { browserContextId }: DeviceSession,
): void {
  if (browserContextId === undefined) return;
  const createWindow = async (
    _original: unknown,
    type: string,
  ): Promise<{ handle: string; type: string }> => {
    const [width = 0, height = 0] = await driver.execute(() => [outerWidth, outerHeight]);
    const asWindow = type === 'window' || driver.capabilities.browserName === 'chrome-headless-shell';
    const target = {
      url: 'about:blank',
      browserContextId,
      background: true,
      ...(asWindow && { newWindow: true, width, height }),
    };
    return {
      handle: (await devtools.send<{ targetId: string }>('Target.createTarget', target)).targetId,
      type,
    };
  };
  const setPermissions = async (
    _original: unknown,
    permission: JsonObject,
    setting: string,
  ): Promise<void> => {
    const { origin } = new URL(await driver.getUrl());
    await devtools.send('Browser.setPermission', {
      permission,
      setting,
      browserContextId,
      ...(origin !== 'null' && { origin }),
    });
  };
  for (const [name, code] of Object.entries({ createWindow, setPermissions }))
    driver.overwriteCommand(name as never, code as never);
}
