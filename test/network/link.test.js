import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import fc from 'fast-check';
import { SocksClient } from 'socks';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connectorFor } from '../../dist/devices/link/connect.js';
import { Link } from '../../dist/devices/link/link.js';
import { ownRouting, usesProxyScript } from '../../dist/devices/link/own-proxy.js';

const specWith = (args = [], more = {}) => ({
  browser: 'chrome',
  capabilities: { 'goog:chromeOptions': { args }, ...more },
});

/** A link, and a way to open a connection through it that gives both its ends. Each end keeps what it `got`. */
async function linked() {
  const server = createServer({ allowHalfOpen: true });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const link = await Link.start(connectorFor(ownRouting(specWith(), {})));
  onTestFinished(() => (link.close(), void server.close()));
  const keeping = (socket) =>
    Object.assign(socket, { got: '', wasEnded: false })
      .on('data', (data) => (socket.got += data.toString('latin1')))
      .on('end', () => (socket.wasEnded = true))
      .on('error', () => (socket.wasEnded = true))
      .resume();
  const open = async (host = '127.0.0.1', port = server.address().port) => {
    const accepted = once(server, 'connection');
    const proxy = { host: '127.0.0.1', port: link.address.port, type: 5 };
    const { socket } = await SocksClient.createConnection({
      proxy,
      command: 'connect',
      destination: { host, port },
    });
    return { browser: keeping(socket), app: keeping((await accepted)[0]) };
  };
  return { link, open };
}

const got = (socket, text) =>
  vi.waitFor(() => expect(socket.got).toBe(text), { timeout: 30_000, interval: 2 });

test('it listens on loopback only, and carries bytes both ways', async () => {
  const { link, open } = await linked();
  const { browser, app } = await open('chat.localhost');
  browser.write('up');
  app.write('down');
  await Promise.all([got(app, 'up'), got(browser, 'down')]);
  expect(link.address.address).toBe('127.0.0.1');
});

test('offline cuts both ends and refuses new connections, until online', async () => {
  const { link, open } = await linked();
  const { browser, app } = await open();
  link.set({ offline: true });
  await vi.waitFor(() => expect([browser.wasEnded, app.wasEnded]).toEqual([true, true]));
  await expect(open()).rejects.toThrow('ConnectionRefused');
  link.set({});
  await expect(open()).resolves.toBeDefined();
});

test('a hold in one direction keeps back bytes and the close, and lets the other direction pass', async () => {
  const { link, open } = await linked();
  const [first, second] = [await open(), await open()];
  link.set({ holdsIncoming: true });
  first.app.end('last words');
  // What is sent later, and arrives, shows that the held bytes have had their time.
  for (const text of ['a', 'aa', 'aaa']) {
    second.browser.write('a');
    await got(second.app, text);
  }
  expect([first.browser.got, first.browser.wasEnded]).toEqual(['', false]);
  link.set({});
  await vi.waitFor(() => expect([first.browser.got, first.browser.wasEnded]).toEqual(['last words', true]));
});

test('a hold stops reading when its buffer is full, and loses nothing', async () => {
  const { link, open } = await linked();
  const { browser, app } = await open();
  link.set({ holdsIncoming: true });
  const size = 64 * 1024 * 1024;
  let isSent = false;
  app.write(Buffer.alloc(size, 'x'), () => (isSent = true));
  for (let trips = 1; trips <= 200; trips++) {
    browser.write('a');
    await got(app, 'a'.repeat(trips));
  }
  expect(isSent).toBe(false);
  link.set({});
  await vi.waitFor(() => expect(browser.got.length).toBe(size), { timeout: 60_000 });
});

test.each([
  ['a delay', { delay: 150 }, 1, 150],
  ['a bandwidth limit', { bandwidth: 800 }, 30_000, 270],
])('%s holds back an open connection for at least its time', async (_name, state, bytes, least) => {
  const { link, open } = await linked();
  const { browser, app } = await open();
  link.set(state);
  for (const [from, to] of [
    [browser, app],
    [app, browser],
  ]) {
    const start = performance.now();
    from.write('x'.repeat(bytes));
    await got(to, 'x'.repeat(bytes));
    expect(performance.now() - start).toBeGreaterThanOrEqual(least);
  }
});

