import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { SetupError } from '../../common/errors/problem.js';
import type { ProcessScope } from '../../common/processes/process-scope.js';
import { within } from '../../common/processes/within.js';
import type { BrowserSpec } from '../../project/settings.js';
import { BROWSER_KINDS } from './browser-kinds.js';
import { downloadDriver } from './download-driver.js';
import { openOnGrid } from './grid.js';
import { launchBrowser, type Programs, type RunningBrowser } from './local-browser.js';
import { findBrowser, installedDriver } from './locate.js';
import { SharedBrowsers } from './shared-browsers.js';

interface Spare {
  key: string;
  /** Undefined if it could not be made ready. */
  ready: () => Promise<RunningBrowser | undefined>;
}

const MOST_UNWANTED_SPARES = 4;

/** The run's browsers. One that a user has finished with is renewed at once, for the next. */
export class BrowserPool {
  /** In the last test, a released browser is not renewed until a user asks for one. */
  isLastTest = false;
  /** Each with the key of its spec. */
  readonly #running = new Map<RunningBrowser, string>();
  readonly #spares: Spare[] = [];
  readonly #held = new Set<RunningBrowser>();
  readonly #downloads = new Map<string, Promise<string>>();
  /** The specs that have started at least once. */
  readonly #proven = new Set<string>();
  readonly #queueing = new Set<Promise<unknown>>();
  /** Too many browsers starting at once time out. */
  readonly #fewAtATime = pLimit(Math.max(2, availableParallelism()));
  readonly #shared = new SharedBrowsers((spec) => this.#launchLocally(spec));

  constructor(
    private readonly processes: ProcessScope,
    private readonly onLog?: (line: string) => void,
  ) {}

  async acquire(spec: BrowserSpec): Promise<RunningBrowser> {
    const key = JSON.stringify(spec);
    let browser: RunningBrowser | undefined;
    for (let index; !browser && (index = this.#spares.findIndex((spare) => spare.key === key)) >= 0;) {
      browser = await this.#spares.splice(index, 1)[0]?.ready();
      if (browser && !this.#running.has(browser)) browser = undefined;
    }
    if (!browser && this.#spares.length > MOST_UNWANTED_SPARES)
      await this.#stop(await this.#spares.shift()?.ready());
    browser ??= await this.#launch(spec);
    this.#held.add(browser);
    return browser;
  }

  async release(browser: RunningBrowser, discard: boolean): Promise<void> {
    this.#held.delete(browser);
    const key = this.#running.get(browser);
    const { renew } = browser;
    if (discard || !renew || key === undefined) return this.#stop(browser);
    const ready: Spare['ready'] = () =>
      renew().then(
        () => browser,
        () => this.#stop(browser).then(() => undefined),
      );
    const started = this.isLastTest ? undefined : ready();
    this.#spares.push({ key, ready: () => started ?? ready() });
  }

  /** Starts these browsers ahead of time, except for those that a browser now in use can stand in for. */
  prepare(specs: BrowserSpec[]): void {
    const coming = [
      ...this.#spares.map(({ key }) => key),
      ...[...this.#held].filter(({ renew }) => renew).map((browser) => this.#running.get(browser)),
    ];
    for (const spec of specs) {
      const key = JSON.stringify(spec);
      const index = coming.indexOf(key);
      if (index >= 0) coming.splice(index, 1);
      // Two browsers cannot share a profile, and a spare Safari, or one on a grid, would take a slot from others.
      else if (
        this.#proven.has(key) &&
        !spec.grid &&
        spec.browser !== 'safari' &&
        !/user-data-dir|"--?profile"/.test(key)
      ) {
        const started = this.#launch(spec).catch(() => undefined);
        this.#spares.push({ key, ready: () => started });
      }
    }
  }

  async close(): Promise<void> {
    await within(5000, Promise.allSettled(this.#queueing));
    await this.#shared.close();
    await Promise.all([...this.#running.keys()].map((browser) => this.#stop(browser)));
  }

  async #launch(spec: BrowserSpec): Promise<RunningBrowser> {
    const key = JSON.stringify(spec);
    const register = (browser: RunningBrowser): RunningBrowser => {
      this.#running.set(browser, key);
      this.#proven.add(key);
      void browser.ended.then(() => (this.#held.has(browser) ? undefined : this.#stop(browser)));
      return browser;
    };
    if (spec.grid) {
      const opening = openOnGrid(spec.grid, spec).then(register);
      this.#queueing.add(opening);
      return opening.finally(() => this.#queueing.delete(opening));
    }
    const started = spec.isShared ? this.#shared.join(spec, this.#fewAtATime) : this.#launchLocally(spec);
    return started.then(register, (error: unknown) => {
      // A browser that has started before is set up well enough, so later tests may try again.
      throw error instanceof SetupError && this.#proven.has(key) ? new Error(error.message) : error;
    });
  }

  async #launchLocally(spec: BrowserSpec): Promise<RunningBrowser> {
    const programs = await this.#programsFor(spec);
    return this.#fewAtATime(() => launchBrowser(spec, programs, this.processes, this.onLog));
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
