import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'webdriverio';
import type { PageActivity } from './page-activity.js';

/** How long a page must have been still. It covers the usual delays of a debounced field. */
export const QUIET_PERIOD = 350;

/** Runs in the page. Tells whether the document stayed as it is for this long, with no animation that will end. */
function staysStill(period: number, done: (isStill: boolean) => void): void {
  let changed = false;
  const observer = new MutationObserver(() => (changed = true));
  const roots: (Document | ShadowRoot)[] = [document];
  for (const root of roots) {
    observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    for (const element of root.querySelectorAll('*')) if (element.shadowRoot) roots.push(element.shadowRoot);
  }
  const willEnd = (animation: Animation): boolean =>
    animation.playState === 'running' && animation.effect?.getComputedTiming().endTime !== Infinity;
  const start = performance.now();
  const check = (): void => {
    const isBusy =
      changed ||
      document.readyState !== 'complete' ||
      roots.some((root) => root.getAnimations().some(willEnd));
    if (!isBusy && performance.now() - start < period) return void setTimeout(check, 25);
    observer.disconnect();
    done(!isBusy);
  };
  check();
}

/** Resolves when the page has been quiet for a while, or at the deadline. */
export async function untilQuiet(driver: Browser, activity: PageActivity, deadline: number): Promise<void> {
  while (deadline - Date.now() > QUIET_PERIOD && !activity.hasDialog()) {
    // While a navigation is under way the driver would hold the script back, perhaps past the deadline.
    const isStill =
      activity.idleFor() > 0 && (await driver.executeAsync(staysStill, QUIET_PERIOD).catch(() => false));
    if (isStill && activity.idleFor() >= QUIET_PERIOD) return;
    await delay(25);
  }
  if (!activity.hasDialog()) await delay(Math.max(0, deadline - Date.now()));
}
