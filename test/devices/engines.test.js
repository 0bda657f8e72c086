import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../dist/common/processes/free-port.js';
import { enter, liveSite, selfSignedServer, sendText } from '../network/live-site.js';
import { BROWSERS } from '../support/browsers.js';
import { feature, featureFiles, Project, REPOSITORY, steps } from '../support/project.js';
import { site } from '../support/site.js';

const AGENT =
  '<p id=agent></p><script>agent.textContent = /Firefox|Chrome/.exec(navigator.userAgent) ?? "Neither"</script>';

test('Chromium, Firefox and WebKit users are in one chat, and the reports name their browsers', async () => {
  const users = BROWSERS.map((browser, index) => [
    `${index + 1} web @browser:${browser}`,
    [
      ...enter('a'),
      'I wait for all users at "in"',
      ...sendText(`from ${browser}`),
      ...BROWSERS.map((each) => `I should see "socket got from ${each}"`),
    ],
  ]);
  const project = new Project({ 'features/a.feature': feature(Object.fromEntries(users)) });
  const result = await project.run([
    '--base-url',
    `http://127.0.0.1:${await liveSite()}`,
    '--browser',
    'edge',
  ]);
  expect(result.failures()).toEqual([]);
  expect(result.summary.tests[0].users.map(({ browser }) => browser.split(' ')[0])).toEqual([
    'Chrome',
    'Firefox',
    'WebKit',
  ]);
  expect(new Set(result.events().flatMap(({ type, user }) => (type === 'picture' ? user : [])))).toEqual(
    new Set([1, 2, 3]),
  );
});

test('a list of browsers runs each test on each, and a rerun has the same browser and values', async () => {
  const project = new Project({
    'kraken.config.json': { baseUrl: await site({ '/': AGENT }), waitTimeout: 300 },
    'features/a.feature': feature(
      { '1 web': ['I navigate to page "/"', 'I should not see "$name_1"', 'I should see "Chrome"'] },
      'Agent',
    ),
    'features/b.feature': feature({ '1 api': [] }, 'Once'),
  });
  const result = await project.run(['--browser', 'safari, chrome,webkit', '--format', 'json:cucumber.json']);
  expect(result.summary.tests.map(({ name, status }) => `${name} ${status}`)).toEqual([
    'Agent [safari] failed',
    'Once passed',
    'Agent [chrome] passed',
    'Agent [webkit] failed',
  ]);
  expect(result.stdout).toContain('Safari runs only on macOS');
  for (const file of [`${result.folder}/junit.xml`, 'cucumber.json'])
    expect(project.read(file)).toContain('[webkit]');

  const [, , , ...args] = result.summary.rerun.split('\n').at(-1).split(' ');
  const again = await project.run(args);
  const nameIn = ({ events }) => events().findLast(({ written }) => written === '$name_1').value;
  expect(again.summary.tests.map(({ users }) => users[0].browser)).toEqual([
    expect.stringMatching(/^WebKit/),
  ]);
  expect(nameIn(again)).toBe(nameIn(result));
  expect((await project.run(['--last-failed', '--tags', 'not @browser:webkit'])).exitCode).toBe(2);
  expect((await project.run(['--last-failed', '--name', 'Agent'])).failures()).toEqual([
    expect.stringContaining('"Chrome" is not on the screen'),
  ]);
  expect((await project.run(['features/b.feature', '--last-failed'])).stderr).toContain(
    'None of the tests that failed',
  );
});

test.each([
  [
    { '1 web @browser:firefx': [] },
    'a.feature:2: @browser:firefx names no browser\n  Write @browser:firefox.',
  ],
  [{ '1 web @browser:firefox @browser:webkit': [] }, 'more than one browser is named'],
  [
    { '1 web @browser:firefox': [], '1 web @browser:webkit': [] },
    'a.feature:5: user 1 is on webkit here, but on firefox at line 3',
  ],
  [
    { '1 web @browser:safari': [], '2 web @browser:safari': [] },
    'has 2 users on Safari, which allows one session at a time',
  ],
])('%j is refused before the run', async (users, message) => {
  const result = await new Project({ 'features/a.feature': feature(users) }).run();
  expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
});

