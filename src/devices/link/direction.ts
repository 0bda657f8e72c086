import { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { timerLength } from '../../common/processes/within.js';

/** Past this many waiting bytes a connection is no longer read, so the sender's TCP has to wait. */
const MOST_BUFFERED = 1024 * 1024;
/** What a waiting piece takes in memory besides its bytes. */
const OVERHEAD = 200;
/** Under a bandwidth limit, bytes go out in slices that take this many milliseconds. */
const SLICE_TIME = 10;

interface Piece {
  arrived: number;
  /** Bytes, or the sender's end of the connection, which has to wait its turn too. */
  content: Buffer | 'end' | 'close';
}

interface Flow {
  source: Duplex;
  sink: Duplex;
  extraDelay: number;
  pieces: Piece[];
  buffered: number;
  lastServed: number;
}

export interface Shaping {
  isHeld?: boolean;
  delay?: number;
  bandwidth?: number;
}

/** All of a link's traffic in one direction. Within a connection, order is always kept. */
export class Direction {
  readonly #waiting = new Set<Flow>();
  #shaping: Shaping = {};
  /** When the last slice will have been sent, at the limited bandwidth. */
  #busyUntil = 0;
  #timer: NodeJS.Timeout | undefined;

  shape(shaping: Shaping): void {
    if (shaping.bandwidth !== this.#shaping.bandwidth) this.#busyUntil = 0;
    this.#shaping = shaping;
    this.#flush();
  }

  carry(source: Duplex, sink: Duplex, extraDelay: number): void {
    const flow: Flow = { source, sink, extraDelay, pieces: [], buffered: 0, lastServed: 0 };
    const take = (content: Piece['content']): void => {
      if (sink.destroyed) return;
      flow.pieces.push({ arrived: performance.now(), content });
      flow.buffered += sizeOf(content);
      this.#waiting.add(flow);
      this.#flush();
      if (flow.buffered >= MOST_BUFFERED) source.pause();
    };
    source
      .on('data', take)
      .on('end', () => take('end'))
      .on('close', () => take('close'));
    sink.on('drain', () => this.#flush()).on('close', () => this.#waiting.delete(flow));
    source.resume();
  }

  #flush(): void {
    clearTimeout(this.#timer);
    if (this.#shaping.isHeld) return;
    for (let flow; (flow = this.#next());) {
      const wait = this.#dueTime(flow) - performance.now();
      if (wait > 0) {
        this.#timer = setTimeout(() => this.#flush(), timerLength(wait)).unref();
        return;
      }
      this.#deliver(flow);
    }
  }

  #dueTime({ pieces: [first], extraDelay }: Flow): number {
    return Math.max((first?.arrived ?? 0) + (this.#shaping.delay ?? 0) + extraDelay, this.#busyUntil);
  }

  /** The connection that is due first. Those that wait only for the bandwidth take turns. */
  #next(): Flow | undefined {
    const isEarlier = (a: Flow, b: Flow): boolean =>
      (this.#dueTime(a) - this.#dueTime(b) || a.lastServed - b.lastServed) < 0;
    let next: Flow | undefined;
    for (const flow of this.#waiting)
      if (!flow.sink.writableNeedDrain && (!next || isEarlier(flow, next))) next = flow;
    return next;
  }

  #deliver(flow: Flow): void {
    const { source, sink, pieces } = flow;
    const piece = pieces.shift() as Piece;
    const { content } = piece;
    flow.buffered -= sizeOf(content);
    flow.lastServed = performance.now();
    if (content === 'end') sink.end();
    else if (content === 'close' && source.errored && sink instanceof Socket && !sink.writableEnded)
      // A connection that broke must not look as if it had ended in order.
      sink.write('', () => sink.destroyed || sink.resetAndDestroy());
    else if (content === 'close') sink.end(() => sink.destroy());
    else {
      const rest = content.subarray(this.#takeBandwidth(content.length));
      sink.write(content.subarray(0, content.length - rest.length));
      if (rest.length > 0) {
        pieces.unshift({ ...piece, content: rest });
        flow.buffered += sizeOf(rest);
      }
    }
    if (pieces.length === 0) this.#waiting.delete(flow);
    if (flow.buffered < MOST_BUFFERED) source.resume();
  }

  /** How many of these bytes may go now. */
  #takeBandwidth(bytes: number): number {
    const { bandwidth } = this.#shaping;
    if (bandwidth === undefined) return bytes;
    const bytesPerMillisecond = bandwidth / 8;
    const taken = Math.min(bytes, Math.ceil(bytesPerMillisecond * SLICE_TIME));
    // Timers fire late. Counting from the last slice's end makes up for that, by at most one slice.
    this.#busyUntil = Math.max(this.#busyUntil, performance.now() - SLICE_TIME) + taken / bytesPerMillisecond;
    return taken;
  }
}

function sizeOf(content: Piece['content']): number {
  return OVERHEAD + (typeof content === 'string' ? 0 : content.length);
}
