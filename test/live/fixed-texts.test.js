import { expect, test } from 'vitest';
import { fixedTextsIn, withMadeUpTexts } from '../../dist/cli/prompt/fixed-texts.js';
import { passwordsIn } from '../../dist/cli/prompt/passwords.js';

const script = (...texts) => ({ steps: texts.map((text) => ({ text, argument: [], passwords: [] })) });

const offered = (given) =>
  fixedTextsIn(given).flatMap(({ text, isReplaceable }) => (isReplaceable ? text : []));

test.each([
  [
    'good day',
    'there is element "li" with value "t:good day"',
    'string_1',
    'there is element "li" with value "t:<$$string_1>"',
  ],
  ['hello', 'I see the text "hello"', 'string_1', 'I see the text "$$string_1"'],
  [
    'hello',
    'the "#log" element should contain "Ana: hello"',
    'string_1',
    'the "#log" element should contain "Ana: <$$string_1>"',
  ],
  ['ana@example.com', 'I should see "ana@example.com"', 'email_1', 'I should see "$$email_1"'],
  ['https://example.com/a', 'I should see "https://example.com/a"', 'url_1', 'I should see "$$url_1"'],
  ['1250', 'I should see "Total: 1250"', 'number_1', 'I should see "Total: <$$number_1>"'],
])('typing %s before %s can be replaced by a %s', (typed, check, id, expected) => {
  const given = script(`I fill in "Field" with "${typed}"`, check);
  expect(given.steps.map(withMadeUpTexts(given, offered(given))).map(({ text }) => text)).toEqual([
    `I fill in "Field" with "$${id}"`,
    expected,
  ]);
});

test.each([
  ['I should not see "plan"', 'I enter text "plan"', 'I should see "plan"'],
  ['I enter text "Ana"', 'I should see "Ana says: Ana"'],
  ['I enter text "Posted the parcel"', 'I should see "Posted"'],
  ['I enter text "500"', 'I should see "500"', 'I should not see "Error 500"'],
  ['I enter text "deployment"', 'I should see "deploy"'],
  ['I enter text "7"', 'there is element ".amount" with value "7"'],
  ['I enter "good morning" into input field having id "m"', 'I should see "good morning"'],
  ['I enter text "secret plan"', 'the "//li[contains(.,\'secret\')]" element is not present'],
  ['I enter text "secret plan"', 'I should not see "secret"'],
  ['I enter text "secret plan"', 'I should see "secret plan"', 'there are "0" "secret" elements'],
  [
    'I enter text "secret plan"',
    'I should see "secret plan"',
    'there is element "secret" with value "f:isNotVisible"',
  ],
  ['I enter text "lunch at noon"', 'I should see "Ana says: lunch"'],
  ['I enter text "order 55"', 'there is element "li" with value "r:order \\d+"'],
  ['I enter text "ping"', 'I should see "ping"', 'I enter text "ping"', 'I should see "ping"'],
])('where a made-up value could change the meaning, there is only advice: %s, %s', (...texts) => {
  expect(fixedTextsIn(script(...texts))).toEqual([{ text: expect.any(String), isReplaceable: false }]);
});

test('texts that begin alike, or meet in one check, each get their own value', () => {
  const given = script(
    ...['good day', 'good day all', 'Ana'].map((text) => `I enter text "${text}"`),
    ...['Ana: good day', 'Ben: good day all'].map((text) => `I should see "${text}"`),
  );
  expect(
    given.steps
      .slice(3)
      .map(withMadeUpTexts(given, offered(given)))
      .map(({ text }) => text),
  ).toEqual(['I should see "<$$string_3>: <$$string_1>"', 'I should see "Ben: <$$string_2>"']);
});

test('a negative check of a part keeps the whole, also if that part was typed too, or stands in a table', () => {
  const start = ['I enter text "secret plan"', 'I should see "secret plan"'];
  expect(offered(script(...start))).toEqual(['secret plan']);
  expect(offered(script(...start, 'I enter text "secret"', 'I should not see "secret"'))).not.toContain(
    'secret plan',
  );
  const given = script(...start, 'the element "li" should not have an item with values:');
  given.steps[2].argument = ['| .text | t:secret |'];
  expect(offered(given)).toEqual([]);
});

test("a form's values get advice too, but not its password", () => {
  const given = script('I fill the "#f" form with:', 'I should see "later"', 'I should not see "hunter2"');
  given.steps[0].argument = ['| Message | later |', '| Password | hunter2 |'];
  expect(fixedTextsIn(given)).toEqual([{ text: 'later', isReplaceable: false }]);
});

test('what is entered into a password field that has a text already is a password too', () => {
  const [entered, clicked] = script('I enter text "two"', 'I click "two"').steps;
  expect([passwordsIn(entered, ['onetwo']), passwordsIn(clicked, ['onetwo'])]).toEqual([['two'], []]);
});

test('a text that no step checks is left alone', () => {
  expect(fixedTextsIn(script('I enter text "hello"', 'I should see "Sent"'))).toEqual([]);
});

test("a made-up text takes a free number, and leaves the field's name alone", () => {
  const given = script('I enter text "$string_1"', 'I fill in "Note" with "Note"', 'I should see "Note"');
  expect(given.steps.map(withMadeUpTexts(given, ['Note'])).map(({ text }) => text)).toEqual([
    'I enter text "$string_1"',
    'I fill in "Note" with "$string_2"',
    'I should see "$$string_2"',
  ]);
});
