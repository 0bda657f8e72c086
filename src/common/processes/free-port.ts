import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { codeOf } from '../errors/thrown.js';

export const LOOPBACK = '127.0.0.1';

/**
 * A port for another program to listen on. It lies below the range that systems give to outgoing
 * connections, one of which could otherwise take it before that program has started.
 */
export async function freePort(): Promise<number> {
  for (let tries = 100; ; tries--) {
    const port = randomInt(15_000, 32_000);
    const server = createServer().listen(port, LOOPBACK);
    try {
      await once(server, 'listening');
      await once(server.close(), 'close');
      return port;
    } catch (error) {
      if (tries === 0 || !/^(EADDRINUSE|EACCES)$/.test(codeOf(error) ?? '')) throw error;
    }
  }
}
