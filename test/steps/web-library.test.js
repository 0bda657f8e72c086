import { expect, test } from 'vitest';
import { TOPICS } from '../../dist/steps/all.js';
import { feature, Project } from '../support/project.js';
import { runScenarios, table } from '../support/scenarios.js';
import { site } from '../support/site.js';
import { PAGES } from './web-pages.js';

const [home, form, list] = ['/', '/form', '/list'].map((path) => `I navigate to page "${path}"`);
const says = (text) => `there is element "#out" with value "${text}"`;
const onList = 'I visit the "list" page';
const withDialog = [home, 'I click "Ask"'];
const MISS = 'No element matches';
const BLOCKED = 'A dialog is open';
const PROFILE = [
  'Name | $name_1',
  'Age | 42',
  'Bio | é 🐙',
  'Country | fr',
  'Days | Tue, Wed',
  'Size | Large',
  'Extras | Sugar',
  'Styled | yes',
  'Born | 2001-02-03',
  'Photo | me.txt',
  'Notes | new',
];

const CASES = [
  // Finding things
  [
    home,
    'I click "Save"',
    says('saved'),
    'I click the "Close" element',
    says('closed'),
    'I press "badge"',
    says('badge'),
    'I click "link=Go"',
    says('link'),
    'I click "button=Go"',
    says('button'),
  ],
  [
    home,
    'I click "Inside"',
    says('shadow'),
    `I click "It's \\"x\\" ]"`,
    says('quoted'),
    'I click "#host >>> button"',
    says('shadow'),
    'I click "//span"',
    says('badge'),
  ],
  [home, { 'I click "Svae"': 'The nearest there:\n  button "Save", at ' }],
  [home, { 'I click the "Twin" element': '2 elements match "Twin"' }],
  [home, { 'I press "Off"': '"Off" is disabled' }],
  [home, { 'the "Menu" element is visible': MISS }],
  // Texts
  [
    form,
    'I click "Name"',
    'I enter text "Ada"',
    'the "Name" element should contain "da"',
    'the "Name" element should not contain "Bob"',
  ],
  [home, { 'I enter text "x"': 'No element has the focus' }],
  ...['I should see', 'I should see text', 'I see the text'].map((words) => [
    home,
    `${words} "Home"`,
    { [`${words} "Away"`]: 'is not on the screen' },
  ]),
  [home, 'I should not see "Away"', { 'I should not see "Home"': 'is still on the screen' }],
  [home, { 'the "h1" element should contain "Away"': 'does not contain' }],
  [home, { 'the "h1" element should not contain "Home"': 'which contains' }],
  // Pointer and keys
  [
    home,
    'I click the "ghost" element if it is visible',
    'I click the "Close" element if it is visible',
    says('closed'),
  ],
  [home, { 'I click the "Twin" element if it is visible': '2 elements' }],
  [
    home,
    'I hover over "Save"',
    says('hovered'),
    'I double-click "Save"',
    says('twice'),
    'I right-click "Save"',
    says('menu'),
  ],
  ...['I hover over', 'I double-click', 'I right-click', 'I scroll to'].map((step) => [
    home,
    { [`${step} "ghost"`]: 'is hidden' },
  ]),
  [
    home,
    'I drag "Card" onto "Done pile"',
    says('dropped'),
    'I drag "Knob" element and drop over "Slot" element',
    says('moved'),
  ],
  [home, { 'I drag "Card" onto "Nowhere"': MISS }],
  [home, { 'I drag "Nothing" element and drop over "Slot" element': MISS }],
  [
    home,
    'I click "Keys"',
    'I press the "arrow down" key',
    says('ArrowDown'),
    'I press the "Ctrl+b" key',
    says('ctrl b'),
  ],
  [home, { 'I press the "Entre" key': 'Did you mean "Enter"?' }],
  [home, 'I scroll to "Far"', says('scrolled'), 'I scroll to the "Close" element'],
  [home, { 'I scroll to the "Nowhere" element': MISS }],
  ['I navigate to page "/feed"', 'I infinitely scroll to the "Post 3" element'],
  ['I navigate to page "/feed"', { 'I infinitely scroll to the "Post 9" element': 'has stopped growing' }],
  // Page objects
  [
    table('I visit the "order" page with parameters:', 'id | 7', 'tab | a b'),
    'the URL should be "/orders/7?tab=a+b"',
    'there is element "number" with value "No. 7"',
    'my page says 7',
  ],
  [
    home,
    'I click "Order"',
    'the "order" page is displayed',
    'the "number" element is visible',
    'the "plain" page is displayed',
  ],
  [home, { 'the "order" page is displayed': '/orders/:id' }],
  [{ 'I visit the "order" page': 'needs the parameter "id"' }],
  [{ [table('I visit the "ordr" page with parameters:', 'id | 7')]: 'Did you mean "order"?' }],
  [{ 'I visit the "broken" page': 'pages/broken.yaml:3: "send" has no selector' }],
  // Forms
  [
    form,
    table('I fill the "Profile" form with:', ...PROFILE),
    table(
      'the "Profile" form is filled with:',
      'Name | v:name_1',
      ...PROFILE.slice(1),
      'Country | France',
      '#shown, fileUploaded | me.txt',
    ),
  ],
  [form, { [table('I fill the "Profile" form with:', 'Size | Huge')]: 'It has "Small" and "Large"' }],
  [
    form,
    {
      [table('the "Profile" form is filled with:', 'Extras | Sugar')]:
        '"Extras" in the "Profile" holds "Milk", not "Sugar"',
    },
  ],
  [form, { 'I fill the "Profile" form with:': 'This step takes a table' }],
  [
    form,
    'I fill in "Name" with "Ada"',
    says('name Ada'),
    'I clear "Name"',
    says('name'),
    'I select "France" from "Country"',
    'the "Country" field is filled with "France"',
    'I upload "me.txt" to "Photo"',
    'I should see "me.txt"',
  ],
  [form, { 'I fill in "Fixed" with "x"': 'is read-only' }],
  [form, { 'I fill in "Born" with "soon"': 'does not take "soon"' }],
  [form, { 'I clear "Nmae"': 'No field matches' }],
  [form, { 'I select "Italy" from "Country"': 'has no choice "Italy"' }],
  [form, { 'I upload "none.txt" to "Photo"': 'There is no file' }],
  [form, { 'the "Name" field is filled with "new"': 'holds "old"' }],
  [
    form,
    'I check "Sugar"',
    'I check "Sugar"',
    'I uncheck "Milk"',
    'I check "Small"',
    'the "Sugar" element is checked',
    'the "Milk" element is not checked',
  ],
  [form, { 'I check "Stuck"': 'is not checked' }],
  [form, { 'I uncheck "Name"': 'is not a checkbox' }],
  [form, { 'the "Sugar" element is checked': 'is not checked' }],
  [form, { 'the "Milk" element is not checked': 'is checked' }],
  [form, table('the error messages should be displayed:', '#problem | d:errors:required')],
  [
    form,
    { [table('the error messages should be displayed:', '#problem | Name')]: 'shows "Name is required"' },
  ],
  // Elements
  [
    home,
    ...[
      '"Close" element is visible',
      '"ghost" element is not visible',
      '"ghost" element is present',
      '"none" element is not present',
      '"Close" element is enabled',
      '"Off" element is disabled',
    ].map((text) => `the ${text}`),
    'I wait for the "ghost" element to disappear',
    'I wait for "elementToBeClickable" of the "Close" element',
  ],
  [home, { 'the "ghost" element is visible': 'is hidden' }],
  [home, { 'the "Close" element is not visible': 'is still visible' }],
  [home, { 'I wait for the "Close" element to disappear': 'is still visible' }],
  [home, { 'the "none" element is present': MISS }],
  [home, { 'the "ghost" element is not present': 'is still there' }],
  [home, { 'the "Off" element is enabled': 'is disabled' }],
  [home, { 'the "Close" element is disabled': 'is enabled' }],
  [home, { 'I wait for "visibilityOf" of the "ghost" element': 'is hidden' }],
  [
    home,
    ...['t:new', 'r:^\\d', 'r:count', 'f:isClickable', 'attribute:data-testid:t:bad', 'longer:3'].map(
      (matcher) => `there is element "badge" with value "${matcher}"`,
    ),
    'there is no element "badge" with value "3"',
  ],
  ...['t:old', 'r:^new', 'f:isDisabled', 'attribute:id:f:isPresent', 'longer:9'].map((matcher) => [
    home,
    { [`there is element "badge" with value "${matcher}"`]: 'It shows "3 new"' },
  ]),
  [home, 'I store "r:.*" as "wild"', { 'there is element "badge" with value "$$wild"': 'It shows' }],
  [home, { 'there is no element "badge" with value "t:3"': 'is still' }],
  [
    home,
    'I store the "h2" element text as "a" variable',
    'I update the "badge" element text as "a" variable',
    'I store the "badge" element text matched by "(\\d)" as "b" variable',
    'the value "<$$a>/<$$b>" should be "3 new/3"',
  ],
  [home, { 'I store the "#out" element text as "a" variable': 'has no text' }],
  [home, { 'I update the "none" element text as "a" variable': MISS }],
  [home, { 'I store the "badge" element text matched by "x" as "b" variable': 'does not match' }],
  // Lists
  [
    onList,
    'there are "3" "rows" elements',
    'there are "within 2 4" "rows" elements',
    'there are "below 1" ".none" elements',
    'I click the "View" on the first item of "rows" element',
    says('view Ada'),
  ],
  [onList, { 'there are "at least 4" "rows" elements': 'matches 3 elements' }],
  [onList, { 'I click the "Edit" on the first item of "rows" element': MISS }],
  [
    onList,
    table(
      'there are following elements in table "rows":',
      'name | price',
      'Ada | t:9',
      'Bob | r:10$',
      'Cy | f:isVisible',
    ),
  ],
  [
    onList,
    {
      [table('there are following elements in table "rows":', 'name', 'Ada', 'Cy', 'Bob')]:
        'differs in row 2',
    },
  ],
  [onList, { [table('there are following elements in table "rows":', 'name', 'Ada')]: 'has 3 rows, not 1' }],
  [onList, table('there are "equal 3" following elements for element "rows":', 'View | f:isClickable')],
  [
    onList,
    {
      [table('there are "equal 3" following elements for element "rows":', 'name | t:A')]:
        '2 items that the table does not fit',
    },
  ],
  [
    onList,
    table('the element "rows" should have an item with values:', 'name | Bob', 'price | $10'),
    table('the element "rows" should not have an item with values:', 'name | Bob', 'price | $9'),
  ],
  [
    onList,
    {
      [table('the element "rows" should have an item with values:', 'name | Bob', 'price | $9')]:
        'has no such item',
    },
  ],
  [
    onList,
    { [table('the element "rows" should not have an item with values:', 'name | Bob')]: 'has such an item' },
  ],
  [
    onList,
    'every "rows" element should have the same value for element ".unit"',
    'every "rows" element should have the same value for element "name" attribute "lang"',
    '"price" value on the "rows" list is sorted in "ascending" order',
  ],
  [onList, { 'every "rows" element should have the same value for element "name"': 'has different values' }],
  [onList, { 'every ".none" element should have the same value for element "name"': MISS }],
  [
    onList,
    {
      'every "rows" element should have the same value for element "name" attribute "title"':
        'has different values',
    },
  ],
  [
    onList,
    { '"name" value on the "rows" list is sorted in "descending" order': 'is not in descending order' },
  ],
  // Downloads
  [
    onList,
    table('I store table "rows" rows as "shown" with columns:', 'name', 'price'),
    'I store "prices" as "file"',
    'I click "CSV"',
    'the file "v:file.csv" should be downloaded',
    'the file "prices.csv" should contain "Bob;"',
    'the file "prices.csv" contains table data stored under "shown" variable',
  ],
  [
    onList,
    table('I store table "rows" rows as "shown" with columns:', 'name', 'price'),
    'I click "Excel"',
    table('the file "prices.xlsx" contains the rows:', 'Name | Count', 'Ada | 9'),
    { 'the file "prices.xlsx" contains table data stored under "shown" variable': 'lacks this row' },
  ],
  [onList, { [table('I store table "rows" rows as "x" with columns:', '.none')]: 'without such a column' }],
  [list, { 'the file "prices.csv" should be downloaded': 'was not downloaded' }],
  [list, 'I click "CSV"', { 'the file "prices.csv" should contain "Eve"': 'does not contain' }],
  [
    list,
    'I click "CSV"',
    { [table('the file "prices.csv" contains the rows:', 'Bob', 'Ada')]: 'out of order' },
  ],
  // The browser
  [
    home,
    'I click "Order"',
    'the title should be "Order"',
    'I go back',
    'the URL should be "/"',
    'I go forward',
    'the URL should be "t:orders"',
    'I go back',
    'I click "Close"',
    'I reload the page',
    'I should not see "closed"',
  ],
  [home, { 'the URL should be "/x"': 'not "/x"' }],
  [home, { 'the title should be "Hom"': 'The title is "Home"' }],
  [
    ...withDialog,
    'the dialog should say "Name?"',
    'I answer the dialog with "Ada"',
    says('Ada'),
    'I click "Ask"',
    'I dismiss the dialog',
    'I click "Ask"',
    'I accept the dialog',
  ],
  [...withDialog, { 'the dialog should say "Age?"': 'is "Name?"' }],
  ...['I accept the dialog', 'I dismiss the dialog', 'I answer the dialog with "x"'].map((step) => [
    home,
    { [step]: 'No dialog is open' },
  ]),
  ...[
    'I reload the page',
    'I go back',
    'I go forward',
    'I open a new tab',
    'I leave the frame',
    'I delete the cookie "a"',
    'I delete all cookies',
    'I resize the window to 600 by 500',
  ].map((step) => [...withDialog, { [step]: BLOCKED }]),
  [
    home,
    'I click "Elsewhere"',
    'I switch to tab 2',
    'the title should be "Other order"',
    'I open a new tab',
    form,
    'I switch to the "Other order" tab',
    'I close the tab',
    'the title should be "Home"',
    'I switch to tab 2',
    'the title should be "Form"',
  ],
  [home, { 'I switch to tab 2': 'There is no tab 2' }],
  [home, { 'I switch to the "Shop" tab': 'There are "Home"' }],
  [home, { 'I close the tab': 'the only tab' }],
  [
    home,
    'I switch to the "Payment" frame',
    'I click "Pay"',
    'I should see "Paid"',
    'I leave the frame',
    'the "Close" element is visible',
  ],
  [home, { 'I switch to the "Close" frame': 'is not a frame' }],
  [
    home,
    'I set the cookie "a" to "1"',
    'I set the cookie "b" to "2"',
    'I delete the cookie "b"',
    'I reload the page',
    says('a=1'),
    'the cookie "a" should be "1"',
    'I delete all cookies',
    'the cookie "a" should be "f:isNotPresent"',
  ],
  [{ 'I set the cookie "a" to "1"': 'cookie' }],
  [home, { 'the cookie "a" should be "1"': 'is not there' }],
  [home, 'I resize the window to 600 by 500', 'my page is 600 wide'],
  [
    home,
    'I grant the "camera" permission',
    'I grant the "microphone" permission',
    'I click "Call"',
    `${says('tracks 2')} within 20 seconds`,
  ],
  [home, 'I deny the "geolocation" permission', { 'I deny the "camera" permission': 'always allows' }],
  ...['grant', 'deny'].map((verb) => [home, { [`I ${verb} the "telepathy" permission`]: 'cannot be set' }]),
  [
    home,
    'I click "Log in"',
    'I save the login as "../ada"',
    'I delete all cookies',
    'I reload the page',
    'I use the login "../ada"',
    says('sid=1Ada'),
  ],
  [{ 'I save the login as "x"': 'no page of the app is open' }],
  [{ 'I use the login "bob"': 'has been saved' }],
  ['I navigate to page "/orders/7"', 'the page should be accessible'],
  [form, { 'the page should be accessible': 'image-alt' }],
];

