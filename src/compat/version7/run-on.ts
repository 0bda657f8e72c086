import type { Browser } from 'webdriverio';
import { StepError } from '../../common/errors/step-errors.js';
import { ownScript } from '../../screen/driver/shortcuts.js';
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
  return driver
    .executeScript(ownScript(`return (${code.toString()}).apply(null, arguments)`), [reference, ...args])
    .then(throwIfRefused) as Promise<Result>;
}

/** WebdriverIO returns the driver's "no such element" as if it were the answer, and an object counts as true. */
export function throwIfRefused(answer: unknown): unknown {
  if ((answer as { error?: unknown } | null)?.error !== 'no such element') return answer;
  throw new StepError('The element is in another frame or tab. Switch to that one first.');
}
