import { expect, onTestFinished, test } from 'vitest';
import { Server as ProxyServer } from '../apps/node_modules/proxy-chain/dist/index.js';
import { onEachBrowser } from '../support/browsers.js';
import { runCases } from '../support/cases.js';
import { feature, Project, steps } from '../support/project.js';
import { enter, liveSite, say, selfSignedServer, sendText } from './live-site.js';

const sees = (...texts) => texts.map((text) => `I should see "${text}"`);
const NOT_YET = (text) => `I should not see "${text}" for 0.5 seconds`;
const meet = (name) => `I wait for all users at "${name}"`;

onEachBrowser((browser) => {
  runCases(
    {
      'offline cuts every kind of connection, tells the page, and leaves other users and HTTP steps alone': [
        {
          '1 web': [
            ...enter('a'),
            'I click "Ask the service worker"',
            ...sees('service works'),
            meet('in'),
            'I go offline',
            ...sees('socket cut', 'stream cut', 'worker cut', 'told offline'),
            say('a', 'news'),
            'I click "Fetch"',
            'I click "Ask the service worker"',
            ...sees('fetch fails', 'service fails'),
            NOT_YET('news'),
            'I go online',
            'I click "Fetch"',
            ...sees('told online', 'fetch works'),
          ],
          '2 web': [...enter('a'), meet('in'), ...sees('socket got news'), 'I should not see "cut"'],
        },
      ],
      'a page with no code to reconnect fails a test of reconnecting': [
        {
          '1 web': [
            ...enter('b'),
            'I go offline',
            'I go online',
            say('b', 'news'),
            'I should see "socket got news" within 1 second',
          ],
        },
        'is not on the screen',
      ],
      'a new tab is offline too, and says why it cannot open a page': [
        { '1 web': ['I go offline', 'I open a new tab', 'I navigate to page "/"'] },
        'could not be opened, since this user is offline',
      ],
      ...(browser !== 'webkit' && {
        'a page that a new tab gets from a service worker is told that it is offline': [
          {
            '1 web': [
              ...enter('h'),
              'I click "Ask the service worker"',
              ...sees('service works'),
              'I go offline',
              'I open a new tab',
              'I navigate to page "/cached"',
              ...sees('began offline'),
              'I go online',
              'I navigate to page "/cached"',
              ...sees('began online'),
            ],
          },
        ],
      }),
      'dropping cuts once, and the page stays online': [
        {
          '1 web': [
            ...enter('c'),
            'I drop my connections',
            ...sees('socket cut'),
            'I click "Fetch"',
            ...sees('fetch works'),
            'I should not see "told"',
          ],
        },
      ],
      'held traffic arrives in order on release, and nothing closes': [
        {
          '1 web': [
            ...enter('d'),
            'I hold my network traffic',
            say('d', 'one'),
            say('d', 'two'),
            'I click "Fetch"',
            NOT_YET('got'),
            'I should not see "fetch works"',
            'I release my network traffic',
            'there is element "#log" with value "r:socket got one.*socket got two"',
            ...sees('stream got two', 'worker got two', 'fetch works'),
            'there is no element "#log" with value "r:cut|told"',
          ],
        },
      ],
      'each direction can be held alone': [
        {
          '1 web': [
            ...enter('e'),
            'I hold my incoming network traffic',
            meet('in'),
            ...sendText('first'),
            meet('passed'),
            NOT_YET('first'),
            'I restore my network',
            ...sees('socket got first', 'socket got second'),
          ],
          '2 web': [
            ...enter('e'),
            'I hold my outgoing network traffic',
            meet('in'),
            ...sendText('second'),
            ...sees('socket got first'),
            meet('passed'),
            NOT_YET('got second'),
            'I release my network traffic',
          ],
        },
      ],
      'a delay applies to an open connection': [
        {
          '1 web': [
            ...enter('f'),
            'I delay my network traffic by 60000 ms',
            ...sendText('slow'),
            NOT_YET('got slow'),
            'I delay my network traffic by 10 ms',
            ...sees('got slow'),
          ],
        },
      ],
      'a bandwidth limit applies': [
        {
          '1 web': [
            ...enter('g'),
            'I limit my bandwidth to 1 kbit/s',
            'I click "Log in"',
            NOT_YET('logged in'),
            'I restore my network',
            ...sees('logged in'),
          ],
        },
      ],
      'a bandwidth of 0 is refused': [{ '1 web': ['I limit my bandwidth to 0 kbit/s'] }, 'Give more than 0'],
      'a delay below 0 is refused': [{ '1 web': ['I delay my network traffic by -1 ms'] }, 'Give 0 or more'],
      'code that hides its use of the network is told to add a tag': [
        { '1 web': ['my code goes offline in secret'] },
        'Tag the scenario @network',
      ],
      'an @api user has no network to control': [
        { '1 api': ['my code goes offline in secret'] },
        'only for a browser or a phone',
      ],
    },
    async () => ({
      args: [
        '--browser',
        browser,
        '--base-url',
        `http://127.0.0.1:${await liveSite()}`,
        '--screenshots',
        'off',
      ],
      files: {
        'features/support/a.js': steps(
          `When('my code goes offline in secret', function () { return Reflect.get(this, 'net' + 'work').goOffline(); });`,
        ),
      },
    }),
  );
});

