import { BrowserSocket } from '../../../common/browser-socket.js';
import type { JsonObject } from '../../../common/text/json.js';
import type { Traffic } from '../../../protocol/log-events.js';

/** The fields of the Network events that are read here. */
interface Params {
  requestId: string;
  type: string;
  url: string;
  request: { method: string; url: string; postData?: string; hasPostData?: boolean };
  response: { status: number; mimeType: string; opcode: number; payloadData: string };
  eventName: string;
  data: string;
}

interface Exchange {
  channel: Traffic['channel'];
  address: string;
  method?: string;
  code?: number;
  isText?: boolean;
}

const RECORDED_TYPES = /^(Document|Fetch|XHR|EventSource)$/;
const TEXT_TYPE = /^text\/(?!event-stream)|json|xml|urlencoded/;
const TEXT_FRAME = 1;

/** Turns a page's Network events into its requests, responses, and WebSocket and event-stream messages. */
export class TrafficRecorder {
  readonly #open = new Map<string, Exchange>();

  constructor(
    private readonly devtools: BrowserSocket,
    private readonly record: (traffic: Traffic) => void,
  ) {}

  handle(method: string, given: JsonObject, page: string): void {
    const params = given as unknown as Params;
    const { requestId, request, response } = params;
    const open = this.#open.get(requestId);
    const add = (
      direction: Traffic['direction'],
      more: Partial<Traffic>,
      { channel, address, method: verb } = open as Exchange,
    ): void => this.record({ kind: 'traffic', direction, channel, address, method: verb, ...more });
    if (method === 'Network.webSocketCreated')
      this.#open.set(requestId, { channel: 'WebSocket', address: params.url });
    if (
      method === 'Network.requestWillBeSent' &&
      RECORDED_TYPES.test(params.type) &&
      request.url.startsWith('http')
    ) {
      const exchange: Exchange = {
        channel: params.type === 'EventSource' ? 'event stream' : 'HTTP',
        address: request.url,
        method: request.method,
      };
      this.#open.set(requestId, exchange);
      add(
        'sent',
        {
          text: request.postData,
          isPartial: (request.hasPostData && request.postData === undefined) || undefined,
        },
        exchange,
      );
    }
    if (!open) return;
    switch (method) {
      case 'Network.webSocketFrameSent':
      case 'Network.webSocketFrameReceived':
        return add(method.endsWith('Sent') ? 'sent' : 'received', contentOfFrame(response));
      case 'Network.eventSourceMessageReceived':
        return add('received', {
          method: undefined,
          text: (params.eventName === 'message' ? '' : `${params.eventName}: `) + params.data,
        });
      case 'Network.responseReceived':
        return void Object.assign(open, { code: response.status, isText: TEXT_TYPE.test(response.mimeType) });
      case 'Network.loadingFinished':
        this.#open.delete(requestId);
        return void this.#bodyOf(requestId, open, page).then((body) =>
          add('received', { code: open.code, ...body }),
        );
      case 'Network.loadingFailed':
      case 'Network.webSocketClosed':
        this.#open.delete(requestId);
        return add('received', open.code === 204 ? { code: open.code } : { isClosed: true });
    }
  }

  async #bodyOf(requestId: string, { isText, code }: Exchange, page: string): Promise<Partial<Traffic>> {
    if (code === 204) return {};
    const answer = isText
      ? await this.devtools
          .send<{ body: string; base64Encoded: boolean }>('Network.getResponseBody', { requestId }, page)
          .catch(() => undefined)
      : undefined;
    return answer && !answer.base64Encoded ? { text: answer.body } : { isPartial: true };
  }
}

function contentOfFrame({ opcode, payloadData }: Params['response']): Partial<Traffic> {
  if (opcode === TEXT_FRAME) return { text: payloadData };
  // Binary formats mostly hold their texts as UTF-8.
  const bytes = Buffer.from(payloadData, 'base64');
  return { text: bytes.toString().replace(/[\p{Cc}\ufffd]+/gu, '·'), bytes: bytes.length };
}
