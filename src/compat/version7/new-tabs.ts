import type { Browser } from 'webdriverio';
import { runningSessions } from '../../worker/current-session.js';
import { replace, type Original } from './replacement.js';

const READS_THE_TAB = [
  'findElement',
  'findElements',
  'getTitle',
  'getUrl',
  'getWindowHandle',
  'getPageSource',
];

/** WebdriverIO 7 moved to each tab that opened, and back to the first when one closed. */
export async function followNewTabs(driver: Browser): Promise<void> {
  let known = await driver.getWindowHandles();
  const switchTo = driver.switchToWindow.bind(driver);
  const follow = async (): Promise<void> => {
    const [before, now] = [known, await driver.getWindowHandles()];
    known = now;
    const opened = now.findLast((handle) => !before.includes(handle));
    const next = before.every((handle) => now.includes(handle)) ? opened : (opened ?? now[0]);
    if (!next) return;
    for (const session of runningSessions.values()) await session.untilPictured();
    await switchTo(next);
  };
  const afterFollowing = (original: Original, ...args: unknown[]): Promise<unknown> =>
    follow().then(() => original(...args));
  replace(
    driver,
    {
      ...Object.fromEntries(READS_THE_TAB.map((name) => [name, afterFollowing])),
      async switchToWindow(original, handle: string) {
        known = await driver.getWindowHandles();
        return original(handle);
      },
    },
    false,
  );
}
