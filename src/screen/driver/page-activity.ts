import type { PageEvent } from '../../protocol/log-events.js';

export interface PageRequest {
  method: string;
  address: string;
  /** The page's scripts made it. */
  isScripted: boolean;
  /** Names the page, and the load of a document in it, that the request belongs to. */
  page: string;
  loader?: string;
}

const STREAM = /event-stream|ndjson|x-mixed-replace|grpc/;

function shorten(url: string): string {
  return url.startsWith('data:') ? 'data:…' : url;
}

/** What a browser's pages are busy with. It logs their navigations, and their requests that fail or that scripts make. */
export class PageActivity {
  /** The pages that show a dialog. */
  readonly dialogs = new Set<string>();
  readonly #inFlight = new Map<string, PageRequest>();
  /** The requests whose answers go on, or ask for a later reload. */
  readonly #unfinished = new Set<PageRequest>();
  #lastTraffic = 0;

  constructor(private readonly onEvent: (event: PageEvent) => void) {}

  /** For how many milliseconds no request has been under way. Open streams and sockets do not count. */
  idleFor(): number {
    return this.#inFlight.size > 0 ? 0 : Date.now() - this.#lastTraffic;
  }

  /** A stream has begun, or a reload has been announced, in a document that is still there. */
  isExpectingMore(): boolean {
    return this.#unfinished.size > 0;
  }

  hasDialog(): boolean {
    return this.dialogs.size > 0;
  }

  navigated(page: string, loader: string | undefined, url: string): void {
    this.#leave((each) => each.page === page && each.loader !== loader);
    this.onEvent({ kind: 'navigation', address: shorten(url) });
  }

  pageClosed(page: string): void {
    this.dialogs.delete(page);
    this.#leave((each) => each.page === page);
  }

  requestStarted(id: string, request: PageRequest): void {
    this.#inFlight.set(id, { ...request, address: shorten(request.address) });
  }

  responseStarted(id: string, code: number, mimeType: string, headerNames: string[]): void {
    const request = this.#inFlight.get(id);
    if (!request) return;
    const { method, address, isScripted } = request;
    const failed = code >= 400 && !address.endsWith('/favicon.ico');
    if (failed || isScripted)
      this.onEvent({
        kind: 'request',
        method,
        address,
        code,
        failure: failed ? `status ${code}` : undefined,
      });
    const isStream = STREAM.test(mimeType);
    if (isStream) this.requestEnded(id);
    if (isStream || headerNames.some((name) => /^refresh$/i.test(name))) this.#unfinished.add(request);
  }

  requestEnded(id: string, failure?: string): void {
    const request = this.#inFlight.get(id);
    if (request && failure !== undefined)
      this.onEvent({ kind: 'request', method: request.method, address: request.address, failure });
    this.#forget((each) => each === request);
  }

  #leave(matches: (request: PageRequest) => boolean): void {
    this.#forget(matches);
    for (const request of this.#unfinished) if (matches(request)) this.#unfinished.delete(request);
  }

  #forget(matches: (request: PageRequest) => boolean): void {
    for (const [id, request] of this.#inFlight) {
      if (!matches(request)) continue;
      this.#inFlight.delete(id);
      this.#lastTraffic = Date.now();
    }
  }
}
