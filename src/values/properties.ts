import { isJsonObject, type Json, type JsonObject } from '../common/text/json.js';
import type { PropertySources } from '../protocol/settings.js';

export const PROPERTY_VARIABLE = 'KRAKEN_PROPERTY_';
const USER_SECTION = /^@user(\d+)$/i;

export function propertyVariables(env: NodeJS.ProcessEnv): Record<string, string> {
  return Object.fromEntries(
    Object.entries(env)
      .filter(([name]) => name.startsWith(PROPERTY_VARIABLE))
      .map(([name, value = '']) => [name.slice(PROPERTY_VARIABLE.length), value]),
  );
}

/** `admin.password` is set by `KRAKEN_PROPERTY_ADMIN_PASSWORD`. */
export function variableKey(key: string): string {
  return key.replace(/[^\p{L}\p{N}]/gu, '_').toUpperCase();
}

/** Every value in an object, the nested ones too, with its dotted path. */
export function* entriesInDepth(value: Json, prefix = ''): Generator<[path: string, value: Json]> {
  if (typeof value !== 'object' || value === null) return;
  for (const [key, child] of Object.entries(value)) {
    yield [prefix + key, child];
    yield* entriesInDepth(child, `${prefix}${key}.`);
  }
}

/** The properties as one user sees them. */
export class Properties {
  readonly #values = new Map<string, Json>();
  readonly #variables: Map<string, string>;

  constructor({ files, variables }: PropertySources, user: number) {
    this.#variables = new Map(Object.entries(variables));
    for (const file of files) {
      const entries = Object.entries(file);
      this.#add(Object.fromEntries(entries.filter(([key]) => !USER_SECTION.test(key))));
      const own = entries.find(([key]) => Number(USER_SECTION.exec(key)?.[1]) === user)?.[1];
      if (isJsonObject(own)) this.#add(own);
    }
  }

  get(key: string): Json | undefined {
    const stored = this.#values.get(key);
    const variable = this.#variables.get(key) ?? this.#variables.get(variableKey(key));
    return variable === undefined ? stored : inTypeOf(stored, variable);
  }

  keys(): string[] {
    return [...this.#values.keys(), ...this.#variables.keys()];
  }

  #add(layer: JsonObject): void {
    // Flat keys go in last, so that "a.b" beats the b inside a.
    for (const [key, value] of [...entriesInDepth(layer), ...Object.entries(layer)])
      this.#values.set(key, value);
  }
}

/** A variable is text, unless it overrides a number, boolean, list or object and reads as one. */
function inTypeOf(overridden: Json | undefined, text: string): Json {
  if (overridden === undefined || typeof overridden === 'string') return text;
  try {
    const parsed = JSON.parse(text) as Json;
    return typeof parsed === typeof overridden ? parsed : text;
  } catch {
    return text;
  }
}
