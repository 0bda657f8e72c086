import {
  clearScreenDown,
  createInterface,
  cursorTo,
  moveCursor,
  type CompleterResult,
  type Interface,
} from 'node:readline';
import type { Io } from '../io.js';

export interface KeyHandlers {
  complete: (line: string) => Promise<CompleterResult>;
  /** For Ctrl-C, unless there is a half-written line to clear. */
  interrupt: () => void;
}

/** Lines from a terminal or a pipe. What is typed or piped ahead is kept, also from one prompt to the next. */
export class LineReader {
  /** A person types the lines. */
  readonly isTyped: boolean;
  /** And sees the output in that terminal. */
  readonly isInteractive: boolean;
  readonly #unread: string[] = [];
  #history: string[] = [];
  #readline: Interface | undefined;
  #isAsking = false;
  #hasEnded = false;
  #wake: (() => void) | undefined;

  constructor(private readonly io: Io) {
    this.isTyped = io.stdin.isTTY === true;
    this.isInteractive = this.isTyped && io.stdout.isTTY === true;
  }

  start({ complete, interrupt }: KeyHandlers): void {
    if (this.#readline) return;
    const { stdin: input, stdout: output } = this.io;
    const completer = (line: string, done: (error: null, result: CompleterResult) => void): void =>
      void complete(line)
        .catch((): CompleterResult => [[], line])
        .then((result) => done(null, result));
    const readline = (this.#readline = createInterface(
      this.isInteractive
        ? { input, output, completer, history: this.#history, historySize: 200, prompt: '' }
        : { input, terminal: false },
    ));
    this.#hasEnded = false;
    readline.on('history', (history) => (this.#history = history));
    readline.on('line', (line) => {
      this.#unread.push(line);
      this.#wake?.();
    });
    readline.on('SIGINT', () =>
      this.#isAsking && readline.line !== '' ? this.#clearLine(readline) : interrupt(),
    );
    readline.on('close', () => {
      this.#hasEnded = true;
      this.#wake?.();
    });
  }

  /** Gives the terminal back, so that Ctrl-C stops the run again. A pipe stays open. */
  stop(): void {
    if (!this.isInteractive) return;
    this.#readline?.close();
    this.#readline = undefined;
  }

  /** Undefined at the end of the input, or once `signal` has been aborted. */
  async next(prompt: string, signal: AbortSignal): Promise<string | undefined> {
    if (signal.aborted) return undefined;
    const wake = (): void => this.#wake?.();
    signal.addEventListener('abort', wake);
    const isTypedAhead = this.#unread.length > 0;
    if (this.isInteractive && !isTypedAhead && !this.#hasEnded) {
      this.#isAsking = true;
      this.#readline?.setPrompt(prompt);
      this.#readline?.prompt(true);
    }
    while (this.#unread.length === 0 && !this.#hasEnded && !signal.aborted)
      await new Promise<void>((done) => (this.#wake = done));
    signal.removeEventListener('abort', wake);
    if (this.#isAsking && this.#unread.length === 0) this.io.stdout.write('\n');
    this.#isAsking = false;
    this.#readline?.setPrompt('');
    return signal.aborted ? undefined : this.#unread.shift();
  }

  putBack(line: string): void {
    this.#unread.unshift(line);
  }

  /** Prints above the line that is being typed. */
  write(text: string): void {
    const [{ stdout }, readline] = [this.io, this.#readline];
    if (!this.#isAsking || !readline) return void stdout.write(text);
    const { rows } = readline.getCursorPos();
    moveCursor(stdout, 0, -rows);
    cursorTo(stdout, 0);
    clearScreenDown(stdout);
    // To redraw its line, readline first goes up by the rows that the line took.
    stdout.write(text + '\n'.repeat(rows));
    readline.prompt(true);
  }

  #clearLine(readline: Interface): void {
    readline.write(null, { ctrl: true, name: 'e' });
    readline.write(null, { ctrl: true, name: 'u' });
  }
}
