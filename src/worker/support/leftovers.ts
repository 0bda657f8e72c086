import { setTimeout as delay } from 'node:timers/promises';
import { activity } from '../activity.js';

const LASTING = /^(Timeout|TCP|UDP|Process)/;

const LONGEST_SETTLING = 500;
const SETTLING_STEP = 20;

const isBusy = (): boolean => [...activity().keys()].some((kind) => LASTING.test(kind));

/** Once WebdriverIO has loaded `node:domain`, Node adds this listener beside any other. */
function isNotNodes({ name }: { name: string }): boolean {
  return name !== 'domainUncaughtExceptionClear';
}

function processState(): Set<string> {
  return new Set([
    `folder ${process.cwd()}`,
    ...Object.entries(process.env).map(([name, value]) => `variable ${name}=${value}`),
    ...Object.keys(globalThis).map((name) => `global ${name}`),
    ...process.eventNames().flatMap((name) =>
      (process as NodeJS.EventEmitter)
        .listeners(name)
        .filter(isNotNodes)
        .map((code) => `listener ${String(name)} ${code.toString()}`),
    ),
  ]);
}

function differences(a: Set<string>, b: Set<string>): string[] {
  return [...a, ...b].filter((item) => a.has(item) !== b.has(item));
}

/** Tells whether the project's code has left something in the process that the next test could see. */
export class Leftovers {
  readonly #before = processState();
  readonly #ignored = new Set<string>();

  /** What changes while a library of Kraken's own loads is not the project's doing. */
  async ignoreChangesBy<T>(load: () => Promise<T>): Promise<T> {
    const before = processState();
    const loaded = await load();
    for (const item of differences(before, processState())) this.#ignored.add(item);
    return loaded;
  }

  /** Gives what the last steps left running, such as a check that was not awaited, a moment in which to fail. */
  async settle(): Promise<void> {
    for (let waited = 0; waited < LONGEST_SETTLING && isBusy(); waited += SETTLING_STEP)
      await delay(SETTLING_STEP);
  }

  /** A global, a variable, a listener, a timer, a socket or a child process. */
  exist(): boolean {
    const changed = differences(this.#before, processState()).some((item) => !this.#ignored.has(item));
    return changed || isBusy();
  }
}
