import { StepError } from '../errors/step-errors.js';
import { asText, type Json } from '../text/json.js';
import { byLikeness } from '../text/nearest.js';
import { quote } from '../text/phrases.js';
import { fakeValue } from './fake.js';
import type { Properties } from './properties.js';
import { deriveSeed, todayOf } from './seed.js';
import { parseValue, PLACEHOLDER } from './syntax.js';

/** How step code reads properties and shares values with the other users of the test. */
export interface Values {
  /** What this text means as a {kraken-string}: `"<KEY>"`, `"$name_1"`, `"$$pin"` and so on. */
  resolve(text: string): Promise<Json>;
  /** Stores a value, which every user of the test can then read as `"$$name"`. */
  store(name: string, value: Json): void;
}

/** The way to the other users' values. */
export interface ValueExchange {
  publish: (name: string, value: Json) => void;
  await: (name: string) => Promise<Json>;
}

export interface ValueScope {
  seed: number;
  test: string;
  user: number;
}

export class UserValues implements Values {
  readonly #own = new Map<string, Json>();
  readonly #draws = new Map<string, number>();

  constructor(
    private readonly scope: ValueScope,
    private readonly properties: Properties,
    private readonly exchange: ValueExchange,
  ) {}

  async resolve(text: string): Promise<Json> {
    const syntax = parseValue(text);
    switch (syntax.type) {
      case 'literal':
        return syntax.text;
      case 'property':
        return this.#property(syntax.key);
      case 'template':
        return text.replace(PLACEHOLDER, (typed, key: string) => {
          const value = this.properties.get(key);
          return value === undefined ? typed : asText(value);
        });
      case 'fake': {
        const value = await fakeValue(syntax, this.nextSeed(syntax.id), todayOf(this.scope.seed));
        this.store(syntax.id, value);
        return value;
      }
      case 'remembered':
        return this.#own.has(syntax.id) ? (this.#own.get(syntax.id) ?? null) : this.exchange.await(syntax.id);
    }
  }

  store(name: string, value: Json): void {
    if (parseValue(`$$${name}`).type !== 'remembered') {
      throw new StepError(
        `A value cannot be stored as ${quote(name)}. Start the name with a letter, such as "pin".`,
      );
    }
    this.#own.set(name, value);
    this.exchange.publish(name, value);
  }

  names(): string[] {
    return [...this.#own.keys()];
  }

  /** The seed for this user's next random thing of this name. Other users and names do not affect it. */
  nextSeed(name: string): number {
    const draw = (this.#draws.get(name) ?? 0) + 1;
    this.#draws.set(name, draw);
    const { seed, test, user } = this.scope;
    return deriveSeed(seed, test, user, name, draw);
  }

  #property(key: string): Json {
    const value = this.properties.get(key);
    if (value !== undefined) return value;
    const [closest] = byLikeness(key, this.properties.keys());
    throw new StepError(
      `There is no property ${quote(key)}.${closest ? ` The nearest is ${quote(closest.text)}.` : ''}\n` +
        `Add it to properties.json, or write "\\<${key}>" for plain text.`,
    );
  }
}