test.each(['firefox', 'webkit'])(
  'in %s each scenario begins clean, at its viewport, and cookie steps reach the page',
  async (browser) => {
    const page = `<p>Had: [<script>document.write(document.cookie + (localStorage.seen ?? '')); localStorage.seen = 'seen'</script>] at <script>document.write(innerWidth + ' by ' + innerHeight)</script>`;
    const scenario = [
      'I navigate to page "/"',
      'I should see "Had: [] at 800 by 600"',
      'I set the cookie "a" to "1"',
      'I set the cookie "b" to "2"',
      'I delete the cookie "b"',
      'the cookie "a" should be "1"',
      'I open a new tab',
      'I navigate to page "/"',
      'I should see "Had: [a=1seen] at 800 by 600"',
      'I resize the window to 700 by 500',
    ];
    const project = new Project({
      'kraken.config.json': {
        browser,
        baseUrl: await site({ '/': page }),
        viewport: { width: 800, height: 600 },
      },
      'features/a.feature': feature({ '1 web': scenario, '01 web': scenario }),
    });
    expect((await project.run()).failures()).toEqual([]);
    expect((await project.kraken(['doctor'])).stdout).toMatch(
      new RegExp(`✓ ${browser}.*started and opened a page`, 'is'),
    );
    expect(
      (await project.kraken(['devices'], { ANDROID_HOME: '/nowhere', PATH: '/usr/lib/firefox-esr' })).stdout,
    ).toMatch(new RegExp(`^  ${browser} `, 'm'));
  },
);

test("Firefox's console and requests are logged, and a smart wait ends when its page is quiet", async () => {
  const baseUrl = await site({
    '/': `<script>console.warn('careful'); fetch('/slow', { method: 'POST', body: 'question' }).then((answer) => answer.text()).then((text) => document.body.append(text)); fetch('/missing')</script><script>throw new Error('broken')</script><body>`,
    '/slow': (_request, response) =>
      setTimeout(() => response.writeHead(200, { 'content-type': 'text/plain' }).end('answer'), 1500),
  });
  const project = new Project({
    'features/a.feature': feature({
      '1 web': ['I navigate to page "/"', 'I wait for 9999 seconds', 'the answer is there already'],
    }),
    'features/web/a.js': steps(
      `Then('the answer is there already', async function () { assert.equal(await this.driver.$('body').getText(), 'answer'); });`,
    ),
  });
  const result = await project.run(['--browser', 'firefox', '--base-url', baseUrl, '--smart-waits']);
  expect(result.failures()).toEqual([]);
  for (const event of [
    { kind: 'navigation', address: `${baseUrl}/` },
    { kind: 'console', level: 'warning', text: 'careful' },
    { kind: 'console', level: 'error', text: expect.stringContaining('broken') },
    { kind: 'request', address: `${baseUrl}/missing`, failure: 'status 404' },
    { kind: 'traffic', direction: 'sent', text: 'question' },
    { kind: 'traffic', direction: 'received', text: 'answer' },
  ])
    expect(result.events()).toContainEqual(expect.objectContaining(event));
});

test('a cookie that has expired is gone, in each browser', async () => {
  const baseUrl = await site({
    '/': `<body><script>document.cookie = 'sid=abc; max-age=1'; setInterval(() => document.cookie || (document.body.textContent = 'Expired'), 50)</script>`,
  });
  const project = new Project({
    'features/a.feature': feature({
      '1 web': [
        'I navigate to page "/"',
        'I should see "Expired" within 30 seconds',
        'the cookie "sid" should be "abc" within 0 seconds',
      ],
    }),
  });
  const { summary } = await project.run(['--browser', 'chrome,firefox,webkit', '--base-url', baseUrl]);
  expect(summary.tests.map(({ users }) => users[0].failures.map(({ line }) => line))).toEqual([
    [6],
    [6],
    [6],
  ]);
});

test('after a link to a bad certificate, a negative check fails in WebKit too', async () => {
  const address = `https://127.0.0.1:${await liveSite(await selfSignedServer())}`;
  const link = `<a href='${address}'>Go</a>`;
  const after = (html, click) => ({
    '1 web': [
      `I navigate to page "data:text/html,${encodeURIComponent(html)}"`,
      click,
      'I should not see "Error" for 20 seconds',
    ],
  });
  const project = new Project({
    ...featureFiles({
      'By a step': [after(link, 'I click "Go"')],
      'By step code': [after(link, 'I follow the link')],
      'By a protocol command': [after(link, 'I click the link by its id')],
      'By itself': [
        after(
          `${link}<script>setTimeout(() => document.links[0].click(), 1000)</script>`,
          'I wait for 2 seconds',
        ),
      ],
      'While it loads': [
        after(`${link}<script>location = document.links[0].href</script>`, 'I wait for 0 seconds'),
      ],
      'From its load handler': [
        after(
          `${link}<script>onload = () => (location = document.links[0].href)</script>`,
          'I wait for 0 seconds',
        ),
      ],
      'By a refresh': [
        after(`Wait<meta http-equiv=refresh content="0; url=${address}">`, 'I wait for 0 seconds'),
      ],
      'A frame, from outside it': [
        after(
          `<iframe name=inner srcdoc=Old></iframe>${link.replace('<a', '<a target=inner')}`,
          'I click "Go"',
        ),
      ],
      'A frame, by a refresh': [
        after(
          `<iframe srcdoc="Old<meta http-equiv=refresh content='0; url=${address}'>"></iframe>`,
          'I wait for 0 seconds',
        ),
      ],
      'In a frame': [after(`<iframe srcdoc="${link}"></iframe>`, 'I click "Go"')],
    }),
    'features/web/step_definitions/link.js': steps(
      `When('I follow the link', async function () { await (await this.driver.$('a')).click(); });
      When('I click the link by its id', async function () { await this.driver.elementClick((await this.driver.$('a')).elementId); });`,
    ),
  });
  const { summary, failures } = await project.run(['--browser', 'webkit']);
  expect(summary.tests.flatMap(({ name }) => failures(name))).toEqual(
    Array(10).fill(expect.stringMatching(/at 6: .*checked nothing/)),
  );
});

