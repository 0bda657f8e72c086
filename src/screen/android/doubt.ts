import type { Browser } from 'webdriverio';
import { hasCrashed } from './logcat.js';
import { appOf, type View } from './views.js';

/** Appium's states of an app, up to "not running". */
const STOPPED = 1;
const SYSTEM_UI = 'com.android.systemui';
const withShade = new WeakSet<Browser>();

/** A check may then be about the notifications, which are not the app's views. */
export async function openNotifications(driver: Browser): Promise<void> {
  await driver.executeScript('mobile: openNotifications', []);
  withShade.add(driver);
}

/** Why it would prove nothing that something is not among these views. */
export async function doubtAbout(driver: Browser, views: View[]): Promise<string | undefined> {
  const appId = appOf(driver);
  if (views.length === 0) return 'The device shows no view';
  if (appId === '') return undefined;
  if (await hasCrashed(driver)) return 'The app has crashed';
  const packages = views.map(({ attributes }) => attributes.package);
  if (packages.includes(appId) || (packages.includes(SYSTEM_UI) && withShade.has(driver))) return undefined;
  return Number(await driver.executeScript('mobile: queryAppState', [{ appId }])) <= STOPPED
    ? 'The app is not running'
    : `The app is not in front: the screen is that of ${packages.find(Boolean) ?? 'something else'}`;
}
