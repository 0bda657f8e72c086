import { fileURLToPath } from 'node:url';
import type { ManagedProcess } from '../common/processes/managed-process.js';
import type { ProcessScope } from '../common/processes/process-scope.js';
import { formatDuration } from '../common/text/phrases.js';
import { proxyEnvironment } from '../devices/proxy-variables.js';
import { now } from '../protocol/log-events.js';
import type { Assignment, RunnerMessage, WorkerMessage } from '../protocol/messages.js';

const WORKER = fileURLToPath(new URL('../entry/worker.js', import.meta.url));

/**
 * Node 20 has no compile cache, and spends a fifth of a worker's start optimising its own module
 * loader. With a larger budget, only code that stays hot is optimised. Later versions lack this flag.
 */
const V8_FLAGS = process.versions.node.startsWith('20.') ? ['--interrupt-budget=2000000'] : [];

export type ProgressMessage = Exclude<WorkerMessage, { type: 'alive' | 'done' }>;
/** `crash` says how the worker's process ended, if it ended before the user had finished. */
export type WorkerOutcome = { reusable: boolean; crash?: string };

/** The runner's side of one worker process. */
export class WorkerHandle {
  testsRun = 0;
  readonly #process: ManagedProcess;
  #current:
    { onProgress: (message: ProgressMessage) => void; end: (result: WorkerOutcome) => void } | undefined;
  #lastHeard = Date.now();
  #longestSilence = Infinity;
  #killedFor: string | undefined;

  constructor(processes: ProcessScope, root: string) {
    this.#process = processes.start({
      file: process.execPath,
      args: ['--disable-warning=MODULE_TYPELESS_PACKAGE_JSON', ...V8_FLAGS, WORKER],
      cwd: root,
      env: proxyEnvironment(process.env),
      ipc: true,
      // What the worker's own code prints comes over the channel. This is from its children, or from a crash.
      onLine: (text, stream) =>
        this.#current?.onProgress({ type: 'event', event: { type: 'output', stream, text, time: now() } }),
    });
    this.#process.child.on('message', (message: WorkerMessage) => this.#onMessage(message));
    void this.#process.ended.then((ending) =>
      this.#current?.end({ reusable: false, crash: this.#killedFor ?? `This user's process ${ending}.` }),
    );
  }

  get isAlive(): boolean {
    return this.#process.ending === undefined;
  }

  async run(assignment: Assignment, onProgress: (message: ProgressMessage) => void): Promise<WorkerOutcome> {
    this.testsRun++;
    this.#lastHeard = Date.now();
    // Counted in ticks of the runner's own clock, so that a suspended machine is not taken for a stuck worker.
    let lastTick = Date.now();
    const watchdog = setInterval(() => {
      const late = Date.now() - lastTick - 1000;
      lastTick = Date.now();
      if (late > 1000) this.#lastHeard += late;
      const silence = Date.now() - this.#lastHeard;
      if (silence > this.#longestSilence) {
        this.kill(
          `This user's code ran for ${formatDuration(silence)} without a pause, so its process was ended. Look for an endless loop.`,
        );
      }
    }, 1000);
    try {
      return await new Promise((end) => {
        this.#current = { onProgress, end };
        this.send({ type: 'run', assignment });
      });
    } finally {
      clearInterval(watchdog);
      this.#current = undefined;
    }
  }

  send(command: RunnerMessage): void {
    // A worker that has died is noticed by its exit.
    if (this.#process.child.connected) this.#process.child.send(command, () => undefined);
  }

  kill(reason: string): void {
    this.#killedFor ??= reason;
    this.#process.kill();
  }

  stop(): Promise<void> {
    return this.#process.stop();
  }

  #onMessage(message: WorkerMessage): void {
    this.#lastHeard = Date.now();
    if (message.type === 'alive') this.#longestSilence = message.longestSilence;
    else if (message.type === 'done') this.#current?.end({ reusable: message.reusable });
    else this.#current?.onProgress(message);
  }
}
