// The projects that the benchmark runs. `url` is the chat app's address with a room prefix of its own.
import { copyFileSync, linkSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { OLD_PROJECT } from '../test/compat/old-project.js';

const times = (count, make) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => make(index, String(index).padStart(4, '0'))),
  );
const scenario = (tags, steps) =>
  `${tags}\nScenario: A user\n${steps.map((step) => `  * ${step}\n`).join('')}`;

/** Two users each open the chat, click, type, send and see the other's message, with two signals. */
function conversation(room) {
  const say = (text) => [
    'I click view with selector "#message"',
    `I enter text "${text}"`,
    'I click view with selector "#send"',
  ];
  const open = [`I navigate to page "${room}"`];
  return [
    'Feature: A conversation\n',
    scenario('@user1 @web', [
      ...open,
      ...say('Hello'),
      'I send a signal to user 2 containing "sent"',
      'I wait for a signal containing "replied" for 60 seconds',
      'the chat shows "Welcome"',
    ]),
    scenario('@user2 @web', [
      ...open,
      'I wait for a signal containing "sent" for 60 seconds',
      'the chat shows "Hello"',
      ...say('Welcome'),
      'I send a signal to user 1 containing "replied"',
    ]),
  ].join('');
}

/** As a kraken-node project, which both kraken-node and Kraken run. */
export function conversations(count, url) {
  return {
    ...OLD_PROJECT,
    ...times(count, (_, name) => [`features/${name}.feature`, conversation(`${url}-${name}`)]),
    'features/web/step_definitions/step.js': `require('@cucumber/cucumber').Then('the chat shows {string}', async function (text) {
      await this.driver.waitUntil(async () => (await this.driver.$('#messages').getText()).includes(text));
    });`,
  };
}

function playwrightConfig(executablePath) {
  return {
    'playwright.config.js': `module.exports = { workers: 1, timeout: 0, reporter: [['list'], ['html', { open: 'never' }], ['junit', { outputFile: 'junit.xml' }], ['json', { outputFile: 'results.json' }]],
      use: { viewport: { width: 1200, height: 757 }, launchOptions: { executablePath: ${JSON.stringify(executablePath)}, args: ['--disable-gpu', '--disable-quic'] } } };`,
  };
}

export function playwrightConversations(count, url, executablePath) {
  return {
    ...playwrightConfig(executablePath),
    'chat.spec.js': `const { test, expect } = require('@playwright/test');
      for (let index = 0; index < ${count}; index++) test('conversation ' + index, async ({ browser }, info) => {
        const signal = () => { let send; return Object.assign(new Promise((resolve) => (send = resolve)), { send }); };
        const [sent, replied] = [signal(), signal()];
        const user = async (play) => {
          const page = await (await browser.newContext()).newPage();
          const step = async (action) => { await action; await info.attach('step', { body: await page.screenshot(), contentType: 'image/png' }); };
          const say = async (text) => { await step(page.click('#message')); await step(page.keyboard.type(text)); await step(page.click('#send')); };
          await step(page.goto('${url}-' + index));
          await play(say, (text) => step(expect(page.locator('#messages')).toContainText(text)));
          await page.context().close();
        };
        await Promise.all([
          user(async (say, see) => { await say('Hello'); sent.send(); await replied; await see('Welcome'); }),
          user(async (say, see) => { await sent; await see('Hello'); await say('Welcome'); replied.send(); }),
        ]);
      });`,
  };
}

/** All users open one room. When all are in, each sends a message, and sees the first user's and the last one's. */
export function crowdedRoom(users, url, hasOwnStep = false) {
  const steps = [
    `I navigate to page "${url}"`,
    'I wait for all users at "in"',
    'I fill in "Message" with "Hello from <@user>."',
    hasOwnStep ? 'I send it' : 'I click "Send"',
    'I wait for all users at "sent"',
    'I should see "Hello from 1."',
    `I should see "Hello from ${users}."`,
  ];
  return {
    'features/room.feature': `Feature: A room\n${scenario(`@user1-${users} @web`, steps)}`,
    ...(hasOwnStep && {
      'features/support/steps.js': `require('kraken-e2e').When('I send it', function () { return this.driver.$('#send').click(); });`,
    }),
  };
}

/** The same steps, with no message that goes to another page. The app's work then grows only with the users. */
export function separateRooms(users, url) {
  const [[file, text]] = Object.entries(crowdedRoom(users, `${url}-<@user>`));
  return { [file]: text.replace(/from \d+\./g, 'from <@user>.') };
}

