import { readdirSync, readFileSync, unlinkSync } from 'node:fs';
import { sep } from 'node:path';
import type { InboxMessage } from '../protocol/signals.js';
import { parseMessage } from './message.js';

/** One user's folder of messages. */
export class Inbox {
  readonly #otherFiles = new Set<string>();

  constructor(
    private readonly path: string,
    private readonly onOtherFile: (name: string) => void,
  ) {}

  /** Takes every message out of the folder, oldest first. Other files stay, and are tried again later. */
  collect(): InboxMessage[] {
    const messages: InboxMessage[] = [];
    // A listing can miss a file that arrives during it and yet show a later one. Listing until
    // nothing is new closes that gap, so that sorting restores each sender's order.
    for (let known = -1; known < messages.length;) {
      known = messages.length;
      for (const name of readdirSync(this.path)) {
        const message = name.endsWith('.json') ? this.#take(name) : undefined;
        if (message) messages.push(message);
      }
    }
    return messages.sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  #take(name: string): InboxMessage | undefined {
    const file = this.path + sep + name;
    let message: InboxMessage | undefined;
    try {
      message = parseMessage(name.slice(0, -'.json'.length), readFileSync(file, 'utf8'));
      if (message) unlinkSync(file);
    } catch {
      message = undefined;
    }
    if (!message && !this.#otherFiles.has(name)) {
      this.#otherFiles.add(name);
      this.onOtherFile(name);
    }
    return message;
  }
}
