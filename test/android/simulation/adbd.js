// The device's side of adb's wire protocol, as far as the real adb server needs it.
import { Duplex } from 'node:stream';

const VERSION = 0x01000001;
const MAX_PAYLOAD = 1024 * 1024;

/** `onService(name, stream)` is called for each stream that the host opens, and returns false to refuse it. */
export function speakAdb(socket, model, onService) {
  const streams = new Map();
  let pending = Buffer.alloc(0);
  let lastId = 0;

  function send(command, arg0, arg1, payload = Buffer.alloc(0)) {
    const header = Buffer.alloc(24);
    header.write(command);
    [arg0, arg1, payload.length, 0, ~header.readUInt32LE(0) >>> 0].forEach((word, index) =>
      header.writeUInt32LE(word, 4 + index * 4),
    );
    if (socket.writable) socket.write(Buffer.concat([header, payload]));
  }

  function open(remote, name) {
    const id = ++lastId;
    const entry = {};
    entry.stream = new Duplex({
      read() {},
      // The next write may go out only when the host has acknowledged this one.
      write(chunk, _encoding, done) {
        entry.onOkay = done;
        send('WRTE', id, remote, chunk);
      },
      final(done) {
        if (streams.delete(id)) send('CLSE', id, remote);
        done();
      },
    });
    entry.stream.on('error', () => {}).cork();
    if (onService(name, entry.stream) === false) return send('CLSE', 0, remote);
    streams.set(id, entry);
    send('OKAY', id, remote);
    entry.stream.uncork();
  }

  function handle(command, remote, id, payload) {
    const entry = streams.get(id);
    if (command === 'CNXN')
      send(
        'CNXN',
        VERSION,
        MAX_PAYLOAD,
        Buffer.from(
          `device::ro.product.name=sim;ro.product.model=${model};ro.product.device=sim;features=shell_v2,cmd`,
        ),
      );
    else if (command === 'OPEN') open(remote, payload.toString().replace(/\0$/, ''));
    else if (command === 'OKAY' && entry?.onOkay) {
      const { onOkay } = entry;
      entry.onOkay = undefined;
      onOkay();
    } else if (command === 'WRTE' && entry) {
      send('OKAY', id, remote);
      entry.stream.push(payload);
    } else if (command === 'CLSE' && streams.delete(id)) entry.stream.destroy();
  }

  socket.setNoDelay().on('error', () => {});
  socket.on('close', () => streams.forEach(({ stream }) => stream.destroy()));
  socket.on('data', (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length >= 24 && pending.length >= 24 + pending.readUInt32LE(12)) {
      const packet = pending.subarray(0, 24 + pending.readUInt32LE(12));
      pending = pending.subarray(packet.length);
      handle(
        packet.toString('latin1', 0, 4),
        packet.readUInt32LE(4),
        packet.readUInt32LE(8),
        packet.subarray(24),
      );
    }
  });
}

/** A frame of the shell protocol: 1 is output, 3 the exit code. */
export function shellFrame(id, data) {
  const header = Buffer.from([id, 0, 0, 0, 0]);
  header.writeUInt32LE(Buffer.byteLength(data), 1);
  return Buffer.concat([header, Buffer.from(data)]);
}

/** Returns a function that waits for exactly so many bytes of the stream. */
export function byteReader(stream) {
  let buffered = Buffer.alloc(0);
  let wake = () => {};
  stream.on('data', (chunk) => {
    buffered = Buffer.concat([buffered, chunk]);
    wake();
  });
  return async (size) => {
    while (buffered.length < size) await new Promise((resolve) => (wake = resolve));
    const bytes = buffered.subarray(0, size);
    buffered = buffered.subarray(size);
    return bytes;
  };
}

/** The `sync:` service, which `adb push` uses. */
export async function serveSync(stream, files) {
  const read = byteReader(stream);
  const words = (id, ...values) =>
    Buffer.concat([Buffer.from(id), Buffer.from(new Uint32Array(values).buffer)]);
  let upload;
  for (;;) {
    const header = await read(8);
    const id = header.toString('latin1', 0, 4);
    if (id === 'QUIT') return stream.end();
    const body = id === 'DONE' ? undefined : await read(header.readUInt32LE(4));
    if (id === 'STAT')
      stream.write(
        files.has(String(body))
          ? words('STAT', 0o100644, files.get(String(body)).length, 1)
          : words('STAT', 0, 0, 0),
      );
    else if (id === 'SEND') upload = { path: String(body).replace(/,\d+$/, ''), chunks: [] };
    else if (id === 'DATA') upload.chunks.push(body);
    else if (id === 'DONE') {
      files.set(upload.path, Buffer.concat(upload.chunks));
      stream.write(words('OKAY', 0));
    }
  }
}
