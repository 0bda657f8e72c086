import type { Channel } from './channel.js';

type Stream = 'stdout' | 'stderr';
type Callback = (error?: Error | null) => void;

/** Characters that one user may print in one test. */
const LIMIT = 1_000_000;

/** Sends what the project's code prints down the channel, line by line, in order with the steps. */
export class Output {
  readonly #partial: Record<Stream, string> = { stdout: '', stderr: '' };
  #printed = 0;

  constructor(private readonly emit: Channel['emit']) {
    for (const stream of ['stdout', 'stderr'] as const) {
      process[stream].write = (
        chunk: string | Uint8Array,
        second?: BufferEncoding | Callback,
        third?: Callback,
      ) => {
        this.#write(stream, typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString());
        const callback = typeof second === 'function' ? second : third;
        if (callback) process.nextTick(callback);
        return true;
      };
    }
  }

  /** Ends a test's output. */
  flush(): void {
    for (const stream of ['stdout', 'stderr'] as const) if (this.#partial[stream]) this.#write(stream, '\n');
    this.#partial.stdout = this.#partial.stderr = '';
    this.#printed = 0;
  }

  #write(stream: Stream, text: string): void {
    if (this.#printed > LIMIT) return;
    this.#printed += text.length;
    if (this.#printed > LIMIT) {
      this.emit({
        type: 'warning',
        message: 'This user has printed a million characters. The rest is left out.',
      });
      return;
    }
    const buffered = this.#partial[stream] + text;
    const end = buffered.lastIndexOf('\n');
    this.#partial[stream] = buffered.slice(end + 1);
    if (end >= 0) this.emit({ type: 'output', stream, text: buffered.slice(0, end) });
  }
}
