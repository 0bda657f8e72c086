import type { BrowserSocket } from '../../../common/browser-socket.js';
import { isJsonObject, type JsonObject } from '../../../common/text/json.js';
import type { PageEvent } from '../../../protocol/log-events.js';
import { PageActivity } from '../page-activity.js';
import { PageStates } from './page-states.js';
import { TrafficRecorder } from './traffic-recorder.js';

interface RemoteObject {
  value?: unknown;
  description?: string;
  type: string;
}

/** The fields of DevTools events that are read here. */
interface Params {
  sessionId: string;
  requestId: string;
  loaderId: string;
  type: string;
  request: { method: string; url: string };
  response: { status: number; mimeType: string; headers: object };
  errorText?: string;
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

interface Script {
  source: string;
  /** Its identifier in each page that has it. */
  added: Map<string, JsonObject>;
}

/** Listens to a Chromium browser's pages over DevTools. It adds nothing to them unasked. */
export class ChromiumMonitor {
  readonly activity: PageActivity;
  readonly pages = new PageStates();
  readonly #scripts = new Set<Script>();
  #setUp: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly devtools: BrowserSocket,
    private readonly onEvent: (event: PageEvent) => void,
  ) {
    this.activity = new PageActivity(onEvent);
    const traffic = new TrafficRecorder(devtools, onEvent);
    devtools.onEvent = (method, params, page = '') => {
      this.pages.note(method, params, page);
      this.#handle(method, params as unknown as Params, page);
      if (method.startsWith('Network.')) traffic.handle(method, params, page);
    };
  }

  static async start(devtools: BrowserSocket, onEvent: (event: PageEvent) => void): Promise<ChromiumMonitor> {
    const monitor = new ChromiumMonitor(devtools, onEvent);
    await monitor.#attachToPages(false);
    await monitor.#setUp;
    return monitor;
  }

  /** Sends to the page in this window, or to the only page. Undefined if there is no such page. */
  sendToPage<T>(handle: string | undefined, method: string, params: JsonObject): Promise<T> | undefined {
    const { all } = this.pages;
    const page = all.length === 1 ? all[0] : all.find((each) => each.handle === handle);
    return page && this.devtools.send<T>(method, params, page.session);
  }

  async runInNewPages(source: string): Promise<() => Promise<unknown>> {
    const script: Script = { source, added: new Map() };
    this.#scripts.add(script);
    await this.#attachToPages(true);
    await Promise.allSettled(this.pages.all.map(({ session }) => this.#addScript(script, session)));
    return () => {
      this.#scripts.delete(script);
      return Promise.allSettled(
        [...script.added].map(([page, id]) =>
          this.devtools.send('Page.removeScriptToEvaluateOnNewDocument', id, page),
        ),
      );
    };
  }

  /** With `holdsNewOnes`, a new tab waits until it has been set up. */
  #attachToPages(holdsNewOnes: boolean): Promise<unknown> {
    return this.devtools.send('Target.setAutoAttach', {
      autoAttach: true,
      flatten: true,
      waitForDebuggerOnStart: holdsNewOnes,
      filter: [{ type: 'page' }],
    });
  }

  async #addScript({ source, added }: Script, page: string): Promise<void> {
    added.set(
      page,
      await this.devtools.send('Page.addScriptToEvaluateOnNewDocument', { source: `(${source})()` }, page),
    );
  }

  #handle(method: string, params: Params, page: string): void {
    const { activity } = this;
    switch (method) {
      case 'Target.attachedToTarget':
        this.#setUp = Promise.allSettled([
          this.devtools.send('Network.enable', BODY_LIMITS, params.sessionId),
          ...[...this.#scripts].map((script) => this.#addScript(script, params.sessionId)),
          // A window that a page opens is held back until every listener lets it go, whatever was asked for.
          ...['Runtime.enable', 'Page.enable', 'Runtime.runIfWaitingForDebugger'].map((command) =>
            this.devtools.send(command, {}, params.sessionId),
          ),
        ]);
        break;
      case 'Target.detachedFromTarget':
        activity.pageClosed(params.sessionId);
        break;
      case 'Page.javascriptDialogOpening':
        activity.dialogs.add(page);
        break;
      case 'Page.javascriptDialogClosed':
        activity.dialogs.delete(page);
        break;
      case 'Page.frameNavigated':
        if (!params.frame.parentId) activity.navigated(page, params.frame.loaderId, params.frame.url);
        break;
      case 'Network.requestWillBeSent':
        // A worker's script has no loader, and its end is told only to the worker.
        if (params.type === 'EventSource' || params.type === 'Media' || !params.loaderId) break;
        activity.requestStarted(params.requestId, {
          method: params.request.method,
          address: params.request.url,
          isScripted: params.type === 'Fetch' || params.type === 'XHR',
          loader: params.loaderId,
          page,
        });
        break;
      case 'Network.responseReceived':
        activity.responseStarted(
          params.requestId,
          params.response.status,
          params.response.mimeType,
          Object.keys(params.response.headers),
        );
        break;
      case 'Network.loadingFailed':
      case 'Network.loadingFinished':
        activity.requestEnded(params.requestId, params.canceled ? undefined : params.errorText);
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
}

function show({ value, description, type }: RemoteObject): string {
  return typeof value === 'string'
    ? value
    : (description ?? (value === undefined || isJsonObject(value) ? type : JSON.stringify(value)));
}
