import { fileURLToPath } from 'node:url';
import { LOOPBACK } from '../processes/free-port.js';
import type { OwnedProcess } from '../processes/owned-process.js';
import type { Owner } from '../processes/owner.js';
import { now } from '../protocol/log-events.js';
import type { Assignment, Command, Report } from '../protocol/messages.js';
import { formatDuration } from '../text/phrases.js';

const WORKER = fileURLToPath(new URL('../entry/worker.js', import.meta.url));

/**
 * Node 20 has no compile cache, and spends a fifth of a worker's start optimising its own module
 * loader. With a larger budget, only code that stays hot is optimised. Later versions lack this flag.
 */
const V8_FLAGS = process.versions.node.startsWith('20.') ? ['--interrupt-budget=2000000'] : [];

export type Progress = Exclude<Report, { type: 'alive' | 'done' }>;
/** `death` says how the worker went, if it went before it had finished. */
export type PlayResult = { reusable: boolean; death?: string };

/** The runner's side of one worker process. */
export class WorkerHandle {
  testsPlayed = 0;
  readonly #process: OwnedProcess;
  #playing: { onProgress: (report: Progress) => void; end: (result: PlayResult) => void } | undefined;
  #lastHeard = Date.now();
  #patience = Infinity;
  #killedFor: string | undefined;

  constructor(owner: Owner, root: string) {
    this.#process = owner.start({
      file: process.execPath,
      args: ['--disable-warning=MODULE_TYPELESS_PACKAGE_JSON', ...V8_FLAGS, WORKER],
      cwd: root,
      env: workerEnvironment(),
      ipc: true,
      // What the worker's own code prints comes over the channel. This is from its children, or from a crash.
      onLine: (text, stream) =>
        this.#playing?.onProgress({ type: 'event', event: { type: 'output', stream, text, time: now() } }),
    });
    this.#process.child.on('message', (report: Report) => this.#onReport(report));
    void this.#process.ended.then((ending) =>
      this.#playing?.end({ reusable: false, death: this.#killedFor ?? `This user's process ${ending}.` }),
    );
  }

  get isAlive(): boolean {
    return this.#process.ending === undefined;
  }

  async play(assignment: Assignment, onProgress: (report: Progress) => void): Promise<PlayResult> {
    this.testsPlayed++;
    this.#lastHeard = Date.now();
    // Counted in ticks of the runner's own clock, so that a suspended machine is not taken for a stuck worker.
    let lastTick = Date.now();
    const watchdog = setInterval(() => {
      const late = Date.now() - lastTick - 1000;
      lastTick = Date.now();
      if (late > 1000) this.#lastHeard += late;
      const silence = Date.now() - this.#lastHeard;
      if (silence > this.#patience) {
        this.kill(
          `This user's code ran for ${formatDuration(silence)} without a pause, so its process was ended. Look for an endless loop.`,
        );
      }
    }, 1000);
    try {
      return await new Promise((end) => {
        this.#playing = { onProgress, end };
        this.send({ type: 'play', assignment });
      });
    } finally {
      clearInterval(watchdog);
      this.#playing = undefined;
    }
  }

  send(command: Command): void {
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

  #onReport(report: Report): void {
    this.#lastHeard = Date.now();
    if (report.type === 'alive') this.#patience = report.patience;
    else if (report.type === 'done') this.#playing?.end({ reusable: report.reusable });
    else this.#playing?.onProgress(report);
  }
}

function workerEnvironment(): NodeJS.ProcessEnv {
  const { NO_PROXY, no_proxy: lowerCase } = process.env;
  // WebdriverIO would send its calls to a local driver through HTTP_PROXY.
  return { NO_PROXY: [NO_PROXY ?? lowerCase, LOOPBACK].filter(Boolean).join(',') };
}
