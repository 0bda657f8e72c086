import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { PageEvent, Traffic } from '../../../protocol/log-events.js';
import { PageActivity } from '../page-activity.js';

/** The fields of BiDi events that are read here. */
export interface BidiEvent {
  context: string | null;
  parent?: string | null;
  navigation?: string | null;
  url: string;
  level: string;
  method?: string;
  text: string | null;
  request: {
    request: string;
    url: string;
    method: string;
    destination: string;
    initiatorType: string | null;
    bodySize: number | null;
    headers: { name: string; value: { value: string } }[];
  };
  response: {
    status: number;
    mimeType: string | null;
    headers: { name: string; value: { value: string } }[];
    authChallenges?: { scheme: string }[];
  };
  errorText: string;
  isBlocked?: boolean;
}

export const EVENTS = [
  'log.entryAdded',
  'network',
  ...[
    'contextCreated',
    'contextDestroyed',
    'navigationCommitted',
    'userPromptOpened',
    'userPromptClosed',
  ].map((name) => `browsingContext.${name}`),
];

const TEXT_TYPE = /^text\/(?!event-stream)|json|xml|urlencoded/;

/** Listens to Firefox's pages over BiDi, which tells of everything but the messages of WebSockets and event streams. */
export class FirefoxMonitor {
  readonly activity: PageActivity;
  readonly #frames = new Set<string>();

  constructor(
    private readonly bidi: BrowserSocket,
    /** Keeps the bodies of requests and responses. */
    private readonly collector: string | undefined,
    private readonly onEvent: (event: PageEvent) => void,
  ) {
    this.activity = new PageActivity(onEvent);
  }

  handle(method: string, event: BidiEvent): void {
    const { activity } = this;
    const page = event.context ?? '';
    if (method.startsWith('network.'))
      return event.context ? this.#onNetwork(method, event, page) : undefined;
    switch (method) {
      case 'log.entryAdded':
        return this.onEvent({
          kind: 'console',
          level: (event.method ?? event.level).replace(/^warn$/, 'warning'),
          text: event.text ?? '',
        });
      case 'browsingContext.contextCreated':
        return void (event.parent && this.#frames.add(page));
      case 'browsingContext.contextDestroyed':
        this.#frames.delete(page);
        return activity.pageClosed(page);
      case 'browsingContext.navigationCommitted':
        return this.#frames.has(page)
          ? undefined
          : activity.navigated(page, event.navigation ?? undefined, event.url);
      case 'browsingContext.userPromptOpened':
        return void activity.dialogs.add(page);
      case 'browsingContext.userPromptClosed':
        return void activity.dialogs.delete(page);
    }
  }

  #onNetwork(method: string, { request, response, navigation, errorText }: BidiEvent, page: string): void {
    const { request: id, url: address, destination, initiatorType } = request;
    const isScripted = /^(fetch|xmlhttprequest)$/.test(initiatorType ?? '');
    const record = (direction: Traffic['direction'], more: Partial<Traffic>): void =>
      this.onEvent({ kind: 'traffic', direction, channel: 'HTTP', address, method: request.method, ...more });
    const isRecorded = (isScripted || Boolean(navigation)) && address.startsWith('http');
    switch (method) {
      case 'network.beforeRequestSent':
        // Sockets and event streams have no destination, and neither they nor media ever need to end.
        if (isScripted || navigation || !/^(audio|video|)$/.test(destination))
          this.activity.requestStarted(id, {
            method: request.method,
            address,
            isScripted,
            page,
            loader: navigation ?? undefined,
          });
        if (isRecorded && !request.bodySize) record('sent', {});
        else if (isRecorded) void this.#bodyOf('request', id).then((body) => record('sent', body));
        return;
      case 'network.responseStarted':
        return this.activity.responseStarted(
          id,
          response.status,
          response.mimeType ?? '',
          response.headers.map(({ name }) => name),
        );
      case 'network.responseCompleted': {
        this.activity.requestEnded(id);
        if (!isRecorded) return;
        const { status: code, mimeType } = response;
        if (!TEXT_TYPE.test(mimeType ?? ''))
          return record('received', { code, isPartial: code !== 204 || undefined });
        return void this.#bodyOf('response', id).then((body) => record('received', { code, ...body }));
      }
      case 'network.fetchError':
        this.activity.requestEnded(id, /ABORT/.test(errorText) ? undefined : errorText);
        if (isRecorded) record('received', { isClosed: true });
    }
  }

  async #bodyOf(dataType: 'request' | 'response', request: string): Promise<Partial<Traffic>> {
    const { collector } = this;
    const answer =
      collector &&
      (await this.bidi
        .send<{ bytes: { type: string; value: string } }>('network.getData', {
          dataType,
          request,
          collector,
          disown: true,
        })
        .catch(() => undefined));
    return answer && answer.bytes.type === 'string' ? { text: answer.bytes.value } : { isPartial: true };
  }
}
