import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StepError } from '../../dist/common/errors/step-errors.js';
import { parseMessage, serializeMessage } from '../../dist/signals/message.js';
import { Properties } from '../../dist/values/properties.js';
import { UserValues } from '../../dist/values/user-values.js';

const OPTIONS = { seed: 1, numRuns: 1000 };
const PIECES = [
  '$',
  '$$',
  '<',
  '>',
  '\\',
  '.',
  '_1',
  ':',
  'v:',
  'g:',
  'd:',
  'name',
  'person',
  'KEY',
  'constructor',
  '__proto__',
  'toString',
  '${1}',
  '$&',
  ' ',
];
const written = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''));

const valuesWith = (KEY) =>
  new UserValues({ seed: 1, test: 'a', user: 1 }, new Properties({ files: [{ KEY }], variables: {} }, 1), {
    publish: () => undefined,
    await: () => Promise.reject(new StepError('nobody makes it')),
  });

test('any text gives a plain value or a clear error', () =>
  fc.assert(
    fc.asyncProperty(written, async (text) => {
      const result = await valuesWith('x')
        .resolve(text)
        .catch((error) => error);
      expect(typeof result === 'string' || result instanceof StepError, String(result)).toBe(true);
    }),
    OPTIONS,
  ));

test('a value is never read again, or run', () =>
  fc.assert(
    fc.asyncProperty(written, async (value) => {
      const values = valuesWith(value);
      values.store('kept', value);
      expect(await values.resolve('[<KEY>|<$$kept>]')).toBe(`[${value}|${value}]`);
    }),
    OPTIONS,
  ));

test('an inbox file is a whole letter or none', () =>
  fc.assert(
    fc.property(
      fc.string({ unit: 'binary' }),
      fc.jsonValue(),
      fc.nat(),
      fc.json(),
      (text, payload, cut, other) => {
        const content = serializeMessage({ kind: 'signal', from: 1, text, payload });
        expect(serializeMessage(parseMessage('a', content))).toBe(content);
        expect(parseMessage('a', content.slice(0, cut % content.length))).toBeUndefined();
        expect(parseMessage('a', other)?.text ?? '').toBeTypeOf('string');
      },
    ),
    OPTIONS,
  ));