/** The address of a Firefox that Kraken has not started, and so has no BiDi socket of. */
async function remoteFirefox() {
  const port = await freePort();
  const driver = spawn(join(REPOSITORY, 'test/devices/geckodriver/geckodriver.js'), ['--port', port]);
  onTestFinished(() => void driver.kill());
  await once(driver.stdout, 'data');
  return `http://127.0.0.1:${port}`;
}

test('in a remote Firefox, no negative check passes on a page that is being left', async () => {
  const form = '<form method=post action=/save><input aria-label=Name><button>Save</button></form>';
  const baseUrl = await site({
    '/': form,
    '/framed': '<iframe sandbox="allow-forms allow-scripts" src=/></iframe>',
    '/save': (_request, response) =>
      setTimeout(() => response.writeHead(500, { 'content-type': 'text/html' }).end('Not saved'), 700),
  });
  const sending = (path, ...send) => [
    `I navigate to page "${path}"`,
    ...send,
    'I should not see "Error"',
    'I should see "Not saved" within 0 seconds',
  ];
  const project = new Project({
    'kraken.config.json': { baseUrl, browser: 'firefox', screenshots: 'off' },
    'features/a.feature': feature({
      '1 web': [
        ...sending('/', 'I click "Save"'),
        ...sending('/', 'I click "Name"', 'I press the "enter" key'),
        ...sending('/framed', 'I click "Save"'),
      ],
    }),
  });
  expect((await project.run(['--grid', await remoteFirefox()])).failures()).toEqual([]);
});

test('a remote Firefox answers no challenge, and a negative check does not pass behind one', async () => {
  const baseUrl = await site({
    '/': '<a href=/private>Go</a>',
    '/private': (_request, response) =>
      response.writeHead(401, { 'www-authenticate': 'Basic', 'content-type': 'text/html' }).end('Denied'),
  });
  const after = (...steps) => [
    {
      '1 web': [
        'I authenticate as "a" with the password "b"',
        ...steps,
        'I should not see "Error" for 5 seconds',
      ],
    },
  ];
  const project = new Project({
    'kraken.config.json': {
      baseUrl,
      browser: 'firefox',
      timeout: 15000,
    },
    ...featureFiles({
      Opened: after('I navigate to page "/private"'),
      Followed: after('I navigate to page "/"', 'I click "Go"'),
    }),
  });
  const { summary, failures } = await project.run(['--grid', await remoteFirefox()]);
  expect(summary.tests.flatMap(({ name }) => failures(name))).toEqual(
    Array(2).fill(expect.stringContaining('A dialog is open')),
  );
  expect(summary.tests[0].users[0].warnings).toEqual([expect.stringContaining('will not be answered')]);
});

test('a bad certificate fails the step in each browser, and a viewport that WebKit cannot have is refused', async () => {
  const address = `https://127.0.0.1:${await liveSite(await selfSignedServer())}`;
  const project = new Project({
    'features/a.feature': feature({
      '1 web': ['I navigate to page "data:text/html,Before"', `I navigate to page "${address}"`],
    }),
  });
  const { summary, failures } = await project.run(['--browser', BROWSERS.join()]);
  expect(summary.tests.flatMap(({ name }) => failures(name))).toEqual(
    BROWSERS.map(() => expect.stringMatching(/^user 1 environment at 5: .* could not be opened/)),
  );

  project.write({ 'kraken.config.json': { browser: 'webkit', viewport: { width: 390, height: 844 } } });
  expect((await project.run()).stdout).toContain('WebKit makes no window narrower than');
});
