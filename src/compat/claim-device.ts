import type { Browser } from 'webdriverio';
import type { DeviceRequest } from '../devices/device.js';
import { currentSession } from '../worker/current-session.js';
import type { Session } from '../worker/session.js';
import { behaveAsVersion7, isVersion7 } from './version7/driver.js';

export function hasClaimedDevice({ device: { driver } }: Session): boolean {
  return driver !== undefined && isVersion7(driver);
}

/** The user's one device, for the project's own hooks. Asking again gives the same one. */
export async function claimDevice(request: DeviceRequest): Promise<Browser> {
  const session = currentSession();
  const { device } = session;
  if (device.driver && hasClaimedDevice(session)) return device.driver;
  const driver = behaveAsVersion7(await device.open(request));
  // The session is the runner's, which keeps the browser for the next test.
  driver.overwriteCommand(
    'deleteSession' as never,
    (async () => {
      if (device.driver === driver) await device.close();
    }) as never,
  );
  return driver;
}
