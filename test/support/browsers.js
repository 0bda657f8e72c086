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

const [MAIN, ...OTHERS] = BROWSERS;
const turnOf = (name, turns) => createHash('sha256').update(name).digest()[0] % turns;

/** To keep CI within its time, Chromium runs every case of a table, and another engine a sample, by name. */
export const isRunOn = (browser, name) =>
  Boolean(process.env.ALL_ENGINES) || browser === MAIN || browser === OTHERS[turnOf(name, SAMPLES)];

const SMALLEST_SAMPLED = 50;

/** A browser's start costs more than a small sample. So the other engines take turns at the large tables, by their first case. */
export function browsersFor(name, size) {
  if (process.env.ALL_ENGINES) return BROWSERS;
  return size < SMALLEST_SAMPLED ? [MAIN] : [MAIN, OTHERS[turnOf(name, OTHERS.length)]];
}
