import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { InterruptedError } from '../errors/step-errors.js';
import type { JanitorNote } from './janitor.js';
import { OwnedProcess, type Launch } from './owned-process.js';

const JANITOR = fileURLToPath(new URL('janitor.js', import.meta.url));

/** Starts a run's processes and scratch folders, and sees to it that none outlives the run. */
export class Owner {
  readonly #processes = new Set<OwnedProcess>();
  readonly #folders = new Set<string>();
  #janitor: { notes: Writable; ended: Promise<unknown> } | undefined;
  #closed = false;

  start(launch: Launch): OwnedProcess {
    this.#requireOpen();
    const started: OwnedProcess = new OwnedProcess(launch, () => {
      this.#processes.delete(started);
      this.#tell(started.child.pid, false);
    });
    this.#processes.add(started);
    this.#tell(started.child.pid, true);
    return started;
  }

  /** Short, because a browser puts a socket in it and socket paths are limited to about 100 bytes. */
  tempFolder(): string {
    this.#requireOpen();
    return this.ownFolder(mkdtempSync(join(tmpdir(), 'kraken-')));
  }

  ownFolder(path: string): string {
    this.#folders.add(path);
    this.#tell(path, true);
    return path;
  }

  async removeFolder(path: string): Promise<void> {
    await rm(path, { recursive: true, force: true, maxRetries: 10, retryDelay: 20 });
    this.#folders.delete(path);
    this.#tell(path, false);
  }

  /** For a user who will not wait: kills every process now. */
  killAll(): void {
    for (const each of this.#processes) each.kill();
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#processes].map((each) => each.stop()));
    // The janitor tries again with any folder that could not be removed.
    await Promise.allSettled([...this.#folders].map((path) => this.removeFolder(path)));
    this.#janitor?.notes.end();
    await this.#janitor?.ended;
  }

  #requireOpen(): void {
    if (this.#closed) throw new InterruptedError('The run has ended.');
  }

  #tell(property: number | string | undefined, owned: boolean): void {
    if (property === undefined) return;
    if (!this.#janitor) {
      const env = { NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };
      const janitor = execa(process.execPath, [JANITOR], {
        env,
        detached: true,
        stdio: ['pipe', 'ignore', 'ignore'],
        reject: false,
      });
      this.#janitor = { notes: janitor.stdin, ended: janitor };
    }
    const note: JanitorNote = [property, owned];
    if (this.#janitor.notes.writable) this.#janitor.notes.write(`${JSON.stringify(note)}\n`);
  }
}
