// A small live chat for the demo, the tests and the benchmark. Each ?room= is a chat of its own.
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';

interface Room {
  messages: string[];
  listeners: Set<ServerResponse>;
}

const page: Buffer = readFileSync(new URL('index.html', import.meta.url));
const rooms = new Map<string, Room>();

function roomNamed(name: string): Room {
  const room = rooms.get(name) ?? { messages: [], listeners: new Set<ServerResponse>() };
  rooms.set(name, room);
  return room;
}

async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { pathname, searchParams } = new URL(request.url ?? '/', 'http://localhost');
  const room = roomNamed(searchParams.get('room') ?? 'lobby');
  if (pathname === '/') {
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(page);
  } else if (pathname === '/events') {
    response
      .writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
      .flushHeaders();
    for (const message of room.messages) response.write(message);
    room.listeners.add(response);
    response.on('close', () => room.listeners.delete(response));
  } else if (pathname === '/messages' && request.method === 'POST') {
    const message = `data: ${JSON.stringify(JSON.parse(await text(request)))}\n\n`;
    room.messages.push(message);
    for (const listener of room.listeners) listener.write(message);
    response.writeHead(204).end();
  } else {
    response.writeHead(404).end('Not found');
  }
}

const port = Number(process.env.PORT ?? 3000);
createServer((request, response) => {
  handle(request, response).catch(() => response.writeHead(400).end('Bad request'));
}).listen(port, '127.0.0.1', () => console.log(`The chat is at http://127.0.0.1:${port}`));
