import { cpSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { feature, Project, steps } from '../support/project.js';
import { runScenarios } from '../support/scenarios.js';
import { site } from '../support/site.js';

const MARKUP = '</script><img src=x onerror=document.title=1>';

let subject;

/** A run with a failure, a pass and a deadlock, moved away from its project. */
async function makeReport() {
  const url = await site({
    '/': '<title>Shop</title><button onclick="console.error(`out of stock`); fetch(`/pay`)">Buy</button>',
  });
  const project = new Project({
    'kraken.config.json': {
      baseUrl: url,
      waitTimeout: 500,
      precheck: false,
      teams: [
        { name: 'Storefront', urls: ['/'] },
        { name: 'Payments', requests: ['/pay'] },
      ],
    },
    'features/a.feature': feature(
      {
        '1 api': [
          'I take notes',
          'I send a signal to user 2 containing "read"',
          'I send a signal to user 2 containing "spare"',
          'I wait for all users at "end"',
        ],
        '2 api': ['I wait for a signal containing "read"', 'I wait for all users at "end"'],
      },
      `Passes ${MARKUP}`,
    ),
    'features/b.feature': feature(
      {
        '1 web': ['I navigate to page "/"', 'I wait for a signal containing "paid"'],
        '2 web': ['I navigate to page "/"', 'I click "Buy"', 'I should see "Thank you"'],
      },
      'Checkout',
    ),
    'features/c.feature': feature(
      { '1 api': ['I wait for any signal'], '2 api': ['I wait for any signal'] },
      'Stuck',
    ),
    'features/api/steps.js': steps(`When('I take notes', function () {
      this.notes.text('${MARKUP}'); this.notes.value('Order', 17); this.notes.json('Cart', { milk: 2 });
      this.notes.table('Prices', [{ item: 'eggs', price: 3 }]); this.notes.link('Trap', 'javascript:alert(1)');
    });`),
  });
  subject = await project.run();
  const elsewhere = new Project();
  cpSync(project.path(subject.folder), elsewhere.path('moved #1'), { recursive: true });
  rmSync(project.path('reports'), { recursive: true });
  return pathToFileURL(elsewhere.path('moved #1/index.html')).href;
}

const open = 'I navigate to page "<REPORT>"';
const openTest = (number) => [open, `I click ".tests li:nth-child(${number}) a"`];
const inBothThemes = [
  'the page should be accessible',
  'I click "Light / dark"',
  'the page should be accessible',
];

runScenarios(
  'web',
  [
    [
      open,
      'I should see "2 failed, 1 passed"',
      'there is element ".tests li:last-child" with value "t:Passes"',
      ...inBothThemes,
    ],
    [
      open,
      'I fill in "Search" with "payments"',
      'there are "1" ".tests li" elements',
      'I should see "Checkout"',
    ],
    [open, 'I click "1 passed"', 'I should not see "Checkout"', `I should see "${MARKUP}"`],
    [
      ...openTest(1),
      'there is element "(//*[contains(@class, \'failure\')])[1]" with value "t:user 2"',
      'I should see "blocked"',
      'I should see "Payments"',
      'I should see "out of stock"',
      'I should see "/pay"',
      '2 pictures have loaded',
      ...inBothThemes,
    ],
    [
      ...openTest(1),
      'I focus ".lane:nth-of-type(3) .bar[tabindex=\'0\']"',
      'I press the "arrow left" key',
      'there is element ".details" with value "t:I click"',
      'I focus "[type=range]"',
      'I press the "Home" key',
      'there are "0" ".screen img" elements',
      'I click "Play"',
      '2 pictures have loaded',
    ],
    [
      ...openTest(2),
      'I should see "user 2, line 7: waits for any signal"',
      'there are "2" ".bar .wait" elements',
      ...inBothThemes,
    ],
    [
      ...openTest(3),
      'the "line.signal:not(.unread)" element is present',
      'the "line.checkpoint" element is present',
      'I should see "Never read: \\"spare\\""',
      'I click ".tabs button:first-child"',
      'there is element ".details" with value "r:<\\/script><img.*Order.*17.*milk.*eggs.*Trap"',
      'the "img, [href^=javascript]" element is not present',
      'the title should be "t:Kraken report"',
      'the page should be accessible',
    ],
  ],
  async () => ({
    files: {
      'properties.json': { REPORT: await makeReport() },
      'features/web/steps.js': steps(`When('I focus {string}', function (selector) {
          return this.driver.execute((css) => document.querySelector(css).focus(), selector);
        });
        Then('{int} pictures have loaded', function (amount) {
          return this.driver.waitUntil(async () => amount === await this.driver.execute(() => [...document.querySelectorAll('.screen img')].filter((image) => image.naturalWidth > 0).length));
        });`),
    },
  }),
);

test('the console and the summary name the likeliest team, with the evidence', () => {
  const [{ owner }] = subject.test('Checkout').users[1].failures;
  expect(owner).toEqual({ team: 'Payments', evidence: [expect.stringMatching(/^GET .*\/pay \(status 404/)] });
  expect(subject.stdout).toContain('Payments');
});
