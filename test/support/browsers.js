import { createHash } from 'node:crypto';
import { describe } from 'vitest';

/** One browser of each engine. */
export const BROWSERS = ['chrome', 'firefox', 'webkit'];

/** Defines a group of tests for each engine, so that `vitest -t "^webkit"` runs one. */
export function onEachBrowser(define, browsers = BROWSERS) {
  for (const browser of browsers) describe(browser, () => void define(browser));
}

/** An engine's sample is one of this many shares of the cases. */
const SAMPLES = 6;

/** To keep CI within its time, Chromium runs every case of a table, and each other engine a sample, by name. */
export function isRunOn(browser, name) {
  const [first, ...others] = BROWSERS;
  const turn = createHash('sha256').update(name).digest()[0] % SAMPLES;
  return Boolean(process.env.ALL_ENGINES) || browser === first || browser === others[turn];
}
