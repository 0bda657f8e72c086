import { mergeJson, type JsonObject } from '../../text/json.js';
import type { AppInfo } from '../device.js';

export const STANDARD_CAPABILITY =
  /^(browserName|browserVersion|platformName|acceptInsecureCerts|pageLoadStrategy|proxy|setWindowRect|timeouts|strictFileInteractability|unhandledPromptBehavior|webSocketUrl)$/;

/** Appium refuses its own capabilities without their prefix, which Appium 1 did not need. */
export function withAppiumPrefix(capabilities: JsonObject): JsonObject {
  const named = (key: string): string =>
    key.includes(':') || STANDARD_CAPABILITY.test(key) ? key : `appium:${key}`;
  return Object.fromEntries(Object.entries(capabilities).map(([key, value]) => [named(key), value]));
}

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
