import { DevTools } from '../../common/devtools.js';
import { isJsonObject, type JsonObject } from '../../common/text/json.js';
import type { DeviceSession } from '../../protocol/device.js';
import type { PageEvent } from '../../protocol/log-events.js';
import { TrafficRecorder } from './traffic-recorder.js';

interface Request {
  method: string;
  address: string;
  isScripted: boolean;
  loader: string;
  page: string;
}

interface RemoteObject {
  value?: unknown;
  description?: string;
  type: string;
}

/** The fields of DevTools events that are read here. */
interface Params {
  sessionId: string;
  targetInfo: { targetId: string };
  requestId: string;
  loaderId: string;
  type: string;
  request: { method: string; url: string };
  response: { status: number; mimeType: string };
  errorText: string;
  canceled?: boolean;
  frame: { parentId?: string; url: string; loaderId: string };
  args: RemoteObject[];
  exceptionDetails: { text: string; exception?: RemoteObject };
}

/** In bytes. A larger body is not recorded. */
const BODY_LIMITS = {
  maxTotalBufferSize: 2_000_000,
  maxResourceBufferSize: 200_000,
  maxPostDataSize: 200_000,
};
const STREAM = /event-stream|ndjson|x-mixed-replace|grpc/;

/** Listens to a Chromium browser's pages over DevTools. It adds nothing to them. */
export class PageMonitor {
  /** DevTools session by window handle. */
  readonly #pages = new Map<string, string>();
  readonly #inFlight = new Map<string, Request>();
  readonly #withDialog = new Set<string>();
  #lastTraffic = 0;
  #setUp: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly devtools: DevTools,
    private readonly onEvent: (event: PageEvent) => void,
  ) {
    const traffic = new TrafficRecorder(devtools, onEvent);
    devtools.onEvent = (method, params, page = '') => {
      this.#handle(method, params as unknown as Params, page);
      if (method.startsWith('Network.')) traffic.handle(method, params, page);
    };
  }

  /** Undefined where the browser offers no DevTools socket that this machine can reach. */
  static async attach(
    { devtoolsUrl }: DeviceSession,
    onEvent: (event: PageEvent) => void,
  ): Promise<PageMonitor | undefined> {
    const devtools =
      devtoolsUrl === undefined ? undefined : await DevTools.connect(devtoolsUrl).catch(() => undefined);
    if (!devtools) return undefined;
    const monitor = new PageMonitor(devtools, onEvent);
    await devtools.send('Target.setAutoAttach', {
      autoAttach: true,
      flatten: true,
      waitForDebuggerOnStart: false,
      filter: [{ type: 'page' }],
    });
    await monitor.#setUp;
    return monitor;
  }

  /** For how many milliseconds no request has been under way. Open streams and sockets do not count. */
  idleFor(): number {
    return this.#inFlight.size > 0 ? 0 : Date.now() - this.#lastTraffic;
  }

  hasDialog(): boolean {
    return this.#withDialog.size > 0;
  }

  /** Sends to the page in this window, or to the only page. Undefined if there is no such page. */
  sendToPage<T>(handle: string | undefined, method: string, params: JsonObject): Promise<T> | undefined {
    const [only] = this.#pages.size === 1 ? this.#pages.values() : [];
    const page = only ?? this.#pages.get(handle ?? '');
    return page === undefined ? undefined : this.devtools.send<T>(method, params, page);
  }

  close(): void {
    this.devtools.close();
  }

  #handle(method: string, params: Params, page: string): void {
    const request = this.#inFlight.get(params.requestId);
    switch (method) {
      case 'Target.attachedToTarget':
        this.#pages.set(params.targetInfo.targetId, params.sessionId);
        this.#setUp = Promise.allSettled([
          this.devtools.send('Network.enable', BODY_LIMITS, params.sessionId),
          // A window that a page opens is held back until every listener lets it go, whatever was asked for.
          ...['Runtime.enable', 'Page.enable', 'Runtime.runIfWaitingForDebugger'].map((command) =>
            this.devtools.send(command, {}, params.sessionId),
          ),
        ]);
        break;
      case 'Target.detachedFromTarget':
        for (const [handle, session] of this.#pages)
          if (session === params.sessionId) this.#pages.delete(handle);
        this.#withDialog.delete(params.sessionId);
        this.#forget((each) => each.page === params.sessionId);
        break;
      case 'Page.javascriptDialogOpening':
        this.#withDialog.add(page);
        break;
      case 'Page.javascriptDialogClosed':
        this.#withDialog.delete(page);
        break;
      case 'Page.frameNavigated':
        if (params.frame.parentId) break;
        this.#forget((each) => each.page === page && each.loader !== params.frame.loaderId);
        this.onEvent({ kind: 'navigation', address: shorten(params.frame.url) });
        break;
      case 'Network.requestWillBeSent':
        // A worker's script has no loader, and its end is told only to the worker.
        if (params.type === 'EventSource' || params.type === 'Media' || !params.loaderId) break;
        this.#inFlight.set(params.requestId, {
          method: params.request.method,
          address: shorten(params.request.url),
          isScripted: params.type === 'Fetch' || params.type === 'XHR',
          loader: params.loaderId,
          page,
        });
        break;
      case 'Network.responseReceived':
        if (request) this.#onResponse(request, params);
        break;
      case 'Network.loadingFailed':
        if (request && !params.canceled)
          this.onEvent({
            kind: 'request',
            method: request.method,
            address: request.address,
            failure: params.errorText,
          });
        this.#forget((each) => each === request);
        break;
      case 'Network.loadingFinished':
        this.#forget((each) => each === request);
        break;
      case 'Runtime.consoleAPICalled':
        this.onEvent({ kind: 'console', level: params.type, text: params.args.map(show).join(' ') });
        break;
      case 'Runtime.exceptionThrown': {
        const { text, exception } = params.exceptionDetails;
        this.onEvent({
          kind: 'console',
          level: 'error',
          text: `${text} ${exception ? show(exception) : ''}`.trim(),
        });
        break;
      }
    }
  }

  #onResponse(request: Request, { response: { status, mimeType } }: Params): void {
    const { method, address, isScripted } = request;
    const failed = status >= 400 && !address.endsWith('/favicon.ico');
    if (failed || isScripted)
      this.onEvent({
        kind: 'request',
        method,
        address,
        code: status,
        failure: failed ? `status ${status}` : undefined,
      });
    if (STREAM.test(mimeType)) this.#forget((each) => each === request);
  }

  #forget(matches: (request: Request) => boolean): void {
    for (const [id, request] of this.#inFlight) {
      if (!matches(request)) continue;
      this.#inFlight.delete(id);
      this.#lastTraffic = Date.now();
    }
  }
}

function show({ value, description, type }: RemoteObject): string {
  return typeof value === 'string'
    ? value
    : (description ?? (value === undefined || isJsonObject(value) ? type : JSON.stringify(value)));
}

function shorten(url: string): string {
  return url.startsWith('data:') ? 'data:…' : url;
}
