import { fits, type Send, type Wait } from './script.js';

export interface SentSignal {
  send: Send;
  /** Its position among all the signals sent in the test. */
  order: number;
  /** The latest time at which it can have been sent. */
  latest: number;
}

/** Asked whenever a real run could go either way. True takes the signal. */
export type Decide = (wait: Wait) => boolean;

/** One user's unread signals in a simulation. */
export class SimulatedInbox {
  readonly unread = new Set<SentSignal>();
  readonly #byText = new Map<string | undefined, Set<SentSignal>>();
  readonly #passedOver = new Set<SentSignal>();
  /** Senders whose oldest fitting signal was passed over, so that their later ones cannot be taken either. */
  readonly #overtaken = new Set<number>();

  constructor(private readonly isContested: (wait: Wait) => boolean) {}

  /** The current wait has skipped a signal that fits, to try the order in which another sender's comes first. */
  get hasSkippedFittingSignal(): boolean {
    return this.#overtaken.size > 0;
  }

  add(signal: SentSignal): void {
    const { value } = signal.send.text;
    this.unread.add(signal);
    this.#byText.set(value, (this.#byText.get(value) ?? new Set<SentSignal>()).add(signal));
  }

  take(wait: Wait, decide: Decide): SentSignal | undefined {
    const text = wait.regexp ? undefined : wait.text?.value;
    const signals =
      text === undefined ? this.unread : inOrder(this.#byText.get(text), this.#byText.get(undefined));
    for (const signal of signals) {
      const fit = fits(wait, signal.send);
      if (fit === 'no' || this.#passedOver.has(signal) || this.#overtaken.has(signal.send.user)) continue;
      if ((fit === 'yes' && !this.isContested(wait)) || decide(wait)) {
        this.unread.delete(signal);
        this.#byText.get(signal.send.text.value)?.delete(signal);
        if (this.#passedOver.size > 0) [this.#passedOver, this.#overtaken].forEach((set) => set.clear());
        return signal;
      }
      this.#passedOver.add(signal);
      if (fit === 'yes') this.#overtaken.add(signal.send.user);
    }
    return undefined;
  }
}

function* inOrder(some: Iterable<SentSignal> = [], others: Iterable<SentSignal> = []): Generator<SentSignal> {
  const rest = others[Symbol.iterator]();
  let other = rest.next();
  for (const signal of some) {
    for (; !other.done && other.value.order < signal.order; other = rest.next()) yield other.value;
    yield signal;
  }
  for (; !other.done; other = rest.next()) yield other.value;
}
