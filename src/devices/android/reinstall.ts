import { isAbsolute } from 'node:path';
import { asText } from '../../common/text/json.js';
import type { DeviceSession } from '../../protocol/device.js';
import { sessionCall } from '../webdriver-http.js';

const TIMEOUT = 600_000;

/**
 * With `noReset`, the driver leaves an installed app as it is, even an older build. This installs the run's own over
 * it, which keeps its data. `installed` has, for each device and package, the APK that this run has put there.
 */
export async function installOverKeptApp(
  session: DeviceSession,
  installed: Map<string, string>,
): Promise<void> {
  const { requestedCapabilities: asked, capabilities: given } = session;
  const [appPath, appId] = [asText(asked['appium:app'] ?? ''), given.appPackage ?? null];
  const key = JSON.stringify([given.deviceUDID, appId]);
  const isKept = asked['appium:noReset'] === true && asked['appium:enforceAppInstall'] === true;
  // Anything else is a cloud's own id for the app, and a cloud installs it afresh.
  const isFile = isAbsolute(appPath) || /^https?:/.test(appPath);
  if (isKept && isFile && installed.get(key) !== appPath) {
    const execute = (script: string, options: object): Promise<unknown> =>
      sessionCall(session, 'POST', '/execute/sync', { script, args: [{ ...options }] }, TIMEOUT);
    const [timeout, grantPermissions] = [
      asked['appium:androidInstallTimeout'],
      asked['appium:autoGrantPermissions'],
    ];
    await execute('mobile: installApp', {
      appPath,
      replace: true,
      allowTestPackages: true,
      timeout,
      grantPermissions,
    });
    if (asked['appium:autoLaunch'] !== false) await execute('mobile: activateApp', { appId });
  }
  installed.set(key, appPath);
}
