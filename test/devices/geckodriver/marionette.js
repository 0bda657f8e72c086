import { once } from 'node:events';
import { connect } from 'node:net';

/** Connects to Firefox's own protocol, `length:json` over TCP. Gives a function that sends a command. */
export async function marionette(port) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  const pending = new Map();
  const gone = { error: 'unknown error', message: 'Failed to decode response from marionette' };
  let [buffer, lastId] = [Buffer.alloc(0), 0];
  socket.on('data', (chunk) => {
    buffer = Buffer.concat([buffer, chunk]);
    for (let colon; (colon = buffer.indexOf(':')) > 0;) {
      const end = colon + 1 + Number(buffer.subarray(0, colon));
      if (buffer.length < end) return;
      const message = JSON.parse(buffer.subarray(colon + 1, end));
      buffer = buffer.subarray(end);
      if (Array.isArray(message)) pending.get(message[1])(message[2], message[3]);
    }
  });
  socket.on('error', () => undefined).on('close', () => pending.forEach((settle) => settle(gone)));
  await once(socket, 'data');
  return (name, parameters) =>
    new Promise((resolve, reject) => {
      if (socket.destroyed) return reject(gone);
      const id = ++lastId;
      pending.set(id, (error, result) => (pending.delete(id), error ? reject(error) : resolve(result)));
      const text = JSON.stringify([0, id, name, parameters]);
      socket.write(`${Buffer.byteLength(text)}:${text}`);
    });
}