test('under any changes of state and any jitter, each connection gets all its bytes in order', async () => {
  const { link, open } = await linked();
  const state = fc.record({
    holdsIncoming: fc.boolean(),
    holdsOutgoing: fc.boolean(),
    delay: fc.nat(5),
    bandwidth: fc.constantFrom(undefined, 2000),
  });
  const write = fc.tuple(fc.nat(3), fc.string({ minLength: 1, maxLength: 5000, size: 'max' }));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(state, write), { maxLength: 30, size: 'max' }),
      fc.nat(9),
      async (moves, jitter) => {
        link.reset({ incoming: jitter, outgoing: 9 - jitter, seed: jitter });
        const ends = [await open(), await open()].flatMap(({ browser, app }) => [browser, app]);
        const sent = ends.map(() => '');
        for (const move of moves) {
          if (Array.isArray(move)) [sent[move[0]]] = [sent[move[0]] + move[1], ends[move[0]].write(move[1])];
          else link.set(move);
          await new Promise(setImmediate);
        }
        link.set({});
        await Promise.all(sent.map((text, index) => got(ends[index ^ 1], text)));
      },
    ),
    { seed: 16, numRuns: 40 },
  );
});

test('a client that does not speak SOCKS is turned away, and the link goes on', async () => {
  const { link, open } = await linked();
  await once(
    connect(link.address.port, '127.0.0.1')
      .on('error', () => {})
      .end('GET / HTTP/1.1\r\n\r\n')
      .resume(),
    'close',
  );
  await expect(open()).resolves.toBeDefined();
});

test.each([
  ['no proxy', specWith(), {}, 'app.test', undefined],
  [
    'the flag',
    specWith(['--proxy-server=p.test:8']),
    { https_proxy: 'http://other.test' },
    'app.test',
    'http://p.test:8/',
  ],
  [
    'the flag, by scheme',
    specWith(['proxy-server=http=a.test:8;https=socks5://b.test:9']),
    {},
    'app.test',
    'socks5://b.test:9',
  ],
  ['loopback', specWith(['--proxy-server=p.test:8']), {}, '127.0.0.1', undefined],
  [
    'loopback, if asked for',
    specWith(['--proxy-server=p.test:8', '--proxy-bypass-list=<-loopback>']),
    {},
    'localhost',
    'http://p.test:8/',
  ],
  [
    'a bypassed domain',
    specWith(['--proxy-server=p.test:8', '--proxy-bypass-list=x;*.test']),
    {},
    'app.test',
    undefined,
  ],
  [
    'a bypassed range',
    specWith(['--proxy-server=p.test:8', '--proxy-bypass-list=192.0.2.0/24']),
    {},
    '192.0.2.7',
    undefined,
  ],
  [
    'the capability',
    specWith([], { proxy: { proxyType: 'manual', sslProxy: 'p.test:8' } }),
    {},
    'app.test',
    'http://p.test:8/',
  ],
  ['the variable', specWith(), { HTTPS_PROXY: 'http://p.test:8' }, 'app.test', 'http://p.test:8/'],
  [
    'no_proxy',
    specWith(),
    { HTTPS_PROXY: 'http://p.test:8', no_proxy: 'app.test' },
    'www.app.test',
    undefined,
  ],
  [
    '--no-proxy-server',
    specWith(['--no-proxy-server']),
    { HTTPS_PROXY: 'http://p.test:8' },
    'app.test',
    undefined,
  ],
])("the user's own proxy is chosen as the browser would: %s", (_name, spec, env, host, expected) => {
  expect(ownRouting(spec, env).proxyFor({ host, port: 443 }, true)?.href).toBe(expected);
});

test('host resolver rules are followed, and a proxy script is recognised', () => {
  const { resolve } = ownRouting(
    specWith(['--host-resolver-rules=MAP *.test 127.0.0.1:81, EXCLUDE b.test']),
    {},
  );
  expect(['a.test', 'b.test'].map((host) => resolve({ host, port: 80 }))).toEqual([
    { host: '127.0.0.1', port: 81 },
    { host: 'b.test', port: 80 },
  ]);
  expect([specWith(['--proxy-pac-url=x']), specWith()].map(usesProxyScript)).toEqual([true, false]);
});
