import type { Browser } from 'webdriverio';
import type { DeviceRequest } from '../protocol/device.js';
import { currentSession } from '../worker/current-session.js';
import type { Session } from '../worker/session.js';
import { behaveAsVersion7, isVersion7 } from './version7/driver.js';
import { replace, type Replacements } from './version7/replacement.js';

export function hasClaimedDevice({ device: { driver } }: Session): boolean {
  return driver !== undefined && isVersion7(driver);
}

/** The user's one device, for the project's own hooks. Asking again gives the same one. */
export async function claimDevice(request: DeviceRequest): Promise<Browser> {
  const session = currentSession();
  const { device } = session;
  if (device.driver && hasClaimedDevice(session)) return device.driver;
  const driver = await behaveAsVersion7(await device.open(request));
  let current = driver;
  const commands: Replacements<Browser> = {
    // The session is the runner's, which keeps the browser for the next test.
    async deleteSession() {
      if (device.driver === current) await device.close();
    },
    // The project keeps this object, so it is pointed at the new session.
    async reloadSession() {
      current = await behaveAsVersion7(await device.open(request));
      const { protocol, hostname, port, path } = current.options;
      Object.assign(driver.options, { protocol, hostname, port, path });
      Object.assign(driver, { sessionId: current.sessionId, capabilities: current.capabilities });
      device.markForDiscard();
      return current.sessionId;
    },
  };
  replace(driver, commands, false);
  return driver;
}
