import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { execa } from 'execa';
import { InterruptedError } from '../errors/step-errors.js';
import { ManagedProcess, type Launch } from './managed-process.js';
import type { CleanupEntry } from './orphan-cleaner.js';
import { bundledFile } from '../own-files.js';

const CLEANER = bundledFile('orphan-cleaner.js');

/** Starts a run's processes and scratch folders, and sees to it that none outlives the run. */
export class ProcessScope {
  readonly #processes = new Set<ManagedProcess>();
  readonly #folders = new Set<string>();
  #cleaner: { input: Writable; ended: Promise<unknown> } | undefined;
  #closed = false;

  start(launch: Launch): ManagedProcess {
    this.#requireOpen();
    const started: ManagedProcess = new ManagedProcess(launch, () => {
      this.#processes.delete(started);
      this.#tellCleaner(started.child.pid, false);
    });
    this.#processes.add(started);
    this.#tellCleaner(started.child.pid, true);
    started.child.once('exit', () => started.ownsItsId || this.#tellCleaner(started.child.pid, false));
    return started;
  }

  /** Short, because a browser puts a socket in it and socket paths are limited to about 100 bytes. */
  tempFolder(): string {
    this.#requireOpen();
    return this.trackFolder(mkdtempSync(join(tmpdir(), 'kraken-')));
  }

  trackFolder(path: string): string {
    this.#folders.add(path);
    this.#tellCleaner(path, true);
    return path;
  }

  async removeFolder(path: string): Promise<void> {
    await rm(path, { recursive: true, force: true, maxRetries: 10, retryDelay: 20 });
    this.#folders.delete(path);
    this.#tellCleaner(path, false);
  }

  /** Has a command run if the runner ends while that is wanted, however it ends. */
  runIfKilled(command: string[], isWanted: boolean): void {
    this.#tellCleaner(command, isWanted);
  }

  /** For a second Ctrl-C: kills every process now. */
  killAll(): void {
    for (const each of this.#processes) each.kill();
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#processes].map((each) => each.stop()));
    // The orphan cleaner tries again with any folder that could not be removed.
    await Promise.allSettled([...this.#folders].map((path) => this.removeFolder(path)));
    this.#cleaner?.input.end();
    await this.#cleaner?.ended;
  }

  #requireOpen(): void {
    if (this.#closed) throw new InterruptedError('The run has ended.');
  }

  #tellCleaner(task: CleanupEntry[0] | undefined, owned: boolean): void {
    if (task === undefined) return;
    if (!this.#cleaner) {
      const env = { NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };
      const cleaner = execa(process.execPath, [CLEANER], {
        env,
        detached: true,
        stdio: ['pipe', 'ignore', 'ignore'],
        reject: false,
      });
      this.#cleaner = { input: cleaner.stdin, ended: cleaner };
    }
    const entry: CleanupEntry = [task, owned];
    if (this.#cleaner.input.writable) this.#cleaner.input.write(`${JSON.stringify(entry)}\n`);
  }
}
