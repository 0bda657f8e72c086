import { messageOf } from '../common/errors/thrown.js';
import type { ManagedProcess } from '../common/processes/managed-process.js';
import type { ProcessScope } from '../common/processes/process-scope.js';
import { formatDuration } from '../common/text/phrases.js';
import { proxyEnvironment } from '../devices/proxy-variables.js';
import { now } from '../protocol/log-events.js';
import type { Assignment, FromWorker, ToWorker, WorkerMessage } from '../protocol/messages.js';
import { bundledFile } from '../common/own-files.js';

const WORKER = bundledFile('worker.js');

/**
 * Node 20 has no compile cache, and spends a fifth of a worker's start optimising its own module
 * loader. With a larger budget, only code that stays hot is optimised. Later versions lack this flag.
 */
const V8_FLAGS = process.versions.node.startsWith('20.') ? ['--interrupt-budget=2000000'] : [];

export type ProgressMessage = Exclude<WorkerMessage, { type: 'alive' | 'done' }>;
/** `crash` says how the worker's process ended, if it ended before the user had finished. */
export type WorkerOutcome = { reusable: boolean; crash?: string };

/** Calls `start` when it is this worker's turn. The next one's comes when the promise settles. */
export type StartQueue = (start: () => Promise<unknown>) => unknown;

interface ServedUser {
  onProgress: (message: ProgressMessage) => void;
  end: (result: WorkerOutcome) => void;
  longestSilence: number;
}

/** The runner's side of one worker process. */
export class WorkerHandle {
  readonly #users = new Map<number, ServedUser>();
  #process: ManagedProcess | undefined;
  /** What was sent before the process had loaded. */
  #unsent: ToWorker[] | undefined = [];
  #watchdog: NodeJS.Timeout | undefined;
  #lastHeard = Date.now();
  /** Why it has ended, or is about to. */
  #ending: string | undefined;

  constructor(processes: ProcessScope, root: string, inTurn: StartQueue = (start) => start()) {
    inTurn(() => this.#start(processes, root).catch((error: unknown) => this.kill(messageOf(error))));
  }

  get isAlive(): boolean {
    return this.#ending === undefined && this.#process?.ending === undefined;
  }

  async run(assignment: Assignment, onProgress: ServedUser['onProgress']): Promise<WorkerOutcome> {
    const { id } = assignment.user;
    if (this.#ending !== undefined) return { reusable: false, crash: this.#ending };
    if (this.#users.size === 0) this.#watchdog = this.#watchForSilence();
    try {
      return await new Promise((end) => {
        this.#users.set(id, { onProgress, end, longestSilence: Infinity });
        this.send([id, { type: 'run', assignment }]);
      });
    } finally {
      this.#users.delete(id);
      if (this.#users.size === 0) clearInterval(this.#watchdog);
    }
  }

  send(message: ToWorker): void {
    if (this.#unsent) this.#unsent.push(message);
    // A worker that has died is noticed by its exit.
    else if (this.#process?.child.connected) this.#process.child.send(message, () => undefined);
  }

  kill(reason: string): void {
    this.#ending ??= reason;
    if (this.#process) this.#process.kill();
    else this.#endUsers();
  }

  async stop(): Promise<void> {
    this.kill("This user's process was stopped.");
    await this.#process?.stop();
  }

  async #start(processes: ProcessScope, root: string): Promise<void> {
    if (this.#ending !== undefined) return;
    const { child, ended } = (this.#process = processes.start({
      file: process.execPath,
      args: ['--disable-warning=MODULE_TYPELESS_PACKAGE_JSON', ...V8_FLAGS, WORKER],
      cwd: root,
      env: proxyEnvironment(process.env),
      ipc: true,
      // What the worker's own code prints comes over the channel. This is from its children, or from a crash.
      onLine: (text, stream) =>
        [...this.#users.values()][0]?.onProgress({
          type: 'event',
          event: { type: 'output', stream, text, time: now() },
        }),
    }));
    child.on('message', (message: FromWorker) => this.#onMessage(message));
    void ended.then((ending) => {
      this.#ending ??= `This user's process ${ending}.`;
      this.#endUsers();
    });
    await Promise.race([ended, new Promise((loaded) => child.once('message', loaded))]);
  }

  #endUsers(): void {
    for (const { end } of this.#users.values()) end({ reusable: false, crash: this.#ending });
  }

  #watchForSilence(): NodeJS.Timeout {
    // Counted in ticks of the runner's own clock, so that a suspended machine is not taken for a stuck worker.
    let lastTick = (this.#lastHeard = Date.now());
    return setInterval(() => {
      const late = Date.now() - lastTick - 1000;
      lastTick = Date.now();
      if (late > 1000) this.#lastHeard += late;
      const silence = Date.now() - this.#lastHeard;
      if ([...this.#users.values()].every(({ longestSilence }) => silence > longestSilence))
        this.kill(
          `This user's code ran for ${formatDuration(silence)} without a pause, so its process was ended. Look for an endless loop.`,
        );
    }, 1000);
  }

  #onMessage(messages: FromWorker): void {
    this.#lastHeard = Date.now();
    if (messages === 'loaded') {
      const unsent = this.#unsent ?? [];
      this.#unsent = undefined;
      return unsent.forEach((message) => this.send(message));
    }
    for (const [id, message] of messages) {
      const user = this.#users.get(id);
      if (!user) continue;
      if (message.type === 'alive') user.longestSilence = message.longestSilence;
      else if (message.type === 'done') user.end({ reusable: message.reusable });
      else user.onProgress(message);
    }
  }
}
