import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { RecordedStep } from '../../protocol/live.js';
import type { LiveTest } from '../../runner/live-test.js';
import { quoteValue } from '../../values/syntax.js';
import { Arrivals, typedTextOf } from './offers.js';
import type { PromptOutput } from './output.js';
import type { Script, WrittenStep } from './script.js';

const LOOK_INTERVAL = 500;

interface Offer {
  user: number;
  step: WrittenStep;
  text: string;
  time: number;
  /** The ids of the step that typed the text, and of the last one when it arrived. */
  typedIn: string;
  after: string | undefined;
}

/** Adds what a person does in the browsers to the script, and offers checks of the texts that reach other users. */
export class Recorder {
  readonly #arrivals = new Arrivals();
  #offers: Offer[] = [];
  #users: number[] = [];

  constructor(
    private readonly test: LiveTest,
    private readonly script: Script,
    private readonly output: PromptOutput,
  ) {}

  /** Gives the users whose browsers can be recorded. It goes on until the signal is aborted. */
  async start(until: AbortSignal): Promise<number[]> {
    const users = this.test.attempt.users.map(({ plan }) => plan);
    this.test.onRecorded = (user, step) => this.#add(user, step);
    const started = await Promise.all(
      users.map(({ id }) => this.test.ask(id, { type: 'record' }).catch(() => false)),
    );
    this.#users = users.filter((_user, index) => started[index]).map(({ id }) => id);
    const withScreens = users.filter(({ platform }) => platform !== 'api');
    if (this.#users.length > 0 && withScreens.length > 1)
      for (const { id } of withScreens) {
        await this.#look(id);
        void this.#watch(id, until);
      }
    return this.#users;
  }

  async flush(): Promise<void> {
    await Promise.allSettled(this.#users.map((user) => this.test.ask(user, { type: 'flush' })));
  }

  noteStep(id: string, user: number, step: WrittenStep, since: number): void {
    const text = typedTextOf(step);
    if (!text) return;
    this.#arrivals.noteTyped(id, user, text, since);
    // Typing is recorded when it ends, and the user's page may have shown it before then.
    this.#offers = this.#offers.filter(
      (offer) => offer.user !== user || offer.time < since || !text.includes(offer.text),
    );
  }

  forget(ids: string[]): void {
    this.#arrivals.forget(ids);
    this.#offers = this.#offers.filter(({ typedIn }) => !ids.includes(typedIn));
  }

  /** Adds each offered check at the place where it held. False if there is none. */
  acceptOffers(): boolean {
    const offers = this.#offers.splice(0);
    for (const { user, step, after } of offers.toReversed())
      this.script.add({ id: randomUUID(), steps: new Map([[user, [step]]]) }, after);
    for (const { user, step } of offers) this.output.recorded(user, step);
    return offers.length > 0;
  }

  #add(user: number, { id, text, replaces, since, password, upload }: RecordedStep): void {
    const step = { text, argument: [], passwords: password === undefined ? [] : [password], upload };
    const isCorrection = this.script.entries.some((entry) => replaces.includes(entry.id));
    this.output.notePasswords(step.passwords);
    this.script.remove(replaces);
    this.forget(replaces);
    this.script.add({ id, steps: new Map([[user, [step]]]) });
    this.noteStep(id, user, step, since);
    this.output.recorded(user, step, isCorrection);
  }

  async #watch(user: number, until: AbortSignal): Promise<void> {
    for (await delay(LOOK_INTERVAL); !until.aborted; await delay(LOOK_INTERVAL))
      await this.#look(user, until);
  }

  async #look(user: number, until?: AbortSignal): Promise<void> {
    const shown = await this.test.ask(user, { type: 'shown-text' }).catch(() => undefined);
    if (shown === undefined || until?.aborted) return;
    for (const { id, text } of this.#arrivals.noteScreen(user, shown)) {
      const step = { text: `I should see ${quoteValue(text)}`, argument: [], passwords: [] };
      this.#offers.push({
        user,
        step,
        text,
        time: Date.now(),
        typedIn: id,
        after: this.script.entries.at(-1)?.id,
      });
      this.output.note(`${quoteValue(text)} has reached user ${user}. Type yes to check that.`);
    }
  }
}
