import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Json } from '../text/json.js';
import { serializeLetter, type Letter } from './letter.js';
import { draftsPath, inboxPath } from './test-folder.js';

/** Puts letters into the inboxes of one test. */
export class Sender {
  #lastStamp = 0;

  constructor(
    private readonly folder: string,
    private readonly from: number | null,
  ) {}

  /** When this returns, the letter is in the inbox, whole. */
  deliver(to: number, kind: Letter['kind'], text: string, payload?: Json): Letter {
    // Microseconds, and always above the last, so that one sender's names sort as they were sent.
    this.#lastStamp = Math.max(
      this.#lastStamp + 1,
      Math.round((performance.timeOrigin + performance.now()) * 1000),
    );
    const id = `${this.#lastStamp}-${this.from === null ? `pid${process.pid}` : `user${this.from}`}`;
    const letter: Letter = { id, kind, from: this.from, text, payload };
    const draft = join(draftsPath(this.folder), `${id}.json`);
    writeFileSync(draft, serializeLetter(letter));
    renameSync(draft, join(inboxPath(this.folder, to), `${id}.json`));
    return letter;
  }
}
