import type { Faker } from '@faker-js/faker';
import { StepError } from '../common/errors/step-errors.js';
import { messageOf } from '../common/errors/thrown.js';
import type { Json } from '../common/text/json.js';
import { didYouMean } from '../common/text/nearest.js';
import { listOf, quote } from '../common/text/phrases.js';
import { FAKE_KINDS, type FakeKind, type ValueSyntax } from './syntax.js';

type FakeSyntax = Extract<ValueSyntax, { type: 'fake' }>;

/** Each kind of fake value is a string, as in kraken-node. */
const KINDS: Record<FakeKind, (faker: Faker) => string> = {
  name: (faker) => faker.person.firstName(),
  number: (faker) => String(faker.number.int(99_999)),
  email: (faker) => faker.internet.email(),
  string: (faker) => faker.string.alphanumeric(10),
  date: (faker) => faker.date.between({ from: '1990-01-01', to: '2100-01-01' }).toDateString(),
  url: (faker) => faker.internet.url({ appendSlash: false }),
};

/** A new instance each time, since users of one process draw at once, and the project's code may use Faker too. */
export async function seededFaker(seed: number): Promise<Faker> {
  const { faker: english } = await import('@faker-js/faker/locale/en');
  const faker = new (english.constructor as typeof Faker)({ locale: english.rawDefinitions });
  faker.seed(seed);
  return faker;
}

export async function fakeValue(syntax: FakeSyntax, seed: number, today: Date): Promise<Json> {
  const faker = await seededFaker(seed);
  faker.setDefaultRefDate(today);
  const { id, kind, method } = syntax;
  const modules = modulesOf(faker);
  const module = method && modules.get(method[0]);
  if (method && module) return callMethod(module, method, id);
  if (kind) return KINDS[kind](faker);
  const hint = method
    ? didYouMean(method[0], modules.keys())
    : didYouMean(id.replace(/_\d+$/, ''), FAKE_KINDS);
  throw new StepError(
    `${quote(`$${id}`)} is not a kind of fake value. ${hint ?? ''}`.trim() +
      `\nThe kinds are ${listOf(FAKE_KINDS)}, or a Faker method such as $person.lastName_1. For plain text write "\\$${id}".`,
  );
}

function modulesOf(faker: Faker): Map<string, object> {
  const entries = Object.entries(faker) as [string, unknown][];
  return new Map(
    entries.filter((entry): entry is [string, object] => {
      const [name, value] = entry;
      return typeof value === 'object' && value !== null && !/^_|definitions|core/i.test(name);
    }),
  );
}

function callMethod(module: object, [moduleName, name]: [string, string], id: string): Json {
  // Faker binds its methods onto each module, so own keys are exactly the public ones.
  const methods = new Map(Object.entries(module).filter(([, value]) => typeof value === 'function'));
  const method = methods.get(name) as (() => unknown) | undefined;
  if (!method) {
    const hint = didYouMean(name, methods.keys()) ?? `It has ${listOf([...methods.keys()])}.`;
    throw new StepError(`Faker's ${moduleName} module has no method ${quote(name)}. ${hint}`);
  }
  try {
    const value = method();
    return typeof value === 'bigint' ? String(value) : (JSON.parse(JSON.stringify(value)) as Json);
  } catch (error) {
    throw new StepError(`${quote(`$${id}`)} cannot be made without arguments: ${messageOf(error)}`);
  }
}
