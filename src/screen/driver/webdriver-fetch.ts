// In the bundle, WebdriverIO gets these in place of undici's. Undici takes longer to load than WebdriverIO
// itself, and three times as long for each command, so it is kept for drivers on other machines.
import { Agent as HttpAgent, request, type IncomingMessage } from 'node:http';
import { LOOPBACK } from '../../common/processes/free-port.js';
import { shortcuts, type SendToDriver } from './shortcuts.js';

interface Options {
  method: string;
  headers: Headers;
  body?: string;
  signal: AbortSignal;
  dispatcher: Agent;
}

interface Answer {
  status: number;
  text(): Promise<string>;
}

type Undici = typeof import('undici');
type Dispatcher = InstanceType<Undici['Dispatcher']>;

const keptOpen = new HttpAgent({ keepAlive: true });

export class Headers extends Map<string, string> {
  constructor(given: Record<string, string>) {
    super(Object.entries(given));
  }
}

/** Holds the options for undici's agent, until that is needed. */
export class Agent {
  #real: Dispatcher | undefined;

  constructor(readonly options: { uri?: string }) {}

  dispatcher({ Agent, ProxyAgent, getGlobalDispatcher }: Undici): Dispatcher {
    const { uri } = this.options;
    // As WebdriverIO does, this prefers a dispatcher that the project's code has set.
    const global = getGlobalDispatcher();
    if (!/^(Mock)?Agent$/.test(global.constructor.name)) return global;
    return (this.#real ??= uri
      ? new ProxyAgent({ ...this.options, uri })
      : new Agent(this.options as object));
  }

  close(): void {
    void this.#real?.close();
  }
}

export { Agent as ProxyAgent };

export function getGlobalDispatcher(): undefined {
  return undefined;
}

export async function fetch(url: URL, { dispatcher, ...options }: Options): Promise<Answer> {
  const headers = Object.fromEntries(options.headers);
  if (url.protocol !== 'http:' || url.hostname !== LOOPBACK || dispatcher.options.uri) {
    const undici = await import('undici');
    return undici.fetch(url, { ...options, headers, dispatcher: dispatcher.dispatcher(undici) });
  }
  const [, session = '', id = '', path = url.pathname] =
    /^(.*\/session\/([^/]+))(.*)$/.exec(url.pathname) ?? [];
  const send: SendToDriver = async ({ method, path, body }) => {
    const given = {
      method,
      headers,
      path: session + path + url.search,
      signal: options.signal,
      agent: keptOpen,
    };
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      request(url, given, resolve).on('error', reject).end(body),
    );
    return { status: response.statusCode ?? 0, text: await textOf(response) };
  };
  const command = { method: options.method, path, body: options.body };
  const { status, text } = await (shortcuts.get(id)?.(command, send) ?? send(command));
  return { status, text: () => Promise.resolve(text) };
}

function textOf(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  return new Promise((resolve, reject) =>
    response
      .on('data', (chunk: Buffer) => chunks.push(chunk))
      .on('end', () => resolve(Buffer.concat(chunks).toString()))
      .on('error', reject),
  );
}
