import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { feature, Project, steps } from '../support/project.js';
import { site } from '../support/site.js';

const checks = steps(`
  Then('my page is {int} by {int}', async function (width, height) {
    assert.deepStrictEqual(await this.driver.execute(() => [innerWidth, innerHeight]), [width, height]);
  });
  Then('my agent has {string}', async function (text) { assert.match(await this.driver.execute(() => navigator.userAgent), new RegExp(text)); });
  Then('I am the first to set a cookie', async function () {
    assert.equal(await this.driver.execute(() => { const had = document.cookie; document.cookie = 'a=1'; return had; }), '');
  });`);

test.each([
  ['the headless shell', {}],
  ['full Chromium', { CHROME_PATH: 'chromium' }],
])('in %s each user has their own viewport, capabilities and cookies', async (_name, env) => {
  const visit = ['I navigate to page "/"', 'I am the first to set a cookie'];
  const project = new Project({
    'kraken.config.json': {
      baseUrl: await site({ '/': 'Hello' }),
      users: {
        '@user2': {
          viewport: { width: 390, height: 700 },
          capabilities: { 'goog:chromeOptions': { args: ['--user-agent=Rider'] } },
        },
      },
    },
    'features/a.feature': `${feature({ '1 web': [...visit, 'my page is 1280 by 720'], '2 web': [...visit, 'my page is 390 by 700', 'my agent has "Rider"'] })}
      @user1 @web\nScenario: again, on a clean device\n* ${visit.join('\n* ')}`,
    'features/web/checks.js': checks,
  });
  const result = await project.run([], env);
  expect(result.failures()).toEqual([]);
  expect(result.stdout).toContain('2 scenarios (2 passed)');
  expect(result.output).not.toMatch(/ChromeDriver|INFO webdriver/);
});

test('--headed shows a window, and --verbose the driver log', async () => {
  const project = new Project({
    'features/a.feature': feature({ '1 web': ['my agent has " Chrome/"', 'my page is 1280 by 720'] }),
    'features/web/checks.js': checks,
  });
  const result = await project.kraken(['run', '--headed', '--verbose'], {}, [
    'xvfb-run',
    '-a',
    '-s',
    '-screen 0 1920x1080x24',
  ]);
  expect(result.failures()).toEqual([]);
  expect(result.stdout).toContain('[driver] ChromeDriver was started');
});

/** Stands in for a driver that cannot be had here: it keeps the capabilities that it is sent, and refuses them. */
const RECORDING_DRIVER = `#!${process.execPath}
const server = require('http').createServer(async (request, response) => {
  if (request.url === '/status') return response.end('{"value":{"ready":true}}');
  require('fs').writeFileSync('sent.json', await require('stream/consumers').text(request));
  response.writeHead(500).end(JSON.stringify({ value: { error: 'session not created', message: 'only recording' } }));
}).listen(Number(process.argv[3]) || 0, '127.0.0.1', () => console.log('Listening on 127.0.0.1:' + server.address().port));`;

test.each([
  ['safari', 'SAFARI_PATH', 'SAFARIDRIVER_PATH', { browserName: 'safari' }],
  [
    'edge',
    'EDGE_PATH',
    'EDGEDRIVER_PATH',
    {
      browserName: 'MicrosoftEdge',
      'ms:edgeOptions': { args: expect.arrayContaining(['--headless', '--disable-background-networking']) },
    },
  ],
])('--browser %s sends its capabilities', async (browser, browserVariable, driverVariable, capabilities) => {
  const project = new Project({
    'features/a.feature': feature({ '1 web': [] }),
    'driver.cjs': RECORDING_DRIVER,
  });
  chmodSync(project.path('driver.cjs'), 0o755);
  const result = await project.run(['--browser', browser], {
    [browserVariable]: '/bin/true',
    [driverVariable]: project.path('driver.cjs'),
  });
  expect(project.json('sent.json').capabilities.alwaysMatch).toMatchObject(capabilities);
  expect(result.stdout).toContain('did not start: only recording');
  expect(result.exitCode).toBe(2);
});

test("Ubuntu's script for the Firefox snap is not named to geckodriver, which would refuse it", async () => {
  const project = new Project({
    'features/a.feature': feature({ '1 web': [] }),
    'driver.cjs': RECORDING_DRIVER,
    firefox: '#!/bin/sh\nexec /snap/bin/firefox "$@"',
  });
  for (const file of ['driver.cjs', 'firefox']) chmodSync(project.path(file), 0o755);
  await project.run(['--browser', 'firefox'], {
    FIREFOX_PATH: project.path('firefox'),
    GECKODRIVER_PATH: project.path('driver.cjs'),
  });
  expect(Object.keys(project.json('sent.json').capabilities.alwaysMatch['moz:firefoxOptions'])).toEqual([
    'args',
    'prefs',
  ]);
});

test('without a browser, web tests cannot run and others still do', async () => {
  const project = new Project({
    'features/a.feature': feature({ '1 web': [], '2 web': [] }),
    'features/b.feature': feature({ '1 web': [] }),
    'features/c.feature': feature({ '1 api': [] }),
  });
  const result = await project.run([], { PATH: '' });
  expect(
    result.stdout.match(/Chrome or Chromium was not found\.\n {2}Install it: sudo apt-get install chromium/g),
  ).toHaveLength(1);
  expect(result.summary.tests.map(({ status }) => status)).toEqual(['failed', 'not run', 'passed']);
  expect(result.exitCode).toBe(2);
});
