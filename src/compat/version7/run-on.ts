import type { Browser } from 'webdriverio';
import { ELEMENT_KEY } from '../../screen/element-key.js';

/** Runs a function in the page, with an element as its first argument. */
export function runOn<Args extends (string | number | boolean | object | null)[], Result>(
  driver: Browser,
  elementId: string,
  code: (element: HTMLElement, ...args: Args) => Result,
  ...args: Args
): Promise<Result> {
  // Without an id, the reference would arrive as an empty object, which has no text and takes any value.
  if (!elementId) return Promise.reject(new Error('There is no element id: the element was not found.'));
  const reference = { [ELEMENT_KEY]: elementId };
  return driver.executeScript(`return (${code.toString()}).apply(null, arguments)`, [
    reference,
    ...args,
  ]) as Promise<Result>;
}
