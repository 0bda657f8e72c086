import { once } from 'node:events';
import { createServer, request as httpRequest, type IncomingMessage, type RequestOptions } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { connect, type Socket } from 'node:net';
import { duplexPair, pipeline, type Duplex } from 'node:stream';
import type { Connect } from './link.js';
import type { OwnRouting } from './own-proxy.js';
import type { Destination } from './socks-server.js';

const TLS_HANDSHAKE = 0x16;

/** How the link reaches a server: directly, or through the user's own proxy. */
export function connectorFor(routing: OwnRouting): Connect {
  return async (destination) => {
    if (!routing.proxyFor(destination, true) && !routing.proxyFor(destination, false))
      return direct(routing.resolve(destination));
    // Which proxy is meant, and how it is asked, shows only in the browser's first bytes.
    const [near, far] = duplexPair();
    near.on('close', () => far.destroy());
    far.on('close', () =>
      near.readableEnded || !far.writableEnded ? near.destroy() : near.once('end', () => near.destroy()),
    );
    far
      .on('error', () => undefined)
      .once('data', (first: Buffer) => {
        far.pause().unshift(first);
        forward(far, first, destination, routing).catch(() => far.destroy());
      });
    return near;
  };
}

async function direct(destination: Destination): Promise<Socket> {
  const socket = connect({ ...destination, allowHalfOpen: true, noDelay: true, autoSelectFamily: true });
  await once(socket, 'connect');
  return socket;
}

async function forward(
  browser: Duplex,
  first: Buffer,
  destination: Destination,
  routing: OwnRouting,
): Promise<void> {
  const isSecure = first[0] === TLS_HANDSHAKE;
  const isWebSocket = !isSecure && /^upgrade: *websocket/im.test(first.toString('latin1'));
  const proxy =
    routing.proxyFor(destination, isSecure) ??
    (isWebSocket ? routing.proxyFor(destination, true) : undefined);
  if (proxy?.protocol.startsWith('http') && !isSecure && !isWebSocket) return forwardRequests(browser, proxy);
  const server = await (proxy ? tunnel(proxy, destination) : direct(routing.resolve(destination)));
  pipeline(browser, server, browser, () => server.destroy());
}

function askProxy(proxy: URL, { headers, ...options }: RequestOptions): ReturnType<typeof httpRequest> {
  const credentials = Buffer.from(decodeURIComponent(`${proxy.username}:${proxy.password}`)).toString(
    'base64',
  );
  return (proxy.protocol === 'https:' ? httpsRequest : httpRequest)(proxy.origin, {
    ...options,
    agent: false,
    headers: { ...headers, ...(proxy.username && { 'proxy-authorization': `Basic ${credentials}` }) },
  });
}

async function tunnel(proxy: URL, destination: Destination): Promise<Socket> {
  if (proxy.protocol.startsWith('socks')) {
    const { SocksClient } = await import('socks');
    const [userId, password] = [proxy.username, proxy.password].map(decodeURIComponent);
    const type = proxy.protocol.startsWith('socks4') ? 4 : 5;
    const server = {
      host: proxy.hostname,
      port: Number(proxy.port || 1080),
      type,
      userId,
      password,
    } as const;
    return (await SocksClient.createConnection({ proxy: server, command: 'connect', destination })).socket;
  }
  const path = `${destination.host.replace(/.*:.*/, '[$&]')}:${destination.port}`;
  const asking = askProxy(proxy, { method: 'CONNECT', path, headers: { host: path } }).end();
  const [{ statusCode }, socket, early] = (await once(asking, 'connect')) as [
    IncomingMessage,
    Socket,
    Buffer,
  ];
  if (statusCode === 200) return (socket.unshift(early), socket);
  socket.destroy();
  throw new Error(`The proxy answered ${statusCode}.`);
}

/** Most proxies tunnel only TLS. Plain HTTP is given to them request by request, as a browser does it. */
function forwardRequests(browser: Duplex, proxy: URL): void {
  const server = createServer({ requestTimeout: 0, keepAliveTimeout: 0 }, (request, response) => {
    const { method, headers, url } = request;
    const onward = askProxy(proxy, { method, headers, path: `http://${headers.host}${url}` });
    onward
      .on('error', () => browser.destroy())
      .on('response', (answer) => {
        response.writeHead(answer.statusCode ?? 502, answer.statusMessage, answer.rawHeaders).flushHeaders();
        pipeline(answer, response, () => undefined);
      });
    response.on('close', () => onward.destroy());
    request.pipe(onward);
  });
  server.emit('connection', browser);
  browser.resume();
}
