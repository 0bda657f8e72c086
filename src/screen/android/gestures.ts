import type { Browser } from 'webdriverio';
import { StepError } from '../../common/errors/step-errors.js';
import { listOf, quote } from '../../common/text/phrases.js';

export const KEY_CODES: Record<string, number> = {
  home: 3,
  back: 4,
  tab: 61,
  space: 62,
  enter: 66,
  backspace: 67,
  menu: 82,
  search: 84,
  escape: 111,
};

export async function pressKey(driver: Browser, name: string): Promise<void> {
  const key = name.toLowerCase();
  if (!Object.hasOwn(KEY_CODES, key))
    throw new StepError(`A phone has no key ${quote(name)}. Use ${listOf(Object.keys(KEY_CODES), 'or')}.`);
  await driver.executeScript('mobile: pressKey', [{ keycode: KEY_CODES[key] }]);
}

/** In the middle of the screen, since a gesture from an edge belongs to the system. A scroll tells whether it can go on. */
export async function slide(driver: Browser, kind: 'swipe' | 'scroll', direction: string): Promise<boolean> {
  const { width, height } = await driver.getWindowRect();
  const part = (size: number, share: number): number => Math.round(size * share);
  const area = {
    left: part(width, 0.1),
    top: part(height, 0.2),
    width: part(width, 0.8),
    height: part(height, 0.6),
  };
  return (
    (await driver.executeScript(`mobile: ${kind}Gesture`, [{ ...area, direction, percent: 0.75 }])) === true
  );
}
