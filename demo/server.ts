// A small live chat and a shopping list, for the demo, the tests and the benchmark. Each ?room= is apart.
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';

interface Room {
  messages: unknown[];
  listeners: Set<ServerResponse>;
  items: string[];
}

interface Call {
  room: Room;
  name: string;
  request: IncomingMessage;
  response: ServerResponse;
}

const port = Number(process.env.PORT ?? 3000);
const origin = `http://127.0.0.1:${port}`;
const rooms = new Map<string, Room>();

const asEvent = (message: unknown, id: number): string => `id: ${id}\ndata: ${JSON.stringify(message)}\n\n`;
const sendJson = (response: ServerResponse, data: unknown): unknown =>
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(data));

function page(file: string): (call: Call) => unknown {
  const html = readFileSync(new URL(file, import.meta.url));
  return ({ response }) => response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html);
}

const ROUTES: Record<string, (call: Call) => unknown> = {
  'GET /': page('index.html'),
  'GET /events': ({ room, request, response }) => {
    response
      .writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
      .write('retry: 300\n\n');
    // A browser that reconnects says how far it had got.
    const seen = Number(request.headers['last-event-id'] ?? 0);
    for (const [index, message] of room.messages.entries())
      if (index >= seen) response.write(asEvent(message, index + 1));
    room.listeners.add(response.on('close', () => room.listeners.delete(response)));
  },
  'GET /messages': ({ room, response }) => sendJson(response, room.messages),
  'POST /messages': async ({ room, request, response }) => {
    const message = await json(request);
    room.messages.push(message);
    for (const listener of room.listeners) listener.write(asEvent(message, room.messages.length));
    response.writeHead(204).end();
  },
  'POST /invitations': async ({ name, request, response }) => {
    const { to } = (await json(request)) as { to: string };
    const { createTransport } = await import('nodemailer');
    const html = `<a href="${origin}/?room=${encodeURIComponent(name)}">Join the chat</a>`;
    await createTransport({ host: '127.0.0.1', port: Number(process.env.SMTP_PORT) }).sendMail({
      from: 'tide@example.com',
      to,
      subject: 'You are invited',
      html,
    });
    response.writeHead(204).end();
  },
  'GET /list': page('list.html'),
  'GET /items': ({ room, response }) => sendJson(response, room.items),
  'PUT /items': async ({ room, request, response }) =>
    sendJson(response, (room.items = (await json(request)) as string[])),
  'POST /items': async ({ room, request, response }) => {
    const added = (await json(request)) as string[];
    room.items.push(...added);
    sendJson(response, room.items);
  },
};

async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { pathname, searchParams } = new URL(request.url ?? '/', origin);
  const name = searchParams.get('room') ?? 'lobby';
  const room = rooms.get(name) ?? { messages: [], listeners: new Set<ServerResponse>(), items: [] };
  rooms.set(name, room);
  const route = ROUTES[`${request.method} ${pathname}`];
  if (route) await route({ room, name, request, response });
  else response.writeHead(404).end('Not found');
}

createServer((request, response) => {
  handle(request, response).catch(() => response.writeHead(400).end('Bad request'));
}).listen(port, '127.0.0.1', () => console.log(`The chat is at ${origin}`));
