import type { Faker } from '@faker-js/faker';
import { StepError } from '../common/errors/step-errors.js';
import { asText, type Json } from '../common/text/json.js';
import { valueAt } from '../common/text/json-path.js';
import { byLikeness, didYouMean } from '../common/text/nearest.js';
import { quote } from '../common/text/phrases.js';
import type { Values } from './api.js';
import { fakeValue, seededFaker } from './fake.js';
import type { Properties } from './properties.js';
import { deriveSeed, todayOf } from './seed.js';
import { FAKE_KINDS, parseValue, PLACEHOLDER } from './syntax.js';

/** How values reach the other users, and come from them. */
export interface ValueExchange {
  publish: (name: string, value: Json) => void;
  /** Waits for the first of these names that another user has a value for. */
  await: (names: string[]) => Promise<[name: string, value: Json]>;
}

/** A project's own generator. Use the seeded Faker that it is given, and `--seed` repeats its values. */
export type Generator = (parameter: string | undefined, faker: Faker) => Json | Promise<Json>;

export interface ValueScope {
  seed: number;
  test: string;
  user: number;
}

export class UserValues implements Values {
  readonly generators = new Map<string, Generator>([
    ['stringWithLength', (length, faker) => faker.string.alphanumeric(Number(length ?? 10))],
  ]);
  readonly #own = new Map<string, Json>();
  readonly #draws = new Map<string, number>();

  constructor(
    private readonly scope: ValueScope,
    readonly properties: Properties,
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
        return this.#fill(text);
      case 'generated':
        return this.generate(syntax.name, syntax.parameter);
      case 'fake': {
        const value = await fakeValue(syntax, this.nextSeed(syntax.id), todayOf(this.scope.seed));
        this.store(syntax.id, value);
        return value;
      }
      case 'remembered':
        return this.#recall(syntax.id, text.startsWith('v:'));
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

  /** From a project's generator, a kind of fake value, or a Faker method. */
  async generate(name: string, parameter: string | undefined): Promise<Json> {
    const seed = this.nextSeed(`g:${name}`);
    const own = this.generators.get(name);
    if (own) return own(parameter, await seededFaker(seed));
    const syntax = parseValue(`$${name}`);
    if (syntax.type === 'fake' && (syntax.method ?? syntax.kind === name))
      return fakeValue(syntax, seed, todayOf(this.scope.seed));
    throw new StepError(
      `There is no generator ${quote(name)}. ${didYouMean(name, [...this.generators.keys(), ...FAKE_KINDS]) ?? 'Define it with defineGenerator.'}`,
    );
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

  async #fill(text: string): Promise<string> {
    const filled: string[] = [];
    for (const [typed, key = ''] of text.matchAll(PLACEHOLDER)) {
      const value = /^\$\$[\p{L}_]/u.test(key)
        ? await this.#recall(key.slice(2), false)
        : this.properties.get(key);
      filled.push(value === undefined ? typed : asText(value));
    }
    return text.replace(PLACEHOLDER, () => filled.shift() ?? '');
  }

  /** What follows a dot may be a path into the value or, after `v:`, an ending such as ".zip". */
  async #recall(id: string, takesEnding: boolean): Promise<Json> {
    const names = id.split('.').map((_part, index, parts) => parts.slice(0, parts.length - index).join('.'));
    const own = names.find((name) => this.#own.has(name));
    const [name, value] =
      own === undefined ? await this.exchange.await(names) : [own, this.#own.get(own) ?? null];
    const rest = id.slice(name.length);
    const found =
      rest !== '' && takesEnding && typeof value !== 'object' ? asText(value) + rest : valueAt(value, rest);
    if (found === undefined)
      throw new StepError(
        `The value ${quote(name)} has nothing at ${quote(rest.slice(1))}. It is ${JSON.stringify(value)}.`,
      );
    return found;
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
