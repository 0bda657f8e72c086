import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll } from 'vitest';
import { WebSocketServer } from 'ws';
import { scratchFolder } from '../support/project.js';

/** Each kind of connection tells the page what happens to it, in a line such as "socket got hello". */
const PAGE = `<!doctype html><meta charset=utf-8><title>Live</title>
<input id=text aria-label=Text><button onclick="socket.send(text.value)">Send</button>
<button onclick="fetch('/ping').then(() => say('fetch works'), () => say('fetch fails'))">Fetch</button>
<button onclick="fetch('/login', { method: 'POST', body: JSON.stringify({ name: text.value }) }).then((r) => r.text()).then(() => say('logged in'))">Log in</button>
<button onclick="navigator.serviceWorker.ready.then(({ active }) => active.postMessage(''))">Ask the service worker</button>
<p id=log></p>
<script>
  const say = (words) => log.append(words + '; ');
  const watch = (name, connection, say) => {
    connection.onopen = () => say(name + ' open');
    connection.onmessage = ({ data }) => say(name + ' got ' + data);
    connection.onclose = connection.onerror = () => say(name + ' cut');
  };
  const address = location.origin.replace('http', 'ws') + '/' + location.search;
  const socket = new WebSocket(address);
  watch('socket', socket, say);
  watch('stream', new EventSource('/events' + location.search), say);
  new Worker(URL.createObjectURL(new Blob(['(' + watch + ')("worker", new WebSocket("' + address + '"), postMessage)']))).onmessage = ({ data }) => say(data);
  navigator.serviceWorker?.register('/worker.js');
  navigator.serviceWorker?.addEventListener('message', ({ data }) => say(data));
  for (const type of ['offline', 'online']) addEventListener(type, () => say('told ' + type));
  say(navigator.onLine ? 'began online' : 'began offline');
</script>`;
const SERVICE_WORKER = `onfetch = (event) => event.request.url.endsWith('/cached') && event.respondWith(new Response('<script>document.write(navigator.onLine ? "began online" : "began offline")</script>', { headers: { 'content-type': 'text/html' } }));
  onmessage = ({ source }) => fetch('/ping').then(() => 'works', () => 'fails').then((word) => source.postMessage('service ' + word));`;

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** What one page sends, or `/say?text=` says, goes to all pages with the same `room`. Gives the port. */
export async function liveSite(server = createServer()) {
  const listeners = [];
  const queryOf = ({ url }) => new URL(url, 'http://localhost').searchParams;
  const tell = (request, text) =>
    listeners.forEach(({ room, send }) => room === queryOf(request).get('room') && send(text));
  const listen = (request, send) => listeners.push({ room: queryOf(request).get('room'), send });
  server.on('request', (request, response) => {
    const send = (type, body) =>
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
    const path = request.url.replace(/\?.*/, '');
    if (path === '/events') {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write(':\n\n');
      listen(request, (text) => response.write(`data: ${text}\n\n`));
    } else if (path === '/say') send('text/plain', void tell(request, queryOf(request).get('text')));
    else if (path === '/login')
      send('application/json', `{"accessToken":"t0p-s3cret","padding":"${'x'.repeat(5000)}"}`);
    else if (path === '/worker.js') send('text/javascript', SERVICE_WORKER);
    else send('text/html', path === '/' ? PAGE : 'pong');
  });
  new WebSocketServer({ server }).on('connection', (socket, request) => {
    listen(request, (text) => socket.send(text));
    socket.on('error', () => {}).on('message', (data) => tell(request, String(data)));
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

export async function selfSignedServer() {
  const cwd = scratchFolder();
  await execa(
    'openssl',
    'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key -out cert'.split(' '),
    { cwd },
  );
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(cwd, name)));
  return createHttpsServer({ key, cert });
}

export const enter = (room, origin = '') => [
  `I navigate to page "${origin}/?room=${room}"`,
  ...['socket', 'stream', 'worker'].map((name) => `I should see "${name} open"`),
];
export const say = (room, text) => `I send a GET request to "/say?room=${room}&text=${text}"`;
export const sendText = (text) => [`I fill in "Text" with "${text}"`, 'I click "Send"'];
