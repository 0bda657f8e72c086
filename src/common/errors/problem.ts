import { indent } from '../text/phrases.js';

/** Something that the user can put right: where it is, what is wrong and what to do. */
export interface Problem {
  /** For the few that code must tell from the rest. */
  code?: 'no-tests' | 'syntax' | 'misplaced-line';
  file?: string;
  line?: number;
  cause: string;
  fix?: string;
}

export function formatProblem({ file, line, cause, fix }: Problem): string {
  const place = file === undefined ? '' : `${file}${line === undefined ? '' : `:${line}`}: `;
  return place + cause + (fix === undefined ? '' : `\n${indent(fix, 2)}`);
}

/** Kraken could not run: bad input or a missing tool. Printed without a stack; the exit code is 2. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
  readonly problems: Problem[];

  constructor(problems: Problem | Problem[]) {
    const all = [problems].flat();
    super(all.map(formatProblem).join('\n'));
    this.problems = all;
  }
}

/** Lets every check run, so that the user sees all mistakes at once. */
export class ProblemList {
  readonly all: Problem[] = [];
  readonly #texts = new Set<string>();

  /** Several checks may fail for one reason, which is then listed once. */
  add(...problems: Problem[]): void {
    for (const problem of problems) {
      const text = formatProblem(problem);
      if (!this.#texts.has(text)) this.all.push(problem);
      this.#texts.add(text);
    }
  }

  /** The result of `work`, or undefined when it raised problems. */
  async collect<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      this.add(...error.problems);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.all.length > 0) throw new SetupError(this.all);
  }
}
