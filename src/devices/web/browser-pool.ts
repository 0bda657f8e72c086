import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import type { Owner } from '../../processes/owner.js';
import { BROWSER_KINDS } from './browser-kinds.js';
import type { BrowserSpec } from './capabilities.js';
import { launchBrowser, type Programs, type RunningBrowser } from './local-browser.js';
import { downloadDriver, findBrowser, installedDriver } from './locate.js';

interface Spare {
  key: string;
  /** Undefined if it could not be renewed. */
  ready: Promise<RunningBrowser | undefined>;
}

const MOST_UNWANTED_SPARES = 4;

/** The run's browsers. One that a user has finished with is renewed at once, for the next. */
export class BrowserPool {
  readonly #running = new Set<RunningBrowser>();
  readonly #spares: Spare[] = [];
  readonly #downloads = new Map<string, Promise<string>>();
  /** Browsers that start together starve each other until they time out. */
  readonly #fewAtATime = pLimit(Math.max(2, availableParallelism()));

  constructor(
    private readonly owner: Owner,
    private readonly onLog?: (line: string) => void,
  ) {}

  async acquire(spec: BrowserSpec): Promise<RunningBrowser> {
    const key = JSON.stringify(spec);
    for (let index; (index = this.#spares.findIndex((spare) => spare.key === key)) >= 0;) {
      const browser = await this.#spares.splice(index, 1)[0]?.ready;
      if (browser && (await browser.diagnose()) === undefined) return browser;
      await this.#stop(browser);
    }
    if (this.#spares.length > MOST_UNWANTED_SPARES) await this.#stop(await this.#spares.shift()?.ready);
    const programs = await this.#programsFor(spec);
    const browser = await this.#fewAtATime(() => launchBrowser(spec, programs, this.owner, this.onLog));
    this.#running.add(browser);
    return browser;
  }

  async release(spec: BrowserSpec, browser: RunningBrowser, spoiled: boolean): Promise<void> {
    if (spoiled || !browser.renew) return this.#stop(browser);
    const ready = browser.renew().then(
      () => browser,
      () => this.#stop(browser).then(() => undefined),
    );
    this.#spares.push({ key: JSON.stringify(spec), ready });
  }

  async close(): Promise<void> {
    await Promise.all([...this.#running].map((browser) => this.#stop(browser)));
  }

  async #programsFor(spec: BrowserSpec): Promise<Programs> {
    const kind = BROWSER_KINDS[spec.browser];
    const browser = findBrowser(spec);
    const installed = installedDriver(kind);
    if (installed) return { browser, driver: installed };
    const download = this.#downloads.get(browser) ?? downloadDriver(kind, browser);
    this.#downloads.set(browser, download);
    return { browser, driver: await download };
  }

  async #stop(browser: RunningBrowser | undefined): Promise<void> {
    // What cannot be removed now is removed with the rest of the run's folders.
    if (browser && this.#running.delete(browser)) await browser.stop().catch(() => undefined);
  }
}
