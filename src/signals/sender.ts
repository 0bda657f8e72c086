import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StepError } from '../common/errors/step-errors.js';
import type { Json } from '../common/text/json.js';
import type { InboxMessage } from '../protocol/signals.js';
import { serializeMessage } from './message.js';
import { draftsPath, inboxPath } from './test-folder.js';

const LARGEST_MESSAGE = 10_000_000;

/** Puts messages into the inboxes of one test. */
export class Sender {
  #lastStamp = 0;

  constructor(
    private readonly folder: string,
    private readonly from: number | null,
  ) {}

  /** When this returns, the message is in the inbox, whole. */
  deliver(to: number, kind: InboxMessage['kind'], text: string, payload?: Json): InboxMessage {
    // Microseconds, and always above the last, so that one sender's names sort as they were sent.
    this.#lastStamp = Math.max(
      this.#lastStamp + 1,
      Math.round((performance.timeOrigin + performance.now()) * 1000),
    );
    const id = `${this.#lastStamp}-${this.from === null ? `pid${process.pid}` : `user${this.from}`}`;
    const message: InboxMessage = { id, kind, from: this.from, text, payload };
    const draft = join(draftsPath(this.folder), `${id}.json`);
    const content = serializeMessage(message);
    if (Buffer.byteLength(content) > LARGEST_MESSAGE) {
      throw new StepError(
        `This ${kind} is larger than the limit of ${LARGEST_MESSAGE / 1e6} MB. Save it in a file, and send the path.`,
      );
    }
    writeFileSync(draft, content);
    renameSync(draft, join(inboxPath(this.folder, to), `${id}.json`));
    return message;
  }
}