export function playwrightRoom(users, url, executablePath) {
  return {
    ...playwrightConfig(executablePath),
    'room.spec.js': `const { test, expect } = require('@playwright/test');
      test('a room', async ({ browser }) => {
        const pages = await Promise.all(Array.from({ length: ${users} }, async () => (await browser.newContext()).newPage()));
        const all = (play) => Promise.all(pages.map((page, index) => play(page, index + 1)));
        await all((page) => page.goto('${url}'));
        await all(async (page, user) => {
          await page.getByLabel('Message', { exact: true }).fill('Hello from ' + user + '.');
          await page.getByRole('button', { name: 'Send' }).click();
        });
        await all(async (page) => {
          for (const user of [1, ${users}]) await expect(page.getByText('Hello from ' + user + '.')).toBeVisible({ timeout: 60000 });
        });
      });`,
  };
}

/** The same room, for users without a browser. */
export function crowdedApi(users, url) {
  const messages = url.replace('/?', '/messages?');
  const steps = [
    'I wait for all users at "in"',
    `I send a POST request to "${messages}" with JSON:\n    """\n    {"text": "Hello from <@user>."}\n    """`,
    'the response status should be 204',
    'I wait for all users at "sent"',
    `I send a GET request to "${messages}"`,
    `the response body should be "t:Hello from ${users}."`,
  ];
  return { 'features/room.feature': `Feature: A room\n${scenario(`@user1-${users} @api`, steps)}` };
}

/** Signals that go back and forth between two users. */
export function pingPong(hops) {
  const turns = (...steps) => Array.from({ length: hops / 2 }, () => steps).flat();
  const wait = 'I wait for a signal containing "x"';
  const send = (to) => `I send a signal to user ${to} containing "x"`;
  return {
    'features/a.feature': `Feature: Hops\n${scenario('@user1 @api', turns(send(2), wait))}${scenario('@user2 @api', turns(wait, send(1)))}`,
  };
}

export function manyFeatures(count) {
  return times(count, (_, name) => [`features/${name}.feature`, conversation('http://127.0.0.1')]);
}

/** 200 tests of 25 steps, for `addPictures`. */
export function manyPictures() {
  const steps = (count) => Array(count).fill('the value "a" should be "a"');
  const text = `Feature: Pictures\n${scenario('@user1 @api', steps(13))}${scenario('@user2 @api', steps(12))}`;
  return times(200, (_, name) => [`features/${name}.feature`, text]);
}

/** Gives each step in a run's log a picture, which is far quicker than taking them. */
export function addPictures(folder, picture) {
  mkdirSync(join(folder, 'files'), { recursive: true });
  copyFileSync(picture, join(folder, 'files/all.png'));
  const lines = readFileSync(join(folder, 'events.ndjson'), 'utf8').trim().split('\n');
  const ids = new Set();
  const withPictures = lines.flatMap((line, index) => {
    const { envelope, time, attempt, user } = JSON.parse(line);
    for (const { id, pickleStepId } of envelope?.testCase?.testSteps ?? []) if (pickleStepId) ids.add(id);
    const testStepId = envelope?.testStepFinished?.testStepId;
    if (!ids.has(testStepId)) return line;
    const path = `files/${index}.png`;
    linkSync(join(folder, 'files/all.png'), join(folder, path));
    return [JSON.stringify({ type: 'picture', path, testStepId, time, attempt, user }), line];
  });
  writeFileSync(join(folder, 'events.ndjson'), withPictures.join('\n'));
}

/** A table in which each row has a link, a labelled checkbox and a button. */
export function longTable(rows, root) {
  const row = (_, index) =>
    `<tr><td>Invoice ${index + 1}<td><a href="#">Open ${index + 1}</a><td><label><input type=checkbox> Paid</label><td><button>Delete</button>`;
  return {
    'table.html': `<!doctype html><table>${Array.from({ length: rows }, row).join('')}</table>`,
    'features/table.feature': `Feature: Table
      @user1 @web
      Scenario: Finding
        * I navigate to page "${pathToFileURL(join(root, 'table.html'))}"
        * I click "Open ${rows}"
        * I click "Delete" in the "Invoice ${rows / 2}" row
        * I should see "Invoice ${rows - 1}"
        * I should not see "Invoice overdue"`,
  };
}

/** Two folders of 1,000 pictures, in which every `changedEvery`th has a square drawn on it. */
export function pictureFolders(root, picture, changedEvery) {
  const png = PNG.sync.read(readFileSync(picture));
  const window = new PNG({ width: 1280, height: 720 });
  PNG.bitblt(png, window, 0, 0, Math.min(png.width, 1280), Math.min(png.height, 720), 0, 0);
  writeFileSync(join(root, 'plain.png'), PNG.sync.write(window));
  PNG.bitblt(new PNG({ width: 80, height: 80 }), window, 0, 0, 80, 80, 100, 100);
  writeFileSync(join(root, 'changed.png'), PNG.sync.write(window));
  for (const folder of ['before', 'after']) {
    mkdirSync(join(root, folder));
    for (let index = 0; index < 1000; index++)
      linkSync(
        join(root, folder === 'after' && index % changedEvery === 0 ? 'changed.png' : 'plain.png'),
        join(root, folder, `${index}.png`),
      );
  }
}
