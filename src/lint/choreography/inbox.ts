import { fits, type Send, type Wait } from './script.js';

export interface Letter {
  send: Send;
  /** Its place among all the letters of the test. */
  order: number;
  /** The latest time at which it can have been sent. */
  latest: number;
}

/** Asked whenever a real run could go either way. True takes the letter. */
export type Decide = (wait: Wait) => boolean;

/** One user's unread signals, on paper. */
export class PaperInbox {
  readonly unread = new Set<Letter>();
  readonly #byText = new Map<string | undefined, Set<Letter>>();
  readonly #passedOver = new Set<Letter>();
  /** Senders whose oldest fitting letter was passed over, so that their later ones cannot be taken either. */
  readonly #overtaken = new Set<number>();

  constructor(private readonly isContested: (wait: Wait) => boolean) {}

  /** The current wait has let a fitting letter lie, in the hope of another sender's. */
  get isHoldingOut(): boolean {
    return this.#overtaken.size > 0;
  }

  add(letter: Letter): void {
    const { value } = letter.send.text;
    this.unread.add(letter);
    this.#byText.set(value, (this.#byText.get(value) ?? new Set<Letter>()).add(letter));
  }

  take(wait: Wait, decide: Decide): Letter | undefined {
    const text = wait.regexp ? undefined : wait.text?.value;
    const letters =
      text === undefined ? this.unread : inOrder(this.#byText.get(text), this.#byText.get(undefined));
    for (const letter of letters) {
      const fit = fits(wait, letter.send);
      if (fit === 'no' || this.#passedOver.has(letter) || this.#overtaken.has(letter.send.user)) continue;
      if ((fit === 'yes' && !this.isContested(wait)) || decide(wait)) {
        this.unread.delete(letter);
        this.#byText.get(letter.send.text.value)?.delete(letter);
        if (this.#passedOver.size > 0) [this.#passedOver, this.#overtaken].forEach((set) => set.clear());
        return letter;
      }
      this.#passedOver.add(letter);
      if (fit === 'yes') this.#overtaken.add(letter.send.user);
    }
    return undefined;
  }
}

function* inOrder(some: Iterable<Letter> = [], others: Iterable<Letter> = []): Generator<Letter> {
  const rest = others[Symbol.iterator]();
  let other = rest.next();
  for (const letter of some) {
    for (; !other.done && other.value.order < letter.order; other = rest.next()) yield other.value;
    yield letter;
  }
  for (; !other.done; other = rest.next()) yield other.value;
}
