import { once } from 'node:events';
import type { WebSocket } from 'ws';
import type { JsonObject } from './text/json.js';

interface Message {
  id?: number;
  result?: JsonObject;
  /** BiDi has a code here, and the words in `message`. */
  error?: { message: string } | string;
  message?: string;
  method?: string;
  params?: JsonObject;
  sessionId?: string;
}

/** A browser's DevTools or WebDriver BiDi socket, which frame their messages alike. Drivers forward no events. */
export class BrowserSocket {
  readonly closed: Promise<void>;
  onEvent: ((method: string, params: JsonObject, sessionId: string | undefined) => void) | undefined;
  readonly #pending = new Map<number, (answer: Message) => void>();
  #lastId = 0;

  private constructor(private readonly socket: WebSocket) {
    socket.on('message', (data: Buffer) => {
      const message = JSON.parse(data.toString()) as Message;
      if (message.id !== undefined) this.#pending.get(message.id)?.(message);
      else if (message.method) this.onEvent?.(message.method, message.params ?? {}, message.sessionId);
    });
    // An open socket would make the worker look busy to the deadlock check.
    socket.on('upgrade', (response) => response.socket.unref());
    this.closed = new Promise((resolve) => socket.once('close', () => resolve()));
    socket.on('error', () => undefined);
    socket.on('close', () => {
      for (const settle of this.#pending.values()) settle({ error: { message: 'the browser has gone' } });
    });
  }

  static async connect(url: string): Promise<BrowserSocket> {
    const { WebSocket } = await import('ws');
    const socket = new WebSocket(url, { perMessageDeflate: false, handshakeTimeout: 5000 });
    const connected = new BrowserSocket(socket);
    await once(socket, 'open');
    return connected;
  }

  send<T = JsonObject>(method: string, params: JsonObject = {}, sessionId?: string): Promise<T> {
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      const settle = ({ result, error, message }: Message): void => {
        this.#pending.delete(id);
        if (typeof error === 'string')
          reject(Object.assign(new Error(`${error}: ${message}`), { code: error }));
        else if (error) reject(new Error(error.message));
        else resolve(result as T);
      };
      this.#pending.set(id, settle);
      this.socket.send(
        JSON.stringify({ id, method, params, sessionId }),
        (error) => error && settle({ error }),
      );
    });
  }

  close(): void {
    this.onEvent = undefined;
    this.socket.terminate();
  }
}
