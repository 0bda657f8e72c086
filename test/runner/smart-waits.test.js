import { describe, expect, test } from 'vitest';
import { sleepsBeforeNegativeChecks } from '../../dist/plan/negative-checks.js';
import { TOPICS } from '../../dist/steps/all.js';
import { runCases } from '../support/cases.js';
import { feature, Project, steps } from '../support/project.js';
import { site } from '../support/site.js';

const later = (request, response) => setTimeout(() => response.end('Done'), 900);
let wasTold = false;
const sessions = {};
const PAGES = {
  '/slow': later,
  '/stream': (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: 1\n\n'),
  '/request':
    '<script>fetch("/slow").then((r) => r.text()).then((text) => (document.body.textContent = text))</script><body>',
  '/changes':
    '<body><script>let n = 0; const t = setInterval(() => { document.body.textContent = ++n < 12 ? n : (clearInterval(t), "Done") }, 80)</script>',
  '/animation':
    '<body><script>document.body.animate({ opacity: [0, 1] }, 900).onfinish = () => (document.body.textContent = "Done")</script>',
  '/navigation': '<script>setTimeout(() => (location = "/slow"), 100)</script>',
  '/endless':
    '<body>Done<script>new EventSource("/stream"); fetch("/stream"); document.body.animate({ opacity: [0.5, 1] }, { duration: 99, iterations: Infinity })</script>',
  '/restless': '<body><b>Done</b><script>setInterval(() => (document.body.id = Math.random()), 20)</script>',
  '/leak': '<body>Lobby<script>setTimeout(() => (document.body.textContent = "Private"), 2500)</script>',
  '/pushed':
    '<body>Lobby<script>new EventSource("/push").onmessage = () => (document.body.textContent = "Private")</script>',
  '/streamed':
    '<body>Lobby<script>fetch("/push").then((r) => r.body.getReader().read()).then(() => (document.body.textContent = "Private"))</script>',
  '/push': (_request, response) => {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    setTimeout(() => response.write('data: 1\n\n'), 2500);
  },
  '/refreshed': (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/html', refresh: '2; url=/slow' }).end('Lobby'),
  '/counted':
    '<body>Lobby<script>let n = 0; setInterval(() => ++n > 3 && (document.body.textContent = "Private"), 600)</script>',
  '/once':
    '<body><script>clearTimeout(setTimeout(() => {}, 9e6)); setTimeout(() => (document.body.textContent = "Done"), 900)</script>',
  '/session': ({ url }, response) =>
    response.end(Date.now() - (sessions[url] ??= Date.now()) < 2500 ? 'Lobby' : 'Expired'),
  '/closed': `<body>Lobby<p id=host></p><script>host.attachShadow({ mode: 'closed' }).appendChild(new Image()).animate({ opacity: [0, 1] }, 2500).onfinish = () => (document.body.textContent = 'Private')</script>`,
  '/class':
    '<body><script>document.write(new BroadcastChannel("a").constructor === BroadcastChannel)</script>',
  '/posts': `<body>Lobby<script>onmessage = () => performance.now() < 2500 ? postMessage('') : (document.body.textContent = 'Private'); postMessage('')</script>`,
  '/asks': `<p id=out></p><script>fetch('/session?4')</script><button onclick="fetch('/session?4').then((r) => r.text()).then((text) => (out.textContent = text))">Ask</button>`,
  '/tells': '<body><script>setTimeout(() => fetch("/tell"), 1500)</script>',
  '/tell': (_request, response) => response.end(String((wasTold = true))),
  '/told': (_request, response) => response.end(String(wasTold)),
  '/timer': '<body><script>setTimeout(() => (document.body.textContent = "Done"), 60000)</script>',
};
// This step does not wait, as those of a sleep-heavy project do not.
const ownSteps = steps(
  `Then('it is done', async function () { assert.equal(await this.driver.$('body').getText(), 'Done', 'not done'); });
  When('I open {string} by my own step', function (path) { return this.driver.url(path); });
  When('I pause for hours', function () { return this.driver.pause(9_999_000); });
  When('I pause for a while', function () { return this.driver.pause(3000); });
  const isLobby = async (driver) => assert.equal(await driver.$('body').getText(), 'Lobby', 'it leaked');
  Then('I pause, and it is the lobby', async function () {
    await this.driver.pause(3000);
    await isLobby(this.driver);
  });
  Then('I pause, and the server is quiet', async function () {
    const url = new URL('/told', await this.driver.getUrl());
    await this.driver.pause(3000);
    assert.equal(await (await fetch(url)).text(), 'false', 'it was told');
  });`,
);
const on = (path, seconds = 9999) => ({
  '1 web': [`I navigate to page "${path}"`, `I wait for ${seconds} seconds`, 'it is done'],
});

const stillLobby = (path, ...sleeps) => [
  { '1 web': [`I navigate to page "${path}"`, ...sleeps, 'I should see "Lobby" within 0 seconds'] },
  /"Lobby" is not on the screen/,
];

describe('--smart-waits', () => {
  const run = runCases(
    {
      'waits for a request': [on('/request')],
      'waits for changes to end': [on('/changes')],
      'waits for an animation': [on('/animation')],
      'waits for a navigation': [on('/navigation')],
      'does not wait for streams or endless animations': [on('/endless')],
      'ends at the stated time on a page that is never quiet': [on('/restless', 1)],
      'says so when it may have caused a failure': [
        on('/timer'),
        /not done.*--smart-waits ended the wait at line 5 after .* tag the scenario @exact-waits/s,
      ],
      'leaves a sleep before a negative check alone': [
        {
          '1 web': [
            'I navigate to page "/leak"',
            'I wait for 3 seconds',
            'I should not see "Private" within 0 seconds',
          ],
        },
        /"Private" is still on the screen/,
      ],
      'leaves a sleep alone before a check that has passed before, and so means "still"': [
        {
          '1 web': [
            'I navigate to page "/leak"',
            'I should see "Lobby"',
            'I wait for 3 seconds',
            'I should see "Lobby"',
          ],
        },
        /"Lobby" is not on the screen/,
      ],
      'gives a first check the time in which a timer fires': stillLobby('/leak', 'I wait for 3 seconds'),
      'and that of several sleeps and pauses': stillLobby(
        '/leak',
        'I pause for a while',
        'I wait for "0.5" seconds',
      ),
      'and that in which an interval repeats': stillLobby('/counted', 'I wait for 3 seconds'),
      'and that in which an event stream is open': stillLobby('/pushed', 'I wait for 3 seconds'),
      'and that in which an answer goes on': stillLobby('/streamed', 'I wait for 3 seconds'),
      'and that before an announced reload': stillLobby('/refreshed', 'I wait for 4 seconds'),
      'and all of it, if the server is asked again': stillLobby(
        '/session',
        'I wait for 3 seconds',
        'I reload the page',
      ),
      'and all of it before a navigation': stillLobby(
        '/session?2',
        'I wait for 3 seconds',
        'I navigate to page "/session?2"',
      ),
      'also after an action': stillLobby(
        '/session?3',
        'I wait for 3 seconds',
        'I open a new tab',
        'I navigate to page "/session?3"',
      ),
      'and all of it at the end of a scenario, before the next': [
        {
          '1 web': ['I navigate to page "/session?5"', 'I wait for 3 seconds'],
          '1 web @next': ['I open "/session?5" by my own step', 'I should see "Lobby" within 0 seconds'],
        },
        /"Lobby" is not on the screen/,
      ],
      "and before another user's later scenario": [
        {
          '1 web @before': ['I navigate to page "/session?6"', 'I wait for 3 seconds'],
          '2 web': ['I navigate to page "/session?6"', 'I should see "Lobby" within 0 seconds'],
        },
        /"Lobby" is not on the screen/,
      ],
      'a page may post messages in place of a timer': stillLobby('/posts', 'I wait for 3 seconds'),
      'and before a click, which may ask the server': [
        {
          '1 web': [
            'I navigate to page "/asks"',
            'I wait for 3 seconds',
            'I click "Ask"',
            'I should see "Expired"',
          ],
        },
      ],
      'an action between does not lose the time': stillLobby(
        '/leak',
        'I wait for 3 seconds',
        'I scroll to "body"',
      ),
      'a closed shadow root may hold an animation': stillLobby('/closed', 'I wait for 3 seconds'),
      "another user's check gets the time too": [
        {
          '1 web': [
            'I navigate to page "/slow"',
            'I wait for all users at "open"',
            'I wait for 3 seconds',
            'I send a signal to user 2 containing "go"',
          ],
          '2 web': [
            'I navigate to page "/leak"',
            'I wait for all users at "open"',
            'I wait for a signal containing "go"',
            'I should see "Lobby" within 0 seconds',
          ],
        },
        /"Lobby" is not on the screen/,
      ],
      'a page cannot tell a wrapped class from its own': [
        { '1 web': ['I navigate to page "/class"', 'I should see "true"'] },
      ],
      'stores what the whole sleep would have shown': [
        {
          '1 web': [
            'I navigate to page "/leak"',
            'I wait for 3 seconds',
            'I store the "body" element text as "shown" variable',
            'the value "$$shown" should be "Private"',
          ],
        },
      ],
      'lets a check go on once the page can change no more': [
        { '1 web': ['I navigate to page "/once"', 'I wait for 9999 seconds', 'I should see "Done"'] },
      ],
      'counts a cut with a built-in step between it and an own one': [
        {
          '1 web': [
            'I navigate to page "/slow"',
            'I wait for 9999 seconds',
            'I scroll to "body"',
            'it is done',
          ],
        },
      ],
      "counts a cut before another user's own step": [
        {
          '1 web': [
            'I navigate to page "/slow"',
            'I wait for 9999 seconds',
            'I send a signal to user 2 containing "go"',
          ],
          '2 web': ['I navigate to page "/slow"', 'I wait for a signal containing "go"', 'it is done'],
        },
      ],
      'shortens driver.pause too': [
        { '1 web': ['I navigate to page "/request"', 'I pause for hours', 'it is done'] },
      ],
      'leaves a pause before a negative check alone': [
        {
          '1 web': [
            'I navigate to page "/leak"',
            'I pause for a while',
            'I should not see "Private" within 0 seconds',
          ],
        },
        /"Private" is still on the screen/,
      ],
      'leaves a pause whole in a step that then reads the page': [
        { '1 web': ['I navigate to page "/leak"', 'I pause, and it is the lobby'] },
        /it leaked/,
      ],
      'leaves a pause whole in a step that asserts': [
        { '1 web': ['I navigate to page "/tells"', 'I pause, and the server is quiet'] },
        /it was told/,
      ],
      'leaves tagged scenarios alone': [
        { '1 web @exact-waits': ['I navigate to page "/endless"', 'I wait for 1.5 seconds'] },
      ],
    },
    async () => ({
      args: ['--smart-waits', '--base-url', await site(PAGES), '--screenshots', 'off'],
      files: { 'features/web/steps.js': ownSteps },
    }),
  );

  test("it counts the sleeps that it cut before the project's own steps", () => {
    expect(run.result.stdout).toMatch(
      /^Sleeps +--smart-waits cut 9 sleeps in or before steps of the project's own/m,
    );
  });

  test('the tagged scenario slept in full', () => {
    const { time, since } = run.result
      .events()
      .find(
        ({ reason, attempt }) =>
          reason === 'sleep' && attempt === run.result.test('leaves tagged scenarios alone').testScenarioId,
      );
    expect(time - since).toBeGreaterThan(1490);
    expect(run.result.stdout).not.toContain('Slept');
  });
});

test.each(
  TOPICS.flatMap(({ steps }) => steps)
    .filter(({ about }) => /\b(not|no|none|gone)\b/i.test(/^Waits until[^.,]*/.exec(about)?.[0] ?? ''))
    .map(({ example }) => example.split('\n')[0]),
)('a sleep stays whole before the built-in negative check %s', (text) => {
  const user = {
    pickles: [
      {
        steps: [
          { id: 'sleep', text: 'I wait' },
          { id: 'check', text },
        ],
      },
    ],
  };
  expect(sleepsBeforeNegativeChecks({ users: [user] }, user)).toContain('sleep');
});

test.each([
  [['I should see "On" for 3 seconds', 'I click "Go"', 'I wait', 'I see the text "On"'], true],
  [
    ['I store the "#s" element text as "v" variable', 'I wait', 'the "#s" element should contain "$$v"'],
    true,
  ],
  [['I wait', 'I hover over "x"', 'I wait for 1 second', 'I should not see "Off"'], true],
  [['I wait', 'I should see "On"', 'I wait for 1 second', 'I should not see "Off"'], true],
  [['I wait', 'the "Code" field is filled with ""'], true],
  [['I wait', 'there is element "p" with value "r:^(?!Error)"'], true],
  [['I wait', 'the cart has 0 items'], true],
  [['I wait', 'the page lacks "Off"'], true],
  [['I wait', 'el chat queda sin mensajes'], true],
  [['I wait', 'I should see "On"', 'I wait for 1 second', 'I wait for the "x" element to disappear'], true],
  [['I wait', 'I should see "On" for 1 second'], true],
  [['I wait', 'I should see "0 unread"'], true],
  [['I should see "On"', 'I wait', 'the "#state" element should contain "n"'], true],
  [['I navigate to page "/"', 'I wait', 'the URL should be "/"'], true],
  [['I fill in "Note" with "a"', 'I wait', 'the "Note" field is filled with "a"'], true],
  [['I wait', 'I wait for a signal containing "a" for 5 seconds'], false],
  [['I should not see "Off"', 'I click "Go"', 'I wait', 'I should see "On"'], false],
  [['I should see "On"', 'I click "Go"', 'I wait', 'I should see "Off"'], false],
])('in %j, "I wait" stays whole: %s', (texts, isWhole) => {
  const user = { pickles: [{ steps: texts.map((text) => ({ id: text, text })) }] };
  expect(sleepsBeforeNegativeChecks({ users: [user] }, user).includes('I wait')).toBe(isWhole);
});

test.each([
  [['the feed does not show "Private"'], true],
  [['I see the title "A"', 'I wait for 1 second', 'I see the title "A"'], true],
  [['I see the title "A"'], false],
])('if another user has %j, a sleep before any step stays whole: %s', (texts, isWhole) => {
  const users = [['I wait', 'I tell the reader'], texts].map((each) => ({
    pickles: [{ steps: each.map((text, index) => ({ id: `${index} ${text}`, text })) }],
  }));
  expect(sleepsBeforeNegativeChecks({ users }, users[0]).includes('0 I wait')).toBe(isWhole);
});

test('without the flag, a run with much sleep says how much', async () => {
  const sleeper = ['I wait for 2.6 seconds'];
  const { stdout } = await new Project({
    'features/a.feature': feature({ '1 web': sleeper, '2 web': sleeper }),
  }).run();
  expect(stdout.split('\n').at(-1)).toMatch(/^Slept +\d.* s in fixed waits\. --smart-waits/);
});
