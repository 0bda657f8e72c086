// A project for each habit of kraken-node's users. The tests run them on Kraken, and
// scripts/compare-kraken-node.js runs them on the real kraken-node.
//
// A case is [feature text, what Kraken's failure says or PASSES, why kraken-node's verdict differs if it does].
import { hooks, OLD_PROJECT } from './old-project.js';

export const PASSES = null;

export const PAGES = {
  '/': `<h1>Home</h1><ul><li>one</li><li>two</li></ul><p id="out"></p><p id="hidden" hidden>secret</p>
    <input id="field" value="old" oninput="out.textContent = value"><input id="off" disabled value="x"><input id="empty">
    <div id="plain">div</div><div id="editor" contenteditable>old</div>
    <button id="ask" onclick="out.textContent = confirm('Sure?')">Ask</button>
    <div style="position:relative"><button id="under" onclick="out.textContent = 'under'">Under</button>
    <div style="position:absolute;inset:0" onclick="out.textContent = 'cover'"></div></div><p id="far" style="margin-top:3000px">far</p>`,
};

const STEPS = 'features/web/step_definitions/step.js';
const stepFile = (
  code,
) => `const { Given, When, Then, BeforeAll, BeforeStep, AfterStep } = require('@cucumber/cucumber');
const assert = require('assert'); const fs = require('fs');\n${code}`;
const scenario = (tags, ...steps) =>
  `${tags}\nScenario: A user\n${steps.map((step) => `  Given ${step}\n`).join('')}`;
const feature = (...scenarios) => `Feature: A habit\n${scenarios.join('')}`;
const alone = (...steps) => feature(scenario('@user1 @web', ...steps));
const HOME = 'I navigate to page "<URL>"';
const PING_PONG = feature(
  scenario(
    '@user1 @web',
    HOME,
    'I send a signal to user 2 containing "ping"',
    'I wait for a signal containing "pong" for 60 seconds',
  ),
  scenario(
    '@user2 @web',
    'I wait for a signal containing "ping" for 60 seconds',
    'I send a signal to user 1 containing "pong"',
  ),
);

/** Checks of the driver, each run as one step on the home page. */
const DRIVER_CHECKS = {
  viewport: 'assert.deepEqual(await d.execute(() => [innerWidth, innerHeight]), [1200, 757]);',
  'window size':
    'await d.setWindowSize(800, 600); await d.waitUntil(async () => (await d.execute(() => innerWidth + "x" + innerHeight)) === "800x600");',
  'array methods': `for (const list of [await d.$$('li'), await (await d.$('ul')).$$('li'), await (await d.$$('ul'))[0].$$('li')]) {
      assert.strictEqual(list.some(() => false), false); assert.strictEqual(list.find(() => false), undefined);
      assert.equal(list.filter(() => true).length, 2); assert.deepEqual(await Promise.all(list.map((item) => item.getText())), ['one', 'two']);
      let seen = 0; list.forEach(() => seen++); assert.equal(seen, 2);
    }
    assert.deepEqual(await d.$$('li').map((item) => item.getText()), ['one', 'two']);`,
  'hidden text': "assert.equal(await d.$('#hidden').getText(), 'secret');",
  contenteditable:
    "await d.$('#editor').setValue('new'); assert.equal(await d.$('#editor').getText(), 'newold');",
  'odd targets':
    "await d.$('#plain').setValue('a'); await d.$('#off').setValue('a'); assert.equal(await d.$('#off').getValue(), '');",
  'odd values': `const field = await d.$('#field');
    await field.setValue(['a', 1]); assert.equal(await field.getValue(), 'a1');
    await field.addValue('Backspace'); assert.equal(await field.getValue(), 'a');
    await field.setValue(undefined); assert.equal(await field.getValue(), '');
    await field.setValue('é 🐙'); assert.equal(await d.$('#out').getText(), 'é 🐙');`,
  'covered click': "await d.$('#under').click(); assert.equal(await d.$('#out').getText(), 'cover');",
  'in the viewport': `assert.deepEqual([await d.$('h1').isDisplayedInViewport(), await d.$('#far').isDisplayedInViewport()], [true, false]);
    await d.$('#far').scrollIntoView(); assert.equal(await d.$('#far').isDisplayedInViewport(), true);`,
  markup:
    "assert.strictEqual(await d.$('#off').getAttribute('disabled'), ''); assert.equal(await d.$('ul').getHTML(false), '<li>one</li><li>two</li>');",
  dialog:
    "await d.$('#ask').click(); assert.equal(await d.getAlertText(), 'Sure?'); await d.acceptAlert(); await d.waitUntil(async () => (await d.$('#out').getText()) === 'true');",
  'an item that is not there':
    "assert.ok((await d.$$('li')).some((item) => item.selector === 'none'), 'no such item');",
  puppeteer: 'await d.getPuppeteer();',
};

