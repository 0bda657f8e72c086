import { expect, test } from 'vitest';
import { fixedTextsIn, withMadeUpTexts } from '../../dist/cli/prompt/fixed-texts.js';

const script = (...texts) => ({ steps: texts.map((text) => ({ text, argument: [], passwords: [] })) });

test.each([
  ['hello', 'I see the text "hello"', 'string_1', 'I see the text "$$string_1"'],
  ['bye now', 'I should see "bye" in the "Log"', 'string_1', 'I should see "$$string_1" in the "Log"'],
  [
    'hello',
    'the "hello!" element should contain "Ana: hello"',
    'string_1',
    'the "hello!" element should contain "Ana: <$$string_1>"',
  ],
  ['ana@example.com', 'I should see "ana@example.com"', 'email_1', 'I should see "$$email_1"'],
  ['https://example.com/a', 'I should see "https://example.com/a"', 'url_1', 'I should see "$$url_1"'],
  ['1250', 'I should see "Total: 1250"', 'number_1', 'I should see "Total: <$$number_1>"'],
])('typing %s before %s can be replaced by a %s', (typed, check, id, expected) => {
  const given = script(`I fill in "Field" with "${typed}"`, check);
  expect(given.steps.map(withMadeUpTexts(given, fixedTextsIn(given))).map(({ text }) => text)).toEqual([
    `I fill in "Field" with "$${id}"`,
    expected,
  ]);
});

test('a text that no step checks is left alone', () => {
  expect(fixedTextsIn(script('I enter text "hello"', 'I should see "Sent" in the "hello"'))).toEqual([]);
});

test("a made-up text takes a free number, and leaves the field's name alone", () => {
  const given = script('I enter text "$string_1"', 'I fill in "Note" with "Note"', 'I should see "Note"');
  expect(given.steps.map(withMadeUpTexts(given, ['Note'])).map(({ text }) => text)).toEqual([
    'I enter text "$string_1"',
    'I fill in "Note" with "$string_2"',
    'I should see "$$string_2"',
  ]);
});
