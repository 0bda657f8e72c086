import type { Json } from '../common/text/json.js';
import type { Answers } from '../protocol/messages.js';

/** Lets a group of users each give a value and get everyone's, as often as their step needs. */
export class Exchanges {
  readonly #waiting = new Map<
    number,
    { users: number[]; group: string; value: Json; answer: (answer: Answers['exchange']) => void }
  >();
  /** Users who are not in a step, and so will give nothing. */
  readonly #absent = new Set<number>();

  submit(user: number, users: number[], value: Json): Promise<Answers['exchange']> {
    return new Promise((answer) => {
      this.#waiting.set(user, { users, group: String(users), value, answer });
      this.#settle();
    });
  }

  notePresence(user: number, isInStep: boolean): void {
    if (isInStep) return void this.#absent.delete(user);
    this.#absent.add(user);
    this.#waiting.delete(user);
    this.#settle();
  }

  #settle(): void {
    for (const [user, { users, group, answer }] of this.#waiting) {
      const isHere = (each: number): boolean => this.#waiting.get(each)?.group === group;
      const absent = users.filter(
        (each) => this.#absent.has(each) || (this.#waiting.has(each) && !isHere(each)),
      );
      if (absent.length > 0) {
        this.#waiting.delete(user);
        answer({ absent });
      } else if (users.every(isHere)) {
        const values = users.map((each) => this.#waiting.get(each)?.value ?? null);
        for (const each of users) {
          this.#waiting.get(each)?.answer({ values });
          this.#waiting.delete(each);
        }
      }
    }
  }
}
