import { expect, test } from 'vitest';
import { fixedTextsIn, withMadeUpTexts } from '../../dist/cli/prompt/fixed-texts.js';

const script = (...texts) => ({ steps: texts.map((text) => ({ text, argument: [], passwords: [] })) });

test.each([
  ['hello', 'I see the text "hello"', [true]],
  ['bye now', 'I should see "bye"', [false]],
  ['ana@example.com', 'I should see "ana@example.com"', [false]],
  ['1250', 'I should see "1250"', [false]],
  ['hello', 'I should see "Sent"', []],
])('typing %s before %s can be replaced: %j', (typed, check, expected) => {
  const found = fixedTextsIn(script(`I fill in "Field" with "${typed}"`, check));
  expect(found.map(({ isReplaceable }) => isReplaceable)).toEqual(expected);
});

test("a made-up text takes a free number, and leaves the field's name alone", () => {
  const given = script('I enter text "$string_1"', 'I fill in "Note" with "Note"', 'I should see "Note"');
  expect(given.steps.map(withMadeUpTexts(given, ['Note'])).map(({ text }) => text)).toEqual([
    'I enter text "$string_1"',
    'I fill in "Note" with "$string_2"',
    'I should see "$$string_2"',
  ]);
});
