// For `for N seconds`. Android tells nothing between two dumps, so they follow each other as closely as they can.
import type { Browser } from 'webdriverio';
import { formatDuration } from '../../common/text/phrases.js';
import type { ScreenHost, Watch } from '../screen.js';
import { readViews, type View } from './views.js';

/** In milliseconds. Android's shortest message, a snackbar, lasts a second and a half. */
const LONGEST_GAP = 1000;
const APPIUMS_IDLE_TIMEOUT = 10_000;

export class Sampling implements Watch {
  isOver = false;
  #idleTimeout: number | undefined;
  #lastDump: number | undefined;
  #longestGap = 0;

  constructor(
    private readonly driver: Browser,
    private readonly host: ScreenHost,
  ) {}

  /** A dump that waits for the screen to rest would wait out every short change. */
  async readViews(): Promise<View> {
    if (this.#idleTimeout === undefined) {
      const settings = (await this.driver.getSettings()) as { waitForIdleTimeout?: number };
      this.#idleTimeout = settings.waitForIdleTimeout ?? APPIUMS_IDLE_TIMEOUT;
      await this.driver.updateSettings({ waitForIdleTimeout: 0 });
    }
    const views = await readViews(this.driver);
    const now = Date.now();
    this.#longestGap = Math.max(this.#longestGap, now - (this.#lastDump ?? now));
    this.#lastDump = now;
    return views;
  }

  isBehind(): boolean {
    return false;
  }

  async stop(): Promise<void> {
    this.isOver = true;
    if (this.#longestGap > LONGEST_GAP)
      this.host.warn(
        `The phone took up to ${formatDuration(this.#longestGap)} from one look to the next, so "for" could miss what lasted less.`,
      );
    // A phone that has gone has failed the step already, with a better error.
    if (this.#idleTimeout !== undefined)
      await this.driver.updateSettings({ waitForIdleTimeout: this.#idleTimeout }).catch(() => undefined);
  }
}
