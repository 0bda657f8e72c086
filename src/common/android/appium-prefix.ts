import type { JsonObject } from '../text/json.js';

export const STANDARD_CAPABILITY =
  /^(browserName|browserVersion|platformName|acceptInsecureCerts|pageLoadStrategy|proxy|setWindowRect|timeouts|strictFileInteractability|unhandledPromptBehavior|webSocketUrl)$/;

/** Appium refuses its own capabilities without their prefix, which Appium 1 did not need. */
export function withAppiumPrefix(capabilities: JsonObject): JsonObject {
  const named = (key: string): string =>
    key.includes(':') || STANDARD_CAPABILITY.test(key) ? key : `appium:${key}`;
  return Object.fromEntries(Object.entries(capabilities).map(([key, value]) => [named(key), value]));
}
