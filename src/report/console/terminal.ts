import { stripVTControlCharacters } from 'node:util';
import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

export interface OutputStream {
  write(text: string): unknown;
  isTTY?: boolean;
  rows?: number;
  columns?: number;
}

const REDRAW_INTERVAL = 100;

export function colorsFor(stream: OutputStream, env: NodeJS.ProcessEnv): Colors {
  const forced = env.FORCE_COLOR === undefined ? undefined : !/^(0|false)$/.test(env.FORCE_COLOR);
  return picocolors.createColors(forced ?? (stream.isTTY === true && !env.NO_COLOR && env.TERM !== 'dumb'));
}

/** Users' and pages' text must not be able to move the cursor or recolour the screen. */
export function printable(text: string): string {
  return stripVTControlCharacters(text).replace(/[^\P{Cc}\n\t]/gu, '');
}

/** Prints lasting lines and, on a terminal outside CI, keeps a few changing lines below them. */
export class Terminal {
  readonly colors: Colors;
  readonly isLive: boolean;
  #footer: (() => string[]) | undefined;
  #footerHeight = 0;
  #timer: NodeJS.Timeout | undefined;
  #writeForPrompt: ((text: string) => void) | undefined;

  constructor(
    private readonly stream: OutputStream,
    env: NodeJS.ProcessEnv,
  ) {
    this.colors = colorsFor(stream, env);
    this.isLive = stream.isTTY === true && !env.CI && env.TERM !== 'dumb';
  }

  print(text: string): void {
    if (this.#writeForPrompt) this.#writeForPrompt(`${text}\n`);
    else this.#draw(`${text}\n`);
  }

  /** While `work` runs there is no footer, and `write`, if given, prints the lines. */
  async withPrompt(write: ((text: string) => void) | undefined, work: () => Promise<void>): Promise<void> {
    const footer = this.#footer;
    this.showFooter(undefined);
    this.#writeForPrompt = write;
    try {
      await work();
    } finally {
      this.#writeForPrompt = undefined;
      this.showFooter(footer);
    }
  }

  showFooter(footer: (() => string[]) | undefined): void {
    if (!this.isLive) return;
    this.#footer = footer;
    clearInterval(this.#timer);
    if (footer) this.#timer = setInterval(() => this.#draw(''), REDRAW_INTERVAL).unref();
    this.#draw('');
  }

  #draw(text: string): void {
    const erase = this.#footerHeight > 0 ? `\r\x1b[${this.#footerHeight}A\x1b[J` : '';
    const lines = this.#footer?.().slice(0, Math.max(1, (this.stream.rows || 24) - 2)) ?? [];
    this.#footerHeight = lines.length;
    // With wrapping off, each line takes one row whatever its width, so the count of rows to erase is right.
    const footer = lines.length > 0 ? `\x1b[?7l${lines.join('\n')}\n\x1b[?7h` : '';
    if (erase || text || footer) this.stream.write(erase + text + footer);
  }
}
