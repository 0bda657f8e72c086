import { BrowserSocket } from '../../../common/browser-socket.js';
import { within } from '../../../common/processes/within.js';
import type { JsonObject } from '../../../common/text/json.js';
import type { NetworkState } from '../../../protocol/network.js';

/** Pages, and what they start, are paused until they have their conditions. */
const ATTACH_TO_ALL = { autoAttach: true, flatten: true, waitForDebuggerOnStart: true };

/** A call obeys conditions only if there was one when it began. This latency is too small to be felt. */
const USUAL = { latency: 0.001, downloadThroughput: -1, uploadThroughput: -1 };
/** Before this version, conditions for calls would also slow the requests that the link has slowed. */
const FIRST_WITH_RULES = 143;

/** A page that loads in a new process begins online, until its conditions are set again. This bridges that moment. */
const BEGIN_OFFLINE = `if (navigator.onLine) {
  Object.defineProperty(navigator, 'onLine', { value: false, configurable: true });
  addEventListener('offline', (event) => { event.stopImmediatePropagation(); delete navigator.onLine; }, { once: true, capture: true });
}`;

/**
 * What the link cannot do from outside the browser: tell pages that they are offline, and stop or slow WebRTC, which uses no
 * proxy. It has a DevTools socket of its own, and closing that undoes everything.
 */
export class NetworkEmulation {
  readonly #targets = new Set<string>();
  readonly #scripts = new Map<string, Promise<JsonObject>>();
  #state: NetworkState = {};
  #attaching: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly devtools: BrowserSocket,
    readonly slowsCalls: boolean,
  ) {
    devtools.onEvent = (method, { sessionId }, target = '') => {
      if (method === 'Page.frameNavigated' && this.#state.offline) this.#apply(target).catch(() => undefined);
      if (typeof sessionId !== 'string') return;
      if (method === 'Target.attachedToTarget') this.#attaching = this.#attach(sessionId);
      if (method === 'Target.detachedFromTarget') this.#targets.delete(sessionId);
    };
  }

  static async start(devtoolsUrl: string, version = ''): Promise<NetworkEmulation> {
    const emulation = new NetworkEmulation(
      await BrowserSocket.connect(devtoolsUrl),
      parseInt(version) >= FIRST_WITH_RULES,
    );
    await emulation.devtools.send('Target.setAutoAttach', {
      ...ATTACH_TO_ALL,
      filter: [{ type: 'page' }, { type: 'service_worker' }, { type: 'shared_worker' }],
    });
    await emulation.#attaching;
    return emulation;
  }

  async set(state: NetworkState): Promise<void> {
    this.#state = state;
    // A page with an open dialog answers only later, and a tab may close meanwhile.
    await within(
      2000,
      Promise.allSettled(
        [...this.#targets].flatMap((target) => [this.#apply(target), this.#prepareNewPages(target)]),
      ),
    );
  }

  close(): void {
    this.devtools.close();
  }

  #attach(target: string): Promise<unknown> {
    this.#targets.add(target);
    return Promise.allSettled([
      this.devtools.send('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 }, target),
      this.devtools.send('Page.enable', {}, target),
      this.#apply(target),
      this.#prepareNewPages(target),
      this.devtools.send(
        'Target.setAutoAttach',
        { ...ATTACH_TO_ALL, filter: [{ type: 'iframe' }, { type: 'worker' }] },
        target,
      ),
      this.devtools.send('Runtime.runIfWaitingForDebugger', {}, target),
    ]);
  }

  async #apply(target: string): Promise<void> {
    const { offline = false, holdsIncoming, holdsOutgoing, delay, bandwidth } = this.#state;
    const send = (method: string, parameters: JsonObject): Promise<unknown> =>
      this.devtools.send(`Network.${method}`, parameters, target);
    const packetLoss = offline || holdsIncoming || holdsOutgoing ? 100 : 0;
    if (!this.slowsCalls)
      return void (await send('emulateNetworkConditions', { ...USUAL, offline, packetLoss }));
    const throughput = bandwidth ? (bandwidth * 1000) / 8 : -1;
    const ofCalls = {
      latency: delay || USUAL.latency,
      downloadThroughput: throughput,
      uploadThroughput: throughput,
    };
    await Promise.all([
      send('overrideNetworkState', { ...USUAL, offline }),
      // The link slows whatever has an address. The empty pattern takes the rest, which is WebRTC.
      send('emulateNetworkConditionsByRule', {
        offline,
        matchedNetworkConditions: [
          { ...USUAL, urlPattern: '*://*:*/*' },
          { ...ofCalls, urlPattern: '', packetLoss },
        ],
      }),
    ]);
  }

  async #prepareNewPages(target: string): Promise<void> {
    const script = this.#scripts.get(target);
    if (this.#state.offline && !script)
      await this.#scripts
        .set(
          target,
          this.devtools.send('Page.addScriptToEvaluateOnNewDocument', { source: BEGIN_OFFLINE }, target),
        )
        .get(target);
    if (this.#state.offline || !script) return;
    this.#scripts.delete(target);
    await this.devtools.send('Page.removeScriptToEvaluateOnNewDocument', await script, target);
  }
}
