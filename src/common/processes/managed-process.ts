import type { ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import { execa } from 'execa';
import { killTree } from './kill-tree.js';
import { within } from './within.js';

export interface Launch {
  file: string;
  args?: string[];
  cwd?: string;
  /** Added to the runner's own environment. */
  env?: NodeJS.ProcessEnv;
  /** Only for a command that the user wrote as a shell command. */
  shell?: boolean;
  ipc?: boolean;
  onLine?: (line: string, stream: 'stdout' | 'stderr') => void;
}

const TAIL_LINES = 12;

/** A child process and everything that it starts. */
export class ManagedProcess {
  readonly child: ChildProcess;
  /** Resolves when the process itself has ended, to words such as "exited with code 1". */
  readonly ended: Promise<string>;
  ending: string | undefined;
  readonly #tail: string[] = [];
  #stopping: Promise<void> | undefined;

  constructor(
    { file, args = [], cwd, env, shell = false, ipc = false, onLine }: Launch,
    private readonly onStopped: () => void,
  ) {
    // In a group of its own, the terminal's Ctrl-C reaches only the runner, which then stops things in order.
    const detached = process.platform !== 'win32';
    const options = { cwd, env, shell, ipc, detached, preferLocal: shell, serialization: 'json' as const };
    const subprocess = execa(file, args, {
      ...options,
      stdin: 'ignore',
      buffer: false,
      reject: false,
      cleanup: false,
    });
    this.child = subprocess;
    for (const stream of ['stdout', 'stderr'] as const) {
      createInterface({ input: subprocess[stream] }).on('line', (line) => {
        if (this.#tail.push(line) > TAIL_LINES) this.#tail.shift();
        onLine?.(line, stream);
      });
    }
    const exited = new Promise<string>((resolve) => {
      subprocess.once('exit', (code, signal) =>
        resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`),
      );
      void subprocess.then((result) =>
        resolve(`could not be started (${result.code ?? result.shortMessage})`),
      );
    });
    this.ended = exited.then(async (ending) => {
      this.ending = ending;
      // Its last output may still be in the pipes, which its own children can hold open for ever.
      if (!this.#stopping) await within(200, subprocess);
      return ending;
    });
  }

  /** It has ended, and not with exit code 0. */
  get hasFailed(): boolean {
    return this.ending !== undefined && this.child.exitCode !== 0;
  }

  /** The last lines that it printed. */
  tail(): string {
    return this.#tail.join('\n').trim();
  }

  /** Asks the whole tree to end, waits up to `grace` milliseconds, then kills what is left. */
  stop(grace = 0): Promise<void> {
    return (this.#stopping ??= this.#stop(grace));
  }

  kill(): void {
    this.#signal('SIGKILL');
  }

  /** A process group keeps its id while it has members. Windows has none, and gives an ended process's id to another. */
  get ownsItsId(): boolean {
    return process.platform !== 'win32' || (this.child.exitCode ?? this.child.signalCode) === null;
  }

  #signal(signal: 'SIGTERM' | 'SIGKILL'): void {
    if (this.child.pid !== undefined && this.ownsItsId) killTree(this.child.pid, signal);
  }

  async #stop(grace: number): Promise<void> {
    if (this.child.pid !== undefined && grace > 0) {
      // 'close' waits for descendants too, as a shell ends before the server that it started.
      const closed = new Promise((resolve) => this.child.once('close', resolve));
      this.#signal('SIGTERM');
      if (this.ending === undefined) await within(grace, closed);
    }
    this.kill();
    await this.ended;
    this.child.stdout?.destroy();
    this.child.stderr?.destroy();
    this.onStopped();
  }
}
