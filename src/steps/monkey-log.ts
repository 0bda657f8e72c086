import type { Faker } from '@faker-js/faker';
import { StepError } from '../common/errors/step-errors.js';
import { count } from '../common/text/phrases.js';
import { seededFaker } from '../values/fake.js';
import type { Actor } from './step.js';

/** A monkey's random numbers, and the record of what it did, as steps that repeat it. */
export class MonkeyLog {
  readonly #lines: string[] = [];

  private constructor(readonly chance: Faker) {}

  /** The record is saved however `act` ends. */
  static async keep(actor: Actor, events: number, act: (log: MonkeyLog) => Promise<void>): Promise<void> {
    if (events < 1) throw new StepError('A monkey needs at least one event.');
    const log = new MonkeyLog(await seededFaker(actor.values.nextSeed('monkey')));
    try {
      await act(log);
    } finally {
      actor.saveFile('monkey.txt', log.#lines.map((line) => `* ${line}\n`).join(''));
    }
  }

  add(step: string): void {
    this.#lines.push(step);
  }

  failure(what: string): StepError {
    const last = this.#lines.at(-1);
    return new StepError(
      last ? `${what}\nThe monkey's last of ${count(this.#lines.length, 'action')} was: ${last}` : what,
    );
  }
}
