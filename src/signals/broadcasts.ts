import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { Broadcast } from '../protocol/signals.js';

const NEWLINE = 10;

/**
 * Reads the file that holds a test's checkpoints and shared values, a line each. As files in inboxes, one
 * checkpoint of 500 users would be 250,000 of them.
 */
export class BroadcastReader {
  #position = 0;

  constructor(
    private readonly path: string,
    private readonly user: number,
  ) {}

  /** What others have added for this user since the last call, oldest first. */
  collect(): Broadcast[] {
    const length = statSync(this.path).size - this.#position;
    if (length <= 0) return [];
    const [buffer, file] = [Buffer.allocUnsafe(length), openSync(this.path, 'r')];
    const added = buffer.subarray(0, readSync(file, buffer, 0, length, this.#position));
    closeSync(file);
    // The last line may still be being written.
    const end = added.lastIndexOf(NEWLINE) + 1;
    this.#position += end;
    return added
      .toString('utf8', 0, end)
      .split('\n')
      .flatMap(parseLine)
      .filter(({ from, to }) => from !== this.user && (to?.includes(this.user) ?? true));
  }
}

function parseLine(line: string): Broadcast[] {
  try {
    return line ? [JSON.parse(line) as Broadcast] : [];
  } catch {
    // Its writer failed or was killed in the middle of it, and is reported for that.
    return [];
  }
}
