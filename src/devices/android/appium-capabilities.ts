import { withAppiumPrefix } from '../../common/android/appium-prefix.js';
import { mergeJson, type JsonObject } from '../../common/text/json.js';
import type { AppInfo } from '../../protocol/device.js';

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
  };
  const defined = Object.fromEntries(
    Object.entries(own).filter(([, value]) => value !== undefined),
  ) as JsonObject;
  return mergeJson(...[defined, ...extras].map((each) => each && withAppiumPrefix(each)));
}
