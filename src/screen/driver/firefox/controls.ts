import type { BrowserSocket } from '../../../common/browser-socket.js';
import { codeOf } from '../../../common/errors/thrown.js';
import { within } from '../../../common/processes/within.js';
import type { JsonObject } from '../../../common/text/json.js';
import type { NetworkState } from '../../../protocol/network.js';
import type { BrowserControls, ControlsRequest } from '../browser-controls.js';
import type { CookieJar } from '../cookies.js';
import type { Credentials } from '../credentials.js';
import type { PageActivity } from '../page-activity.js';
import { keepInUserContext } from './context.js';
import { firefoxCookies } from './cookies.js';
import { FirefoxLogin } from './http-login.js';
import { EVENTS, FirefoxMonitor, type BidiEvent } from './monitor.js';
import { LOAD_EVENTS, PageLoads } from './page-loads.js';

/** In bytes. A larger body is not recorded. */
const LARGEST_BODY = 200_000;

/** For a Firefox on this machine, over WebDriver BiDi. */
export class FirefoxControls implements BrowserControls {
  activity: PageActivity | undefined;
  /** What is set up over BiDi lasts for the session, and not for the socket. These commands undo it. */
  readonly #undoing: [string, JsonObject][] = [];
  readonly #userContext: string;
  #login: FirefoxLogin | undefined;
  #isOffline = false;

  private constructor(
    private readonly bidi: BrowserSocket,
    private readonly request: ControlsRequest,
  ) {
    this.#userContext = request.session.browserContextId ?? 'default';
  }

  static async open(bidi: BrowserSocket, request: ControlsRequest): Promise<FirefoxControls> {
    const controls = new FirefoxControls(bidi, request);
    keepInUserContext(request.driver, bidi, controls.#userContext);
    await controls.#listen();
    return controls;
  }

  get cookies(): CookieJar {
    return firefoxCookies(this.bidi, this.#userContext);
  }

  async titlesOf(tabs: string[]): Promise<string[]> {
    const titleOf = (context: string): Promise<string> =>
      this.bidi
        .send<{ result?: { value: string } }>('script.evaluate', {
          expression: 'document.title',
          target: { context },
          awaitPromise: false,
        })
        .then(
          ({ result }) => result?.value ?? '',
          () => '',
        );
    return Promise.all(tabs.map(titleOf));
  }

  async goInHistory(way: 'back' | 'forward'): Promise<boolean> {
    const context = await this.request.driver.getWindowHandle();
    return this.bidi
      .send('browsingContext.traverseHistory', { context, delta: way === 'back' ? -1 : 1 })
      .then(
        () => true,
        (error: unknown) => {
          if (codeOf(error) === 'no such history entry') return false;
          throw error;
        },
      );
  }

  async runInNewPages(functionDeclaration: string): Promise<() => Promise<unknown>> {
    const script = await this.bidi.send('script.addPreloadScript', {
      functionDeclaration,
      userContexts: [this.#userContext],
    });
    this.#undoing.push(['script.removePreloadScript', script]);
    return () => this.bidi.send('script.removePreloadScript', script);
  }

  async answerChallenges(credentials: Credentials): Promise<void> {
    if (this.#login) return void (this.#login.credentials = credentials);
    this.#login = new FirefoxLogin(this.bidi, this.request.baseUrl, credentials);
    const intercept = await this.bidi.send('network.addIntercept', {
      phases: ['beforeRequestSent', 'authRequired'],
    });
    this.#undoing.push(['network.removeIntercept', intercept]);
  }

  async directDownloads(destinationFolder: string): Promise<boolean> {
    if (JSON.stringify(this.request.session.requestedCapabilities).includes('"browser.download.dir"'))
      return false;
    const downloadBehavior = { type: 'allowed', destinationFolder };
    // Older versions of Firefox do not have the command.
    return this.bidi
      .send('browser.setDownloadBehavior', { downloadBehavior, userContexts: [this.#userContext] })
      .then(
        () => true,
        () => false,
      );
  }

  async setNetwork({ offline = false }: NetworkState): Promise<void> {
    if (offline === this.#isOffline) return;
    this.#isOffline = offline;
    await this.bidi.send('emulation.setNetworkConditions', {
      networkConditions: offline ? { type: 'offline' } : null,
      userContexts: [this.#userContext],
    });
  }

  async close(): Promise<void> {
    this.bidi.onEvent = undefined;
    await within(
      2000,
      Promise.allSettled(this.#undoing.map(([command, parameters]) => this.bidi.send(command, parameters))),
    );
    this.bidi.close();
  }

  async #listen(): Promise<void> {
    const { bidi } = this;
    const { collector } = await bidi
      .send<{ collector?: string }>('network.addDataCollector', {
        dataTypes: ['request', 'response'],
        maxEncodedDataSize: LARGEST_BODY,
      })
      .catch(() => ({ collector: undefined }));
    if (collector) this.#undoing.push(['network.removeDataCollector', { collector }]);
    const monitor = new FirefoxMonitor(bidi, collector, this.request.onEvent);
    this.activity = monitor.activity;
    const loads = new PageLoads(this.request.driver, bidi);
    bidi.onEvent = (method, parameters) => {
      for (const listener of [monitor, loads, this.#login])
        listener?.handle(method, parameters as unknown as BidiEvent);
    };
    await this.#subscribe(EVENTS);
    // Older versions of Firefox do not have all of these.
    await this.#subscribe(LOAD_EVENTS).catch(() => undefined);
  }

  async #subscribe(events: string[]): Promise<void> {
    const { subscription } = await this.bidi.send<{ subscription: string }>('session.subscribe', { events });
    this.#undoing.push(['session.unsubscribe', { subscriptions: [subscription] }]);
  }
}
