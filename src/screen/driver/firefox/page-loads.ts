// geckodriver does not wait for a page that a click or a key has asked for, so the next step would meet the old one.
import type { Browser } from 'webdriverio';
import type { BrowserSocket } from '../../../common/browser-socket.js';
import { within } from '../../../common/processes/within.js';
import { intercept, LOOKS } from '../intercept.js';
import type { BidiEvent } from './monitor.js';

const ENDS = ['domContentLoaded', 'navigationFailed', 'downloadWillBegin'];
export const LOAD_EVENTS = ['navigationStarted', ...ENDS].map((name) => `browsingContext.${name}`);

/** In milliseconds. A step's own timeout usually comes first. */
const LONGEST_LOAD = 60_000;
/** In milliseconds. Many times what a navigation takes to send its request. */
const TIME_TO_REQUEST = 250;
/** In milliseconds. A navigation that has sent no request by then has ended with no event. */
const LONGEST_START = 3000;

interface Load {
  navigation: BidiEvent['navigation'];
  url: string;
  wasRequested: boolean;
}

/** A redirect to an address such as mailto: or a meeting app's. */
const leadsToAnApp = ({ headers }: BidiEvent['response']): boolean =>
  headers.some(
    ({ name, value }) => /^location$/i.test(name) && /^(?!https?:)[a-z][\w+.-]*:/i.test(value.value),
  );

function ends(name: string, { response, errorText }: BidiEvent): boolean {
  // These leave the old page in place, with no event of their own.
  if (name === 'responseStarted') return [204, 205].includes(response.status) || leadsToAnApp(response);
  if (name === 'fetchError') return /ABORT/.test(errorText);
  return ENDS.includes(name);
}

/** Holds back commands while the current tab is on its way to another page, as the other browsers' drivers do. */
export class PageLoads {
  /** By tab or frame: the navigation that is under way. */
  readonly #pending = new Map<string, Load>();
  /** By frame: its tab, and whether it has had a page. One that has had none is seen to be loading from outside. */
  readonly #frames = new Map<string, { tab: string; hasPage: boolean }>();
  readonly #waiting = new Set<() => void>();

  constructor(
    private readonly driver: Browser,
    private readonly bidi: BrowserSocket,
  ) {
    if (driver.capabilities.pageLoadStrategy === 'none') return;
    intercept(driver, async (name, _args, run) => {
      if (this.#pending.size > 0 && LOOKS.test(name)) await this.#untilLoaded();
      return run();
    });
  }

  handle(method: string, event: BidiEvent): void {
    const { context, parent, navigation, url } = event;
    if (!context) return;
    const [name, frame] = [method.replace(/^\w+\./, ''), this.#frames.get(context)];
    const load = this.#pending.get(context);
    if (name === 'contextCreated' && parent)
      this.#frames.set(context, { tab: this.#tabOf(parent), hasPage: false });
    else if (name === 'navigationStarted' && /^https?:/.test(url) && frame?.hasPage !== false)
      this.#pending.set(context, { navigation, url, wasRequested: false });
    else if (name === 'userPromptOpened') this.#end(this.#tabOf(context));
    else if (name === 'contextDestroyed') this.#end(context);
    else if (load && load.navigation === navigation) {
      load.wasRequested ||= method.startsWith('network.');
      if (ends(name, event)) this.#pending.delete(context);
    }
    if (frame && name === 'domContentLoaded' && url !== 'about:blank') frame.hasPage = true;
    if (name === 'contextDestroyed') this.#frames.delete(context);
    for (const check of this.#waiting) check();
  }

  #tabOf(context: string): string {
    return this.#frames.get(context)?.tab ?? context;
  }

  #pendingIn(context: string): string[] {
    return [...this.#pending.keys()].filter((each) => each === context || this.#tabOf(each) === context);
  }

  #end(context: string): void {
    for (const each of this.#pendingIn(context)) this.#pending.delete(each);
  }

  /** A page that comes back from the history's cache has no request, and no event says that it is there. */
  async #isRestored(tab: string): Promise<boolean> {
    const load = this.#pending.get(tab);
    if (!load || load.wasRequested) return false;
    const tree = await this.bidi
      .send<{ contexts: { url: string }[] }>('browsingContext.getTree', { root: tab, maxDepth: 0 })
      .catch(() => undefined);
    return tree?.contexts[0]?.url === load.url;
  }

  async #untilLoaded(): Promise<void> {
    const tab = await this.driver.getWindowHandle().catch(() => '');
    let check = (): void => undefined;
    const loaded = new Promise<void>((resolve) => {
      check = () => void (this.#pendingIn(tab).length === 0 && resolve());
    });
    this.#waiting.add(check);
    check();
    const isRequested = (): boolean =>
      this.#pendingIn(tab).some((each) => this.#pending.get(each)?.wasRequested);
    await within(TIME_TO_REQUEST, loaded);
    if (!(await this.#isRestored(tab))) await within(LONGEST_START, loaded);
    if (isRequested()) await within(LONGEST_LOAD, loaded);
    this.#waiting.delete(check);
    this.#end(tab);
  }
}
