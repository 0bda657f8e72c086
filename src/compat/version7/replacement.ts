import { hasFault } from '../../common/errors/driver-faults.js';
import type { Browser } from 'webdriverio';

export type Original = (...args: unknown[]) => Promise<unknown>;
export type Replacements<Self> = Record<
  string,
  (this: Self, original: Original, ...args: never[]) => Promise<unknown>
>;

export function replace<Self>(driver: Browser, commands: Replacements<Self>, onElements: boolean): void {
  const overwrite = driver.overwriteCommand.bind(driver) as (
    name: string,
    code: unknown,
    onElements: boolean,
  ) => void;
  for (const [name, code] of Object.entries(commands)) overwrite(name, code, onElements);
}

/**
 * WebdriverIO waits for a late element, and finds a redrawn one again, only around its own commands. So one of
 * those is called for that. `work` must read `elementId` afresh each time.
 */
export async function whenThere<T>(
  element: WebdriverIO.Element,
  name: string,
  work: () => Promise<T>,
): Promise<T> {
  const find = (): Promise<unknown> =>
    element.getTagName().catch((error: unknown) => {
      if (error instanceof Error) error.message = error.message.replace('getTagName', name);
      throw error;
    });
  if (!element.elementId) await find();
  for (let triesLeft = 3; ; triesLeft--) {
    try {
      return await work();
    } catch (error) {
      if (triesLeft === 0 || !hasFault(error, 'stale-element')) throw error;
      await find();
    }
  }
}
