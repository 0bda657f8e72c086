import { AsyncLocalStorage } from 'node:async_hooks';

const current = new AsyncLocalStorage<Suspension>();

/** The suspension that covers the running code. Steps from the prompt have none, and so go on during one. */
export function currentSuspension(): Suspension | undefined {
  return current.getStore();
}

/** Stops a user's scenario and its time limits while the prompt is open. */
export class Suspension {
  /** When it last ended. */
  endedAt = 0;
  #isOn = false;
  readonly #waiting: (() => void)[] = [];

  get isOn(): boolean {
    return this.#isOn;
  }

  /** The scenario has got to a point at which it stops. */
  get hasTakenEffect(): boolean {
    return this.#waiting.length > 0;
  }

  cover<T>(work: () => T): T {
    return current.run(this, work);
  }

  begin(): void {
    this.#isOn = true;
  }

  end(): void {
    [this.#isOn, this.endedAt] = [false, Date.now()];
    for (const goOn of this.#waiting.splice(0)) goOn();
  }

  /** Gives the milliseconds for which it waited. */
  async wait(): Promise<number> {
    if (!this.#isOn) return 0;
    const start = Date.now();
    await new Promise<void>((goOn) => this.#waiting.push(goOn));
    return Date.now() - start;
  }
}
