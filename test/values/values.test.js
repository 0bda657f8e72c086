import { describe, expect, test } from 'vitest';
import { Properties, propertyVariables } from '../../dist/values/properties.js';
import { masker, secretValues } from '../../dist/values/secrets.js';
import { newSeed } from '../../dist/values/seed.js';
import { UserValues } from '../../dist/values/user-values.js';

const file = {
  URL: 'http://app',
  PORT: 80,
  ON: false,
  'a.b': 'flat',
  a: { b: 'nested', c: [7] },
  NAME: 'all',
  RAW: '$name_1 <URL>',
  '@user2': { NAME: 'two' },
};

function valuesOf({ user = 1, seed = 1, files = [file], env = {} } = {}) {
  const properties = new Properties({ files, variables: propertyVariables(env) }, user);
  return new UserValues({ seed, test: 't', user }, properties, {
    publish() {},
    await: async ([name]) => [name, `shared ${name}`],
  });
}

describe('properties', () => {
  test.each([
    ['<PORT>', 80],
    ['<ON>', false],
    ['<a.b>', 'flat'],
    ['<a.c.0>', 7],
    ['<RAW>', '$name_1 <URL>'],
    ['<URL>:<PORT>/<b>x</b><constructor>', 'http://app:80/<b>x</b><constructor>'],
    ['\\<PORT>', '<PORT>'],
    ['$5.00', '$5.00'],
    ['$$', '$$'],
    ['\\$name_1', '$name_1'],
    ['$$pin', 'shared pin'],
  ])('%s is %j', async (text, value) => expect(await valuesOf().resolve(text)).toEqual(value));

  test("a user's section, a later file and a variable override, in that order", async () => {
    expect(await valuesOf({ user: 2 }).resolve('<NAME>')).toBe('two');
    expect(await valuesOf({ user: 2, files: [file, { NAME: 'later' }] }).resolve('<NAME> <PORT>')).toBe(
      'later 80',
    );
    const values = valuesOf({
      user: 2,
      env: { KRAKEN_PROPERTY_NAME: '007', KRAKEN_PROPERTY_PORT: '81', KRAKEN_PROPERTY_A_B: 'env' },
    });
    expect(await Promise.all(['<NAME>', '<PORT>', '<a.b>'].map((text) => values.resolve(text)))).toEqual([
      '007',
      81,
      'env',
    ]);
  });

  test('an unknown key names the nearest', async () => {
    await expect(valuesOf().resolve('<PROT>')).rejects.toThrow(
      'There is no property "PROT". The nearest is "PORT".',
    );
  });
});

describe('fake values', () => {
  test.each([
    ['$name_1', /^\p{Lu}\S+$/u],
    ['$number_1', /^\d+$/],
    ['$email_admin', /^\S+@\S+$/],
    ['$string', /^\w{10}$/],
    ['$date_1', /^\w{3} \w{3} \d\d \d{4}$/],
    ['$url_1', /^https?:\/\//],
    ['$string.uuid_1', /^[\da-f-]{36}$/],
    ['$person.lastName_1', /^\p{Lu}/u],
  ])('%s is made and remembered', async (text, shape) => {
    const values = valuesOf();
    const value = await values.resolve(text);
    expect(value).toMatch(shape);
    expect(await values.resolve(`$${text}`)).toBe(value);
  });

  test('a value depends on the seed, the user and the draw, and on nothing drawn before', async () => {
    const first = await valuesOf().resolve('$string_1');
    const busy = valuesOf();
    await busy.resolve('$string_2');
    expect(await busy.resolve('$string_1')).toBe(first);
    const others = [busy, valuesOf({ seed: 2 }), valuesOf({ user: 2 })];
    for (const values of others) expect(await values.resolve('$string_1')).not.toBe(first);
  });

  test('dates count from the day that the seed was made', async () => {
    const date = await valuesOf({ seed: newSeed(new Date('2040-05-06')) }).resolve('$date.soon_1');
    expect(date).toMatch(/^2040-05-0[67]/);
  });

  test.each([
    ['$nmae_1', 'Did you mean "name"?'],
    ['$person.lastname_1', 'Did you mean "lastName"?'],
    ['$person.constructor_1', 'has no method "constructor"'],
    ['$helpers.arrayElement_1', 'cannot be made without arguments'],
  ])('%s is refused', (text, message) => expect(valuesOf().resolve(text)).rejects.toThrow(message));
});

describe('secrets', () => {
  test('are found by their key, at any depth, or by being listed', () => {
    const files = [
      {
        PASSWORD: 'a',
        db: { apiKey: 'b', host: 'no' },
        tokens: ['c'],
        '@user2': { PIN: 4 },
        PASSENGER: 'no',
      },
    ];
    expect(secretValues({ files, variables: { MY_SECRET: 'e' } }, ['PIN'])).toEqual([
      'a',
      'b',
      'c',
      '4',
      'e',
    ]);
  });

  test('are masked where they were escaped', () => {
    const secret = 'p"w &(d';
    const text = [
      secret,
      JSON.stringify(secret),
      encodeURIComponent(secret),
      new URLSearchParams({ p: secret }),
    ].join(' | ');
    expect(masker([secret, ''])(text)).toBe('*** | "***" | *** | p=***');
  });
});
