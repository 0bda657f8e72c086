import type { BrowserSpec } from '../../project/settings.js';
import type { RunningBrowser } from './local-browser.js';
import { joinBrowser } from './join-browser.js';

/** One thread of a browser serves all its windows, and a crash takes them all. */
export const MOST_USERS_PER_BROWSER = 25;

interface Host {
  key: string;
  browser: Promise<RunningBrowser>;
  users: number;
}

/** The browsers that several users are in. Each runs while it has any. */
export class SharedBrowsers {
  readonly #hosts = new Set<Host>();

  constructor(private readonly launch: (spec: BrowserSpec) => Promise<RunningBrowser>) {}

  /** `inTurn` limits how many users join at once. */
  async join(spec: BrowserSpec, inTurn: <T>(work: () => Promise<T>) => Promise<T>): Promise<RunningBrowser> {
    const key = JSON.stringify(spec);
    const host =
      [...this.#hosts].find((each) => each.key === key && each.users < MOST_USERS_PER_BROWSER) ??
      this.#start(key, spec);
    host.users++;
    try {
      const browser = await host.browser;
      const joined = await inTurn(() => joinBrowser(browser, spec));
      return { ...joined, stop: () => joined.stop().finally(() => this.#leave(host)) };
    } catch (error) {
      await this.#leave(host);
      throw error;
    }
  }

  /** Ends the browsers under their users, which is far quicker than having each leave. */
  async close(): Promise<void> {
    // One that is still starting is ended with the run's other processes.
    const started = [...this.#hosts].map(({ browser }) =>
      Promise.race([browser, Promise.resolve(undefined)]),
    );
    await Promise.allSettled(started.map(async (browser) => (await browser)?.stop()));
  }

  #start(key: string, spec: BrowserSpec): Host {
    const host = { key, browser: this.launch(spec), users: 0 };
    this.#hosts.add(host);
    const forget = (): boolean => this.#hosts.delete(host);
    host.browser.then(({ ended }) => ended).then(forget, forget);
    return host;
  }

  async #leave(host: Host): Promise<void> {
    if (--host.users > 0) return;
    this.#hosts.delete(host);
    await host.browser.then(({ stop }) => stop()).catch(() => undefined);
  }
}