test('step code has the same, and the end of a scenario undoes it', async () => {
  const project = new Project({
    'features/a.feature': `${feature({ '1 web': [...enter('a'), 'my code goes offline', ...sees('socket cut')] })}
      @user1 @web\nScenario: Next\n* ${[...enter('a'), ...sees('began online')].join('\n* ')}`,
    'features/web/a.js': steps(
      `When('my code goes offline', async function () { const { network } = this; await network.hold(); await network.goOffline(); });`,
    ),
  });
  const result = await project.run(['--base-url', `http://127.0.0.1:${await liveSite()}`]);
  expect(result.failures()).toEqual([]);
  expect(
    result.events().flatMap(({ type, state }) => (type === 'network' ? Object.keys(state).length : [])),
  ).toEqual([2, 3, 0]);
});

test("HTTPS, HTTP and WebSockets go through the user's own proxy, and can still be held and cut", async () => {
  const ports = { http: await liveSite(), https: await liveSite(await selfSignedServer()) };
  const asked = new Set();
  const proxy = new ProxyServer({
    host: '127.0.0.1',
    port: 0,
    prepareRequestFunction: ({ isHttp, port }) => void asked.add(`${isHttp ? 'request' : 'tunnel'} ${port}`),
  });
  await proxy.listen();
  onTestFinished(() => proxy.close(true));
  const journey = (scheme) => [
    ...enter('a', `${scheme}://127.0.0.1:${ports[scheme]}`),
    'I hold my network traffic',
    ...sendText('hello'),
    NOT_YET('got hello'),
    'I release my network traffic',
    ...sees('socket got hello', 'stream got hello'),
    'I drop my connections',
    ...sees('socket cut', 'stream cut'),
  ];
  const args = [`--proxy-server=127.0.0.1:${proxy.port}`, '--proxy-bypass-list=<-loopback>'];
  const project = new Project({
    'kraken.config.json': { capabilities: { acceptInsecureCerts: true, 'goog:chromeOptions': { args } } },
    'features/a.feature': feature({ '1 web': journey('http'), '2 web': journey('https') }),
  });
  expect((await project.run(['--isolate'])).failures()).toEqual([]);
  expect([...asked].sort()).toEqual(
    [`request ${ports.http}`, `tunnel ${ports.http}`, `tunnel ${ports.https}`].sort(),
  );
});

test('only a user who needs a link has one, and a proxy script is refused', async () => {
  const project = new Project({
    'kraken.config.json': {
      users: { 3: { capabilities: { 'goog:chromeOptions': { args: ['--proxy-pac-url=data:,'] } } } },
    },
    'features/a.feature': feature({
      '1 web': ['I go online', 'I log my proxy'],
      '2 web': ['I log my proxy'],
      '3 web': ['I go offline'],
    }),
    'features/web/a.js': steps(
      `When('I log my proxy', function () { console.log('linked', JSON.stringify(this.driver.requestedCapabilities).includes('socks5')); });`,
    ),
  });
  const result = await project.run();
  expect(result.stdout).toMatch(/user 1.*linked true/);
  expect(result.stdout).toMatch(/user 2.*linked false/);
  expect(result.failures()).toEqual([expect.stringMatching(/^user 3 .*proxy is chosen by a script/)]);
});

test('--delays holds back traffic, and waits allow for it', async () => {
  const project = new Project({
    'features/a.feature': feature({ '1 web': [...enter('a'), ...sendText('x'), ...sees('socket got x')] }),
  });
  const result = await project.run([
    '--base-url',
    `http://127.0.0.1:${await liveSite()}`,
    '--delays',
    '1:in=300,1:out=100',
  ]);
  expect(result.failures()).toEqual([]);
  const [sent, received] = result
    .events()
    .filter(({ channel, text }) => channel === 'WebSocket' && text === 'x');
  expect(received.time - sent.time).toBeGreaterThan(150);
});

test('the report shows the link, the messages, and where a text went, with secrets masked', async () => {
  const project = new Project({
    'properties.json': { PASSWORD: 'hunter2!' },
    'features/a.feature': feature({
      '1 web': [
        ...enter('a'),
        meet('in'),
        'I fill in "Text" with "<PASSWORD>"',
        'I click "Log in"',
        ...sees('logged in'),
        ...sendText('$string_1'),
        ...sees('socket got'),
        'I send a signal to user 2 containing "sent"',
      ],
      '2 web': [
        ...enter('a'),
        'I hold my incoming network traffic',
        meet('in'),
        'I wait for a signal containing "sent"',
        'I should see "$$string_1" within 1 second',
      ],
      '3 web': [...enter('b'), 'I drop my connections', meet('in')],
    }),
  });
  const { folder, events } = await project.run(['--base-url', `http://127.0.0.1:${await liveSite()}`]);
  expect(project.read(`${folder}/events.ndjson`)).not.toMatch(/hunter2|t0p-s3cret/);
  expect(
    events()
      .filter(({ address }) => address?.endsWith('/login'))
      .filter(({ kind }) => kind === 'traffic'),
  ).toMatchObject([
    { direction: 'sent', text: '{"name":"***"}' },
    { direction: 'received', code: 200, isPartial: true, text: expect.stringMatching(/^.{2000}$/) },
  ]);
  const reader = new Project({
    'features/a.feature': feature({
      '1 web': [
        `I navigate to page "file://${encodeURI(project.path(folder))}/index.html#test=features/a.feature"`,
        'the ".network.held" element should contain "incoming held"',
        'there are following elements in table ".journey tr:has(td)":\n| Its page sent it | Its page received it | Its network since then |\n| WebSocket / | WebSocket / | as usual |\n| no | no | incoming held |\n| no | no | connections dropped earlier, then as usual |',
        'the ".network.dropped" element should contain "✕"',
        'I click "button=user 1"',
        'the ".traffic" element should contain "↑ sent GET"',
      ],
    }),
  });
  expect((await reader.run()).failures()).toEqual([]);
});
