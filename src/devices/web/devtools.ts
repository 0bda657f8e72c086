import { once } from 'node:events';
import type { WebSocket } from 'ws';
import type { JsonObject } from '../../text/json.js';
import { httpJson } from '../webdriver-http.js';

interface Answer {
  id?: number;
  result?: JsonObject;
  error?: { message: string };
}

/** The browser's own DevTools socket. ChromeDriver forwards only page commands, and contexts are not such. */
export class DevTools {
  readonly #pending = new Map<number, (answer: Answer) => void>();
  readonly closed: Promise<void>;
  #lastId = 0;

  private constructor(private readonly socket: WebSocket) {
    socket.on('message', (data: Buffer) => {
      const answer = JSON.parse(data.toString()) as Answer;
      if (answer.id !== undefined) this.#pending.get(answer.id)?.(answer);
    });
    this.closed = new Promise((resolve) => socket.once('close', () => resolve()));
    socket.on('error', () => undefined);
    socket.on('close', () => {
      for (const settle of this.#pending.values()) settle({ error: { message: 'the browser has gone' } });
    });
  }

  static async connect(address: string): Promise<DevTools> {
    const [{ WebSocket }, version] = await Promise.all([
      import('ws'),
      httpJson('GET', `http://${address}/json/version`, undefined, 30_000),
    ]);
    const socket = new WebSocket((version as { webSocketDebuggerUrl: string }).webSocketDebuggerUrl);
    await once(socket, 'open');
    return new DevTools(socket);
  }

  send<T = JsonObject>(method: string, params: JsonObject = {}): Promise<T> {
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      const settle = ({ result, error }: Answer): void => {
        this.#pending.delete(id);
        if (error) reject(new Error(error.message));
        else resolve(result as T);
      };
      this.#pending.set(id, settle);
      this.socket.send(JSON.stringify({ id, method, params }), (error) => error && settle({ error }));
    });
  }

  close(): void {
    this.socket.terminate();
  }
}