const run = runScenarios('web', CASES, async () => ({
  args: ['--base-url', await site(PAGES), '--wait-timeout', '700', '--screenshots', 'off'],
  files: {
    'properties.json': { errors: { required: 'Name is required' }, regexes: { count: '^\\d+ new$' } },
    'data/me.txt': 'me',
    'pages/list.yaml':
      'url: /list\nelements:\n  rows: tr.row\n  name: .name\n  price: { web: .price, mobile: price }',
    'pages/plain.json': { heading: 'h1' },
    'pages/broken.yaml': 'url: /\nelements:\n  send: #send',
    'pages/shop/order.ts':
      "export default class { url = '/orders/:id'; number = '.id'; seven(): number { return 7; } }",
    'features/web/own.js': `const { Then, defineMatcher } = require('kraken-e2e'); const assert = require('assert');
      defineMatcher('longer', (actual, expected) => actual.length > Number(expected));
      Then('my page says {int}', function (number) { assert.equal(this.currentPage.seven(), number); });
      Then('my page is {int} wide', async function (width) { assert.equal(await this.driver.execute(() => innerWidth), width); });`,
  },
}));

test('full Chromium gives a call the camera only when that is granted', async () => {
  const call = (verb, result) => [
    home,
    `I ${verb} the "camera" permission`,
    'I grant the "microphone" permission',
    'I click "Call"',
    says(result),
  ];
  const project = new Project({
    'features/a.feature': feature({
      '1 web': call('grant', 'tracks 2'),
      '2 web': call('deny', 'NotAllowedError'),
    }),
  });
  expect(
    (
      await project.run(['--base-url', await site(PAGES), '--wait-timeout', '20s'], {
        CHROME_PATH: 'chromium',
      })
    ).failures(),
  ).toEqual([]);
});

test('every step of the library has passed and failed here', () => {
  const topics = TOPICS.filter(({ title }) => /^(Web: |Screen: |Page objects|Dialogs)/.test(title));
  expect(run.neverEnded('PASSED', topics)).toEqual([]);
  // These two fail only in Firefox.
  expect(run.neverEnded('FAILED', topics)).toEqual([]);
});
