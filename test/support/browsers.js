import { createHash } from 'node:crypto';
import { describe } from 'vitest';

/** One browser of each engine. */
export const BROWSERS = ['chrome', 'firefox', 'webkit'];

/** Defines a group of tests for each engine, so that `vitest -t "^webkit"` runs one. */
export function onEachBrowser(define) {
  for (const browser of BROWSERS) describe(browser, () => void define(browser));
}

/** To keep CI within its time, Chromium runs every case of a table, and the other engines share them out by name. */
export function isRunOn(browser, name) {
  const [first, ...others] = BROWSERS;
  const turn = createHash('sha256').update(name).digest()[0] % others.length;
  return Boolean(process.env.ALL_ENGINES) || browser === first || browser === others[turn];
}
