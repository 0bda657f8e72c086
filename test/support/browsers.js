import { describe } from 'vitest';

/** One browser of each engine. */
export const BROWSERS = ['chrome', 'firefox', 'webkit'];

/** Defines a group of tests for each engine, so that `vitest -t "^webkit"` runs one. */
export function onEachBrowser(define) {
  for (const browser of BROWSERS) describe(browser, () => void define(browser));
}
