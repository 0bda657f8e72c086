import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll } from 'vitest';

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** Serves pages on loopback, and gives the address. A page is HTML or a request handler; `*` takes any other path. */
export async function site(pages) {
  const server = createServer((request, response) => {
    const page = pages[new URL(request.url, 'http://localhost').pathname] ?? pages['*'];
    if (typeof page === 'function') return page(request, response);
    response.writeHead(page === undefined ? 404 : 200, { 'content-type': 'text/html; charset=utf-8' });
    response.end(page === undefined ? 'Not found' : `<!doctype html>${page}`);
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
