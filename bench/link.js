// What a link adds, between two sockets on loopback. The link has a process of its own, as it has in a run.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { fileURLToPath } from 'node:url';
import { SocksClient } from 'socks';
import { connectorFor } from '../dist/devices/link/connect.js';
import { Link } from '../dist/devices/link/link.js';
import { ownRouting } from '../dist/devices/link/own-proxy.js';
import { median, percentile } from './measure.js';

const [TRIPS, MEGABYTES] = [5000, 500];

async function measure(socket) {
  const trips = [];
  socket.setNoDelay().resume();
  while (trips.length < TRIPS) {
    const start = performance.now();
    socket.write('ping');
    await once(socket, 'data');
    trips.push(performance.now() - start);
  }
  const [start, chunk] = [performance.now(), Buffer.alloc(1e6)];
  for (let sent = 0; sent < MEGABYTES; sent++) if (!socket.write(chunk)) await once(socket, 'drain');
  await once(socket.end(), 'end');
  const speed = (MEGABYTES * 1000) / (performance.now() - start);
  return `round trip ${median(trips).toFixed(3)} ms, 99th percentile ${percentile(trips, 99).toFixed(3)} ms; ${speed.toFixed(0)} MB/s each way at once`;
}

export async function measureLink() {
  const echo = createServer({ noDelay: true }, (socket) => socket.pipe(socket));
  await once(echo.listen(0, '127.0.0.1'), 'listening');
  const destination = { host: '127.0.0.1', port: echo.address().port };
  const child = fork(fileURLToPath(import.meta.url));
  const [port] = await once(child, 'message');
  console.log(`\nA connection on loopback\n  direct: ${await measure(connect(destination))}`);
  const { socket } = await SocksClient.createConnection({
    proxy: { host: '127.0.0.1', port, type: 5 },
    command: 'connect',
    destination,
  });
  console.log(`  through a link: ${await measure(socket)}`);
  child.kill();
  echo.close();
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  process.send(
    (await Link.start(connectorFor(ownRouting({ browser: 'chrome', capabilities: {} }, {})))).address.port,
  );
