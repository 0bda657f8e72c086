import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';
import { StepError } from '../common/errors/step-errors.js';
import type { Json } from '../common/text/json.js';
import type { Broadcast, InboxMessage } from '../protocol/signals.js';
import { serializeMessage } from './message.js';
import { broadcastsPath, draftsPath, inboxPath } from './test-folder.js';

const LARGEST_MESSAGE = 10_000_000;

/** Puts messages into the inboxes of one test. */
export class Sender {
  readonly #drafts: string;
  #lastStamp = 0;

  constructor(
    private readonly folder: string,
    private readonly from: number | null,
  ) {
    this.#drafts = draftsPath(folder);
  }

  /** When this returns, the signal is in the inbox, whole. */
  deliver(to: number, text: string, payload?: Json): InboxMessage {
    const message = this.#newMessage('signal', text, payload);
    const name = `${sep}${message.id}.json`;
    writeFileSync(this.#drafts + name, withinLimit(message, serializeMessage(message)));
    renameSync(this.#drafts + name, inboxPath(this.folder, to) + name);
    return message;
  }

  /** With no `to`, it is for all other users. */
  broadcast(to: number[] | undefined, kind: 'checkpoint' | 'value', text: string, payload?: Json): Broadcast {
    const message = { ...this.#newMessage(kind, text, payload), to };
    // The first line break ends a line that another writer could not finish.
    appendFileSync(broadcastsPath(this.folder), `\n${withinLimit(message, JSON.stringify(message))}\n`);
    return message;
  }

  #newMessage(kind: InboxMessage['kind'], text: string, payload: Json | undefined): InboxMessage {
    // Microseconds, and always above the last, so that one sender's names sort as they were sent.
    this.#lastStamp = Math.max(
      this.#lastStamp + 1,
      Math.round((performance.timeOrigin + performance.now()) * 1000),
    );
    const id = `${this.#lastStamp}-${this.from === null ? `pid${process.pid}` : `user${this.from}`}`;
    return { id, kind, from: this.from, text, payload };
  }
}

function withinLimit({ kind }: InboxMessage, content: string): string {
  if (Buffer.byteLength(content) <= LARGEST_MESSAGE) return content;
  throw new StepError(
    `This ${kind} is larger than the limit of ${LARGEST_MESSAGE / 1e6} MB. Save it in a file, and send the path.`,
  );
}
