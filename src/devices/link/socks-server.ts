// The part of SOCKS5 (RFC 1928) that browsers use: no authentication, and CONNECT.
import { once } from 'node:events';
import type { Socket } from 'node:net';

export interface Destination {
  host: string;
  port: number;
}

const [VERSION, CONNECT, IPV4, NAME] = [5, 1, 1, 3];
const [SUCCEEDED, REFUSED] = [0, 5];

async function read(socket: Socket, length: number): Promise<Buffer> {
  for (;;) {
    const bytes = length === 0 ? Buffer.alloc(0) : (socket.read(length) as Buffer | null);
    if (bytes?.length === length) return bytes;
    if (bytes || socket.destroyed) throw new Error('The SOCKS request was cut short.');
    await once(socket, 'readable');
  }
}

/** Where the client wants to connect to. Throws if it does not speak SOCKS5. */
export async function readSocksRequest(socket: Socket): Promise<Destination> {
  const [version, methods = 0] = await read(socket, 2);
  if (version !== VERSION) throw new Error('This is not SOCKS5.');
  await read(socket, methods);
  socket.write(Buffer.of(VERSION, 0));
  const [, command, , type] = await read(socket, 4);
  if (command !== CONNECT) throw new Error('Only CONNECT is supported.');
  const address = await read(
    socket,
    type === NAME ? (await read(socket, 1)).readUInt8() : type === IPV4 ? 4 : 16,
  );
  const host =
    type === NAME
      ? address.toString()
      : type === IPV4
        ? address.join('.')
        : address.toString('hex').replace(/.{4}(?!$)/g, '$&:');
  return { host, port: (await read(socket, 2)).readUInt16BE() };
}

export function socksAnswer(isConnected: boolean): Buffer {
  return Buffer.of(VERSION, isConnected ? SUCCEEDED : REFUSED, 0, IPV4, 0, 0, 0, 0, 0, 0);
}
