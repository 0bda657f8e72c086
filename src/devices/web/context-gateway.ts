import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { WebSocket, WebSocketServer } from 'ws';
import { LOOPBACK } from '../../common/processes/free-port.js';
import { httpJson } from '../webdriver-http.js';
import { ContextFilter } from './context-filter.js';

/**
 * A DevTools address at which one context of a shared browser looks like a whole browser. ChromeDriver knows nothing
 * of contexts, and would take every user's tabs for its own.
 */
export class ContextGateway {
  private constructor(
    private readonly server: Server,
    private readonly sockets: WebSocketServer,
  ) {}

  static async start(devtoolsUrl: string, contextOf: () => string | undefined): Promise<ContextGateway> {
    const ws = await import('ws');
    const server = createServer((request, response) => {
      if (!isLocal(request)) return void response.writeHead(403).end();
      describe(devtoolsUrl, request).then(
        (answer) =>
          response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answer)),
        () => response.writeHead(502).end(),
      );
    });
    const sockets = new ws.WebSocketServer({
      server,
      maxPayload: 0,
      verifyClient: ({ req }: { req: IncomingMessage }) => isLocal(req),
    });
    sockets.on('connection', (client) =>
      relay(client, new ws.WebSocket(devtoolsUrl, { perMessageDeflate: false, maxPayload: 0 }), contextOf),
    );
    await once(server.listen(0, LOOPBACK), 'listening');
    return new ContextGateway(server, sockets);
  }

  /** As `host:port`. */
  get address(): string {
    return `${LOOPBACK}:${(this.server.address() as AddressInfo).port}`;
  }

  close(): void {
    for (const client of this.sockets.clients) client.terminate();
    this.server.close().closeAllConnections();
  }
}

/** As Chromium does, it refuses web pages, which name their origin or come by another host name. */
function isLocal({ headers }: IncomingMessage): boolean {
  return headers.origin === undefined && headers.host?.replace(/:\d+$/, '') === LOOPBACK;
}

/** ChromeDriver asks for the version, and for the list only to see that there is a page. */
async function describe(devtoolsUrl: string, { url, headers }: IncomingMessage): Promise<object> {
  const { host, pathname } = new URL(devtoolsUrl);
  const webSocketDebuggerUrl = `ws://${headers.host}${pathname}`;
  if (!url?.startsWith('/json/version'))
    return [{ id: 'page', type: 'page', url: 'about:blank', webSocketDebuggerUrl }];
  return {
    ...((await httpJson('GET', `http://${host}/json/version`, undefined, 60_000)) as object),
    webSocketDebuggerUrl,
  };
}

function relay(client: WebSocket, browser: WebSocket, contextOf: () => string | undefined): void {
  const filter = new ContextFilter(contextOf, {
    toClient: (message) => client.send(message, { binary: false }),
    toBrowser: (message) => browser.send(message, { binary: false }),
  });
  client.pause();
  browser.once('open', () => client.resume());
  client.on('message', (message: Buffer) => filter.fromClient(message));
  browser.on('message', (message: Buffer) => filter.fromBrowser(message));
  for (const [one, other] of [
    [client, browser],
    [browser, client],
  ] as const)
    one.on('error', () => undefined).on('close', () => other.terminate());
}
