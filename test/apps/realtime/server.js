import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { Server } from 'socket.io';
import { WebSocketServer } from 'ws';
import yjs from 'y-websocket/bin/utils';

const pageOf = (name) => {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL(`${name}.js`, import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
  });
  return `<!doctype html><meta charset=utf-8><title>${name}</title><body><script>${outputFiles[0].text}</script>`;
};
const pages = Object.fromEntries(['chat', 'editor', 'call'].map((name) => [`/${name}`, pageOf(name)]));
const server = createServer(({ url }, response) =>
  response.writeHead(200, { 'content-type': 'text/html' }).end(pages[url.replace(/\?.*/, '')]),
);

// Socket.IO's own recovery gives a client what it missed.
const io = new Server(server, { connectionStateRecovery: {}, destroyUpgrade: false });
io.on('connection', (socket) => {
  const { room } = socket.handshake.query;
  socket.join(room);
  socket.on('message', (text) => io.to(room).emit('message', text));
  socket.on('signal', (data) => socket.to(room).emit('signal', data));
  socket.on('join', (done) => done());
});

const documents = new WebSocketServer({ noServer: true });
server.on('upgrade', (request, socket, head) => {
  if (request.url.startsWith('/yjs'))
    documents.handleUpgrade(request, socket, head, (client) => yjs.setupWSConnection(client, request));
});
server.listen(process.env.PORT, '127.0.0.1');