export const FIXTURES = {
  'generated World and hooks': {
    files: {
      [STEPS]: stepFile(`
        let count = 0;
        Given('I count to {int}', (expected) => assert.equal(++count, expected));
        Given('the field holds {kraken-string}', async function (text) { assert.equal(await this.driver.$('#empty').getValue(), text); });
        Given('I should see {kraken-string}', async function (text) { assert.equal(await this.driver.$('#out').getText(), text); });
        Given('I use the signal methods', async function () {
          this.driver.writeSignal(this.userId, 'a');
          assert.equal(await this.driver.readSignal('a', 5000), 'a');
          this.driver.writeSignal(this.userId, 'b');
          assert.equal(this.driver.lastSignal(), 'b');
          assert.strictEqual(this.deviceClient.browser, this.driver);
          assert.deepEqual([this.device.model, this.device._type], ['Web', 'WebDevice']);
        });`),
      'features/parked/broken.feature': 'not Gherkin at all',
      'features/web/step_definitions/old/step.js': "throw new Error('parked step files must not load');",
      'features/mobile/step_definitions/step.js': stepFile("Given('I count to {int}', () => assert.fail());"),
    },
    cases: {
      'two users signal each other': [PING_PONG, PASSES],
      'users start anywhere and leave gaps': [
        feature(
          scenario('@user3@web', 'I send a signal to user 7 containing "x"'),
          scenario('@user7 @web', 'I wait for a signal containing "x"'),
        ),
        PASSES,
      ],
      'a signal goes to a user who is not there': [alone('I send a signal to user 2 containing "x"'), PASSES],
      'examples stand under Scenario and hold fakers': [
        `${alone(HOME, 'I click view with selector "#empty"', 'I enter text "<made>"', 'the field holds "<kept>"')}  Examples:\n  | made | kept |\n  | $email_1 | $$email_1 |\n`,
        PASSES,
      ],
      'a module-level variable starts at zero': [
        alone('I count to 1', 'I wait for 1 seconds', 'I count to 2'),
        PASSES,
      ],
      'and again in the next feature': [alone('I count to 1'), PASSES],
      "the driver has kraken-node's signal methods": [alone('I use the signal methods'), PASSES],
      "a project's step beats a new built-in": [alone(HOME, 'I should see "Home"'), "'' == 'Home'"],
      'built-in steps click covers and type into nothing': [
        alone(
          HOME,
          'I enter text "x"',
          'I click first view with selector "#under"',
          'I should see "cover"',
          'I click view with selector "#off"',
        ),
        PASSES,
      ],
      'a missing element fails': [alone(HOME, 'I click view with selector "#none"'), 'Nothing matches'],
      'a missing signal fails': [
        alone('I wait for a signal containing "x" for 1 seconds'),
        'Stopped waiting',
      ],
      'an unknown property fails': [alone('I navigate to page "<NOPE>"'), 'There is no property'],
      'two signals come before the first wait': [
        alone(
          'I send a signal to user 1 containing "a"',
          'I send a signal to user 1 containing "b"',
          'I wait for a signal containing "a" for 2 seconds',
        ),
        PASSES,
        'it loses every signal but the newest',
      ],
      'one signal is waited for twice': [
        alone(
          'I send a signal to user 1 containing "a"',
          'I wait for a signal containing "a"',
          'I wait for a signal containing "a"',
        ),
        'Stopped waiting',
        'it takes an old signal for a new one',
      ],
    },
  },

  'WebdriverIO 7': {
    files: {
      [STEPS]: stepFile(
        Object.entries(DRIVER_CHECKS)
          .map(
            ([name, code]) =>
              `Given('I check ${name}', async function () { const d = this.driver; ${code} });`,
          )
          .join('\n'),
      ),
    },
    cases: {
      ...Object.fromEntries(
        Object.keys(DRIVER_CHECKS).map((name) => [name, [alone(HOME, `I check ${name}`), PASSES]]),
      ),
      'an item that is not there': [alone(HOME, 'I check an item that is not there'), 'no such item'],
      puppeteer: [alone('I check puppeteer'), 'npm install puppeteer-core', 'it came with Puppeteer'],
    },
  },

  'own hooks and files': {
    files: {
      'features/web/support/hooks.js': hooks(
        "new WebClient('chrome', { ignoredByVersion7: true, 'goog:chromeOptions': { args: ['--user-agent=Mine'] } })",
      ),
      [STEPS]: stepFile(`
        const calls = [];
        BeforeAll(() => { calls.push('all'); });
        BeforeStep(() => { calls.push('before'); });
        AfterStep(async function () { calls.push('after'); await this.driver.saveScreenshot('./reports/' + this.testScenarioId + '/screenshots/mine.png'); });
        Given('my hooks have run', async function () {
          assert.deepEqual(calls, ['all', 'before', 'after', 'before']);
          assert.equal(await this.driver.execute(() => navigator.userAgent), 'Mine');
          assert.equal(JSON.parse(fs.readFileSync('reports/' + this.testScenarioId + '/devices.json'))[0].id, this.device.id);
          fs.writeFileSync('reports/' + this.testScenarioId + '/' + this.device.id + '/mine.txt', 'x');
        });`),
    },
    cases: { 'hooks run, and write under reports/': [alone(HOME, 'my hooks have run'), PASSES] },
  },

  'undeclared packages': {
    files: {
      [STEPS]: stepFile(`
        const { faker } = require('@faker-js/faker');
        Given('I use Faker 6', () => {
          assert.match(faker.name.findName('Ada', 'King'), /Ada.*King/);
          assert.match(require('@faker-js/faker').default.name.firstName(), /^\\S+$/);
          assert.equal(faker.datatype.number({ min: 7, max: 7 }), 7);
          assert.match(faker.datatype.uuid(), /^[0-9a-f-]{36}$/);
          assert.equal(faker.datatype.string(5).length, 5);
          assert.match(faker.random.alphaNumeric(12), /^[a-z0-9]{12}$/);
          assert.match(faker.random.alpha({ count: 3, upcase: true }), /^[A-Z]{3}$/);
          assert.equal(faker.random.arrayElement(['x']), 'x');
          assert.equal(faker.internet.password(9).length, 9);
          assert.match(faker.internet.email('a', 'b', 'c.org'), /@c\\.org$/);
          assert.match(faker.phone.phoneNumber('##-##'), /^\\d\\d-\\d\\d$/);
          assert.ok(faker.date.past(1) < new Date() && faker.address.city() && faker.lorem.words(2) && faker.internet.userName());
          faker.seed(1); const first = faker.random.word(); faker.seed(1); assert.equal(faker.random.word(), first);
        });`),
    },
    cases: { 'Faker has the names of version 6': [alone('I use Faker 6'), PASSES] },
  },

  "a project's own Faker": {
    files: {
      'node_modules/@faker-js/faker/index.js': "exports.faker = 'mine';",
      [STEPS]: stepFile(
        "Given('Faker is mine', () => assert.equal(require('@faker-js/faker').faker, 'mine'));",
      ),
    },
    cases: { wins: [alone('Faker is mine'), PASSES] },
  },

  'a subclass of Client': {
    files: {
      'features/web/support/own-client.js': `const { Client } = require('kraken-node');
        const { remote } = require('webdriverio');
        module.exports = class extends Client {
          async start() {
            this.createInbox();
            this.browser = await remote({ logLevel: 'error', capabilities: { browserName: 'chrome' } }, (client) =>
              Object.assign(client, { readSignal: this.readSignal.bind(this), writeSignal: this.writeSignal.bind(this), lastSignal: this.inboxLastSignal.bind(this) }));
            return this.browser;
          }
          async stop() { this.deleteInbox(); await this.browser.deleteSession(); }
        };`,
      'features/web/support/hooks.js': hooks(
        "this.userId === 1 ? new OwnClient(this.userId) : new WebClient('chrome', {}, this.userId)",
        "const OwnClient = require('./own-client'); const { WebClient } = require('kraken-node');",
      ),
      [STEPS]: stepFile(
        `Given('I check array methods', async function () { const d = this.driver; ${DRIVER_CHECKS['array methods']} });`,
      ),
    },
    cases: {
      'signals a user of WebClient': [PING_PONG, PASSES],
      'behaves as version 7': [alone(HOME, 'I check array methods'), PASSES],
    },
  },

  'independent users packed into one file': {
    files: {},
    cases: {
      'twenty pass': [
        feature(
          ...Array.from({ length: 20 }, (_, index) =>
            scenario(`@user${index + 1} @web`, HOME, 'I click view with selector "#field"'),
          ),
        ),
        PASSES,
        'its first hooks time out while it starts the later users',
      ],
    },
  },
};

/** A fixture's files, with the named cases as features. */
export function projectFiles({ files, cases }, url, names = Object.keys(cases)) {
  const features = names.map((name, index) => [
    `features/${String(index).padStart(2, '0')}.feature`,
    cases[name][0].replace('A habit', name),
  ]);
  return {
    ...OLD_PROJECT,
    'properties.json': JSON.stringify({ URL: url }),
    ...files,
    ...Object.fromEntries(features),
  };
}
