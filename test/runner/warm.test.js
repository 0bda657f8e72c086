import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, test } from 'vitest';
import { OLD_PROJECT } from '../compat/old-project.js';
import { feature, Project, steps, UNCHECKED } from '../support/project.js';
import { site } from '../support/site.js';

/** For each kind of state: code that makes it, and code that gives true while it is there. `d` is the driver. */
const STATE = {
  cookies: [
    "await d.setCookies({ name: 'a', value: '1', httpOnly: true })",
    '(await d.getCookies()).length > 0',
  ],
  'local storage': [
    "await d.execute(() => localStorage.setItem('a', '1'))",
    'd.execute(() => localStorage.length > 0)',
  ],
  'session storage': [
    "await d.execute(() => sessionStorage.setItem('a', '1'))",
    'd.execute(() => sessionStorage.length > 0)',
  ],
  IndexedDB: [
    "await d.execute(() => new Promise((done) => (indexedDB.open('a').onsuccess = () => done())))",
    'd.execute(async () => (await indexedDB.databases()).length > 0)',
  ],
  'service workers': [
    "await d.execute(async () => void (await navigator.serviceWorker.register('/worker.js')))",
    'd.execute(async () => (await navigator.serviceWorker.getRegistrations()).length > 0)',
  ],
  permissions: [
    "await d.setPermissions({ name: 'geolocation' }, 'granted')",
    "d.execute(async () => (await navigator.permissions.query({ name: 'geolocation' })).state === 'granted')",
  ],
  'browser logs': [
    "await d.execute(() => { console.error('old'); })",
    "(await d.getLogs('browser')).some(({ message }) => message.includes('old')) && !(await d.execute(() => console.error('old')))",
  ],
  timeouts: ['await d.setTimeout({ script: 1234 })', '(await d.getTimeouts()).script === 1234'],
  'window size': ['await d.setWindowSize(700, 500)', '(await d.getWindowSize()).width === 700'],
  windows: [
    "await d.execute(() => void window.open('/')); await d.createWindow('tab')",
    '(await d.getWindowHandles()).length > 1',
  ],
  'added commands': [
    "d.addCommand('mine', () => 1); d.addCommand('mine', () => 1, true)",
    "'mine' in d || 'mine' in (await d.$('body'))",
  ],
  'module-level variables': ['variable = true', 'variable'],
};

const code = steps(`let variable = false;
  When('I make state', async function () { const d = this.driver; ${Object.values(STATE)
    .map(([make]) => make)
    .join(';\n')} });
  When('I look as {string}', async function (name) {
    const d = this.driver;
    const seen = { ${Object.entries(STATE)
      .map(([kind, [, look]]) => `${JSON.stringify(kind)}: await (${look})`)
      .join(',\n')} };
    fs.writeFileSync(name + '.json', JSON.stringify({ seen, worker: process.pid, browser: d.capabilities['goog:processID'] }));
  });
  Then('a new tab shares my cookies', async function () {
    const [first, { handle }] = [await this.driver.getWindowHandle(), await this.driver.createWindow('tab')];
    await this.driver.switchToWindow(handle);
    await this.driver.url('/');
    assert.equal((await this.driver.getCookies()).length, 1);
    await this.driver.switchToWindow(first);
  });
  When('I leave a dialog open', function () { return this.driver.execute(() => void setTimeout(() => confirm('?'))).then(() => this.driver.waitUntil(() => this.driver.getAlertText().catch(() => false))); });
  When('I go offline behind its back', function () { return this.driver.setNetworkConditions({ offline: true, latency: 0, throughput: 1 }); });
  When('I leave a global', () => { globalThis.mine = 1; });
  Then('there is no global', () => assert.equal(globalThis.mine, undefined));`);

const home = 'I navigate to page "/"';
const pages = {
  '/': 'Home',
  '/worker.js': (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(''),
};

describe.each([
  ['a warm headless shell', [], {}, true],
  ['a warm full Chromium', [], { CHROME_PATH: 'chromium' }, true],
  ['--isolate', ['--isolate'], {}, false],
])('with %s', (_name, flags, env, isReused) => {
  let first, second, result;
  beforeAll(async () => {
    const project = new Project({
      'features/1.feature': feature({
        '1 web': [
          home,
          'I make state',
          'I look as "first"',
          'a new tab shares my cookies',
          'I leave a dialog open',
        ],
      }),
      'features/2.feature': feature({
        '1 web': [home, 'I look as "second"', 'I go offline behind its back', 'I leave a global'],
      }),
      'features/3.feature': feature({ '1 web': [home, 'I should see "Home"', 'there is no global'] }),
      'features/web/steps.js': code,
    });
    result = await project.run(['--base-url', await site(pages), ...flags], env);
    expect(result.exitCode, result.stdout).toBe(0);
    [first, second] = [project.json('first.json'), project.json('second.json')];
  });

  test.each(Object.keys(STATE))('%s do not carry over', (kind) => {
    expect([first.seen[kind], second.seen[kind]]).toEqual([true, false]);
  });

  test(`the worker and the browser are ${isReused ? 'the same' : 'new'}`, () => {
    expect([first.worker === second.worker, first.browser === second.browser]).toEqual([isReused, isReused]);
  });
});

test.each([
  ['step', 2],
  ['failure', 1],
  ['off', 0],
])('--screenshots %s takes %i', async (when, pictures) => {
  const project = new Project({
    'features/a.feature': feature({
      '1 web': [
        'I navigate to page "about:blank"',
        'I send a signal to user 1 containing "x"',
        'I wait for any signal',
        'I wait for any signal',
      ],
    }),
  });
  const result = await project.run(['--screenshots', when], UNCHECKED);
  expect(result.events().filter(({ type }) => type === 'picture')).toHaveLength(pictures);
});

test("kraken-node's click, which starts during the last step's picture, is not in that picture", async () => {
  const project = new Project({
    ...OLD_PROJECT,
    'features/a.feature': feature({
      '1 web': [
        'my pictures start late',
        `I navigate to page "data:text/html,<button onclick='document.body.style.background = \`red\`'>Go"`,
        'I click view with selector "button"',
      ],
    }),
    'features/web/step_definitions/step.js': steps(`Given('my pictures start late', function () {
      this.driver.overwriteCommand('takeScreenshot', (take) => require('node:timers/promises').setTimeout(500).then(take));
    });`),
  });
  const { events, folder } = await project.run();
  const greenOfCorner = ({ path }) => PNG.sync.read(readFileSync(project.path(`${folder}/${path}`))).data[1];
  expect(
    events()
      .filter(({ type }) => type === 'picture')
      .map(greenOfCorner),
  ).toEqual([255, 255, 0]);
});

test("a user with a local browser does not load Node's undici, which takes a tenth of a worker's start", async () => {
  const project = new Project({
    'features/a.feature': feature({
      '1 web': ['I navigate to page "about:blank"', 'I list what has loaded'],
    }),
    'features/web/steps.js': steps(`Given('I list what has loaded', async function () {
      await this.driver.execute(() => 1);
      fs.writeFileSync('before.json', JSON.stringify(process.moduleLoadList));
      new FormData();
      fs.writeFileSync('after.json', JSON.stringify(process.moduleLoadList));
    });`),
  });
  expect((await project.run()).failures()).toEqual([]);
  expect(['before.json', 'after.json'].map((file) => project.read(file).includes('undici'))).toEqual([
    false,
    true,
  ]);
});
