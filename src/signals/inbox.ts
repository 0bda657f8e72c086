import { readdirSync, readFileSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { watch } from 'chokidar';
import { parseLetter, type Letter } from './letter.js';

/** One user's folder of letters. */
export class Inbox {
  readonly #strangers = new Set<string>();

  constructor(
    private readonly path: string,
    private readonly onStranger: (name: string) => void,
  ) {}

  /** Takes every letter out of the folder, oldest first. Other files stay, and are tried again later. */
  collect(): Letter[] {
    const letters: Letter[] = [];
    // A listing can miss a file that arrives during it and yet show a later one. Listing until
    // nothing is new closes that gap, so that sorting restores each sender's order.
    for (let known = -1; known < letters.length;) {
      known = letters.length;
      for (const name of readdirSync(this.path)) {
        const letter = name.endsWith('.json') ? this.#take(name) : undefined;
        if (letter) letters.push(letter);
      }
    }
    return letters.sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  #take(name: string): Letter | undefined {
    const file = join(this.path, name);
    let letter: Letter | undefined;
    try {
      letter = parseLetter(name.slice(0, -'.json'.length), readFileSync(file, 'utf8'));
      if (letter) unlinkSync(file);
    } catch {
      letter = undefined;
    }
    if (!letter && !this.#strangers.has(name)) {
      this.#strangers.add(name);
      this.onStranger(name);
    }
    return letter;
  }

  /** Calls `onHint` when the folder may have changed. Some file systems never say, so callers also poll. */
  watch(onHint: () => void): () => Promise<void> {
    // Raw events come at once. Ignoring the files spares chokidar a stat and a watcher for each.
    const watcher = watch(this.path, {
      depth: 0,
      ignoreInitial: true,
      ignored: (path) => path.endsWith('.json'),
    });
    watcher.on('raw', onHint).on('error', () => undefined);
    return () => watcher.close();
  }
}
