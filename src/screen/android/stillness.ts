import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'webdriverio';
import { describeTarget, type Target } from '../locator.js';
import { NotYet } from '../retry.js';

/** In milliseconds. A view that moves tells Android's accessibility service so at most every 100. */
const BETWEEN_READINGS = 110;

/** A tap goes to a place, so on a sliding sheet it would hit what has come there meanwhile. */
export async function requireStill(driver: Browser, elementId: string, target: Target): Promise<void> {
  const before = await driver.getElementAttribute(elementId, 'bounds');
  await delay(BETWEEN_READINGS);
  if ((await driver.getElementAttribute(elementId, 'bounds')) !== before)
    throw new NotYet(`${describeTarget(target)} keeps moving`);
}
