import { StepError } from '../../common/errors/step-errors.js';
import { isJsonObject, type Json } from '../../common/text/json.js';
import type { Actor } from '../step.js';
import { mapInOrder } from '../tables.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Puts quotes around the integers that a JavaScript number would round, such as long ids. */
export function keepDigits(json: string): string {
  if (!/\d{16}/.test(json)) return json;
  return json.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  );
}

export function tryJson(text: string): Json | undefined {
  try {
    return JSON.parse(keepDigits(text)) as Json;
  } catch {
    return undefined;
  }
}

/** Values are filled in after parsing, so that they keep their type and cannot break the JSON. */
export function resolvedJson(actor: Actor, text: string): Promise<Json> {
  const fill = async (value: Json): Promise<Json> => {
    if (typeof value === 'string') return actor.resolve(value);
    if (Array.isArray(value)) return mapInOrder(value, fill);
    return isJsonObject(value)
      ? Object.fromEntries(
          await mapInOrder(Object.entries(value), async ([key, child]) => [key, await fill(child)] as const),
        )
      : value;
  };
  const parsed = tryJson(text);
  if (parsed === undefined)
    throw new StepError(
      'The doc string is not JSON. Put keys and texts in double quotes, and values such as "<KEY>" too.',
    );
  return fill(parsed);
}

/** The first place where they differ. With `partly`, objects may have more keys and lists more items, in any order. */
export function difference(
  actual: Json | undefined,
  expected: Json,
  partly: boolean,
  path = '$',
): string | undefined {
  if (Array.isArray(actual) && Array.isArray(expected)) {
    if (partly)
      return canPair(actual, expected) ? undefined : `${path} lacks one of ${JSON.stringify(expected)}`;
    if (actual.length !== expected.length)
      return `${path} has ${actual.length} items, not ${expected.length}`;
    return expected
      .map((item, index) => difference(actual[index], item, partly, `${path}[${index}]`))
      .find(Boolean);
  }
  if (isJsonObject(actual) && isJsonObject(expected)) {
    const extra = partly ? undefined : Object.keys(actual).find((key) => !Object.hasOwn(expected, key));
    const differences = Object.entries(expected).map(([key, value]) =>
      difference(Object.hasOwn(actual, key) ? actual[key] : undefined, value, partly, `${path}.${key}`),
    );
    return (
      differences.find(Boolean) ?? (extra === undefined ? undefined : `${path}.${extra} is not expected`)
    );
  }
  return actual === expected
    ? undefined
    : `${path} is ${actual === undefined ? 'missing' : JSON.stringify(actual)}, not ${JSON.stringify(expected)}`;
}

/** Whether each expected item can have an actual one to itself. */
function canPair(actual: Json[], expected: Json[]): boolean {
  const owners = new Map<number, Json>();
  const place = (item: Json, tried: Set<number>): boolean =>
    actual.some((candidate, index) => {
      if (tried.has(index) || difference(candidate, item, true)) return false;
      tried.add(index);
      const owner = owners.get(index);
      return (owner === undefined || place(owner, tried)) && Boolean(owners.set(index, item));
    });
  return expected.every((item) => place(item, new Set()));
}
