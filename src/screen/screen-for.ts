import type { Browser } from 'webdriverio';
import type { Platform } from '../protocol/plan.js';
import { AndroidScreen } from './android/android-screen.js';
import type { Screen, ScreenHost } from './screen.js';
import { WebScreen } from './web/web-screen.js';

const screens = new WeakMap<Browser, Screen>();

/** The screen of this driver's device. */
export function screenFor(driver: Browser, platform: Platform, host: ScreenHost): Screen {
  const screen = screens.get(driver) ?? new (platform === 'mobile' ? AndroidScreen : WebScreen)(driver, host);
  screens.set(driver, screen);
  return screen;
}
