import { withAppiumPrefix } from '../../common/android/appium-prefix.js';
import { mergeJson, type JsonObject } from '../../common/text/json.js';
import type { AppInfo } from '../../protocol/device.js';

/** In milliseconds. Appium's own limits, of 20 to 90 s, are too short for a slow emulator. */
const PATIENCE = {
  adbExecTimeout: 60_000,
  androidInstallTimeout: 300_000,
  appWaitDuration: 60_000,
  uiautomator2ServerInstallTimeout: 120_000,
  uiautomator2ServerLaunchTimeout: 120_000,
  // Each command would wait 10 s for a screen that never rests, such as a call or a map. Steps retry anyway.
  'settings[waitForIdleTimeout]': 500,
};

/** `extras` go on top, the last winning. */
export function appiumCapabilities(
  app: AppInfo,
  udid: string | undefined,
  ...extras: (JsonObject | undefined)[]
): JsonObject {
  const own = {
    platformName: 'Android',
    automationName: 'UiAutomator2',
    udid,
    app: app.apk_path,
    appPackage: app.apk_package,
    appActivity: app.apk_launch_activity,
    // Otherwise Appium ends the session of a user who waits a minute for a signal.
    newCommandTimeout: 0,
    // Otherwise it waits for the launcher's own activity, which a splash screen has left by then.
    appWaitActivity: app.apk_package && !app.apk_launch_activity ? '*' : undefined,
    // A rebuilt app mostly keeps its version, and Android Studio's Run button marks it as test-only.
    enforceAppInstall: true,
    allowTestPackages: true,
    // A crash from before this scenario must not count against it.
    clearDeviceLogsOnStart: true,
    ...PATIENCE,
  };
  const defined = Object.fromEntries(
    Object.entries(own).filter(([, value]) => value !== undefined),
  ) as JsonObject;
  return mergeJson(...[defined, ...extras].map((each) => each && withAppiumPrefix(each)));
}
