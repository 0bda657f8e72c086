import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freePort } from '../../dist/common/processes/free-port.js';
import { stepsFor } from '../../dist/steps/all.js';
import { feature, REPOSITORY, steps } from '../support/project.js';
import { beforeSelected } from '../support/selection.js';
import { site } from '../support/site.js';
import { API_DEMOS, lab } from './simulation/lab.js';

const APP = 'io.appium.android.apis';
const AREA = '100,400,800,1200';

/** Each step, and what must reach the device because of it: actions on the screen, or a shell command. The steps of a group build on each other. */
const GROUPS = [
  [
    ['I go offline', /wifi (set-wifi-enabled )?disable/],
    ['I go online', /data enable/],
    ['I restore my network', []],
  ],
  [
    ['I click "Send"', ['click send']],
    ['I tap "More options"', ['click menu']],
    ['I press "quoted"', ['click quoted']],
    [`I click the "It's \\"on\\" & <up>" element`, ['click quoted']],
    [`I click view with ID "${APP}:id/left"`, ['click left']],
    [`I click view with xpath "//*[@text='Twin'][2]"`, ['click right']],
    ['I click view with text "Send"', ['click send']],
    ['I click view with description "More options"', ['click menu']],
    ['I long press "Send"', ['hold send 1000']],
  ],
  [
    ['I tap "send"', ['click send']],
    ['I fill in "Message" with "é 🐙"', ['clear message', 'type message é 🐙']],
    ['I clear "message"', ['clear message']],
    ['I enter text "a" into field with id "message"', ['type message a']],
    ['I click view with ID "message"', ['click message']],
    ['I enter text "b"', ['type message b']],
    ['the "Message" field is filled with "ab"', []],
    ['I store the "message" element text as "typed" variable', []],
    ['I update the "status" element text as "status" variable', []],
    ['I store the "status" element text matched by "Sent" as "word" variable', []],
    ['the "status" element should contain "$$word"', []],
    ['the "status" element should not contain "$$typed"', []],
    ['there is element "status" with value "$$status"', []],
    ['there is no element "status" with value "t:4711"', []],
  ],
  [
    ['I check "Mute"', ['click mute']],
    ['the "Mute" element is checked', []],
    ['I uncheck "Mute"', ['click mute']],
    ['the "Mute" element is not checked', []],
  ],
  [
    ['I tap "Call" in the "Bob" row', ['click callBob']],
    ['I should not see "Bob" in the "Ada" row for 0.1 seconds', []],
    ['I tap "Send" at 10%, 20', ['tap 100,320']],
    ['I click the "Folded away" element if it is visible', []],
    ['I should not see "Folded away"', []],
    ['the "folded" element is present', []],
    ['the "nowhere" element is not present', []],
    ['the "send" element is enabled', []],
    ['the "Off" element is disabled', []],
    ['I wait for "elementToBeClickable" of the "menu" element', []],
    ['I press the "Enter" key', ['key 66']],
    ['I go back', ['key 4']],
    ...['up', 'down', 'left', 'right'].map((direction) => [
      `I swipe ${direction}`,
      [`swipe ${direction} ${AREA}`],
    ]),
  ],
  [
    ['I scroll to "very end"', ['scroll down', 'scroll down']],
    ['I scroll to the "end" element', []],
    ['I should see "very end"', []],
    ['I should see text "More options"', []],
    ['I see the text "Twin"', []],
    ['I should not see "nowhere"', []],
    ['the "menu" element is visible', []],
    ['the "nowhere" element is not visible', []],
    ['I wait for the "nowhere" element to disappear', []],
    ['I save device snapshot in file with path "out put/view.xml"', []],
  ],
  [
    ['I rotate the device to landscape', ['rotate LANDSCAPE']],
    ['I rotate the device to portrait', ['rotate PORTRAIT']],
  ],
  [
    ['I open the notifications', ['notifications']],
    ['I should not see "Bob wrote"', []],
  ],
  [
    ['I send the app to the background', /^input keyevent 3$/],
    ['I bring the app to the foreground', /am start-activity .* -n io.appium.android.apis\//],
    ['I send the app to the background for 0.1 seconds', /^input keyevent 3$.*am start-activity/ms],
    [
      'I open the deep link "app://a/b?c=1&d=$(x);y z"',
      /VIEW -d app:\/\/a\/b\?c=1\\&d=%24%28x%29%3By%20z io.appium.android.apis$/m,
    ],
  ],
  [
    ['I open the deep link "app://tabs"', []],
    ['I tap "Calls"', ['click titleCalls']],
    ['the "Chats" element is visible', []],
    ['I fill in "Search" with "Ada"', ['clear search', 'type search Ada']],
    ['I fill in "searchLayout" with "Bob"', ['clear search', 'type search Bob']],
    ['I tap "Remove" in the "Bob" row', ['click removeBob']],
    ['I should see "Remove this chat?" in the "Remove" dialog', []],
    ['I click view with ID "button1"', ['click confirm']],
  ],
  [
    ['I open the deep link "app://compose"', []],
    ['I fill in "Email address" with "a@b.c"', ['clear email', 'type email a@b.c']],
    ['the "Email" field is filled with "a@b.c"', []],
    ['I check "Remember me"', ['click remember']],
    ['the "Remember me" element is checked', []],
    ['the "Pay" element is disabled', []],
    ['I tap "Sign in"', ['click submitText']],
    ['I tap "Bike"', ['click rideText']],
    ['I click view with ID "submit_tag"', ['click submit']],
  ],
  [
    ['I open the deep link "app://slow"', []],
    ['I should see "Map" for 0.1 seconds', []],
  ],
  [
    ['I open the deep link "app://flutter"', []],
    ['I tap "Sent"', ['click tabSent']],
  ],
  [
    ['I open the deep link "app://covered"', []],
    ['I tap "Order 17"', ['tap 150,1600']],
    ['I tap "Card"', ['tap 150,200']],
    ['I tap "Undo"', ['click snackbar']],
  ],
  [
    ['I open the deep link "app://splash"', []],
    ['the app crashes and comes back', []],
    ['I relaunch the app', /am force-stop io.appium.android.apis.*am start-activity/s],
    ['I should not see "Crashed"', []],
  ],
  [
    ['I visit the "home" page', /VIEW -d app:\/\/home /],
    ['I visit the "room" page with parameters:\n| id | 7 |', /VIEW -d app:\/\/room\/7 /],
    ['the "home" page is displayed', []],
    ['I click "post"', ['click send']],
  ],
  [
    ['a mail comes', []],
    ['I wait for an email to "me@example.com"', []],
    ['I follow the link in the email', /VIEW -d https:\/\/example.com\/join /],
    ['I follow the "join" link in the email', /VIEW -d https:\/\/example.com\/join /],
  ],
  [
    ['I grant the "camera" permission', /pm grant io.appium.android.apis android.permission.CAMERA/],
    ['I start a monkey with 50 events', /^monkey -p io.appium.android.apis -s \d+ --pct-syskeys 0 .*-v 50$/m],
    [
      'I start a monkey with 5 events from height 50% to 55% and width 10% to 20%',
      /(^input tap 1\d\d 10\d\d$.*){5}/ms,
    ],
    ['I start kraken monkey with 6 events', expect.arrayContaining([expect.stringMatching(/^click/)])],
  ],
];
const REACHES = GROUPS.flat();

/** Steps that must fail on another screen. */
const ELSEWHERE = [
  ['I tap "Accept"', '"Accept" keeps moving', 'sliding'],
  ['I tap "Pay"', 'is covered by Button "Undo"', 'covered'],
  ['I tap "Order 17" at 50%, 50%', 'is covered there by Button "Add"', 'covered'],
  ['the "Sent" element is not visible', 'is still visible', 'flutter'],
  ['I wait for the "Loading" element to disappear', '"Loading…" is on the screen', 'flutter'],
];

/** Each step that must fail, what it must say, and what the app does when it is touched. */
const FAILS = [
  [
    'I click "Sned"',
    'No view matches "Sned" (waited 300 ms).\nThe nearest there:\n  TextView "Send", at 0, 0',
  ],
  ['I click "Twin"', '2 views match "Twin"'],
  ['the "room" page is displayed', 'No view matches'],
  ['I click "Off"', '"Off" is disabled'],
  ['I fill in "Send" with "x"', 'No field matches'],
  ['I fill in "Frozen" with "x"', '"Frozen" did not take the text'],
  ['I check "Stuck"', 'was clicked, and is not checked'],
  ['I tap "Call"', '2 views match "Call"'],
  ['I should see "Bob" in the "Ada" row', 'is not in the "Ada" row'],
  ['the "Folded away" element is visible', 'is hidden'],
  ['I press the "F13" key', 'A phone has no key "F13"'],
  ['I scroll to "nowhere"', 'did not come into view'],
  ['I should see "nowhere"', 'is not on the screen'],
  ['I should not see "Twin"', 'is still on the screen'],
  ['the "nowhere" element is visible', 'No view matches'],
  ['the "menu" element is not visible', 'is still visible'],
  ['I grant the "telepathy" permission', 'android.permission.TELEPATHY was not granted'],
  ['I start a monkey with 5 events', 'The app crashed', 'CRASH'],
  ['I start a monkey with 6 events', 'The app stopped responding', 'NOT RESPONDING'],
  [
    'I start a monkey with 9 events from height 0% to 100% and width 0% to 100%',
    'The app stopped responding',
    'NOT RESPONDING',
  ],
  ['I start kraken monkey with 20 events', 'java.lang.NullPointerException', 'CRASH'],
];

const reached = new Map();
let project;
let result;

const NAMES = [
  ...REACHES.map(([step]) => step),
  ...[...FAILS, ...ELSEWHERE].map(([step]) => `${step} fails`),
];

beforeSelected(
  NAMES,
  async (names) => {
    const failing = [...FAILS, ...ELSEWHERE].filter(([step]) => names.includes(`${step} fails`));
    const groups = [
      ...new Set(names.flatMap((name) => GROUPS.filter((group) => group.some(([step]) => step === name)))),
    ];
    const before = (step) =>
      ELSEWHERE.filter(([each]) => each === step).map(
        ([, , screen]) => `I open the deep link "app://${screen}"`,
      );
    const { phones, project: projectWith } = await lab('Pixel');
    const [phone] = phones;
    const probe = await site({
      '*': (request, response) => {
        const { pathname, searchParams } = new URL(request.url, 'http://localhost');
        const step = searchParams.get('step');
        const seen = {
          actions: phone.screen.actions.splice(0),
          lookups: phone.screen.lookups.splice(0),
          commands: phone.commands.splice(0).join('\n'),
        };
        if (pathname === '/crash') phone.crash('CRASH');
        else if (pathname === '/reset') phone.screen.reset();
        else if (pathname === '/after') reached.set(step, seen);
        else phone.monkeyMeets = FAILS.find(([text]) => text === step)?.[2];
        response.end();
      },
    });
    const port = await freePort();
    project = projectWith({
      'kraken.config.json': { smtp: { port } },
      'pages/home.yaml': 'url: app://home\npost: { web: button, mobile: Send }',
      'pages/room.yaml': 'url: app://room/:id\ntitle: nowhere',
      'features/mobile/mail.js':
        steps(`When('a mail comes', () => require(${JSON.stringify(join(REPOSITORY, 'node_modules/nodemailer'))})
      .createTransport({ host: '127.0.0.1', port: ${port} }).sendMail({ to: 'me@example.com', text: 'https://example.com/join' }));`),
      'mobile.json': { apk_path: API_DEMOS },
      'features/a.feature': feature(
        {
          '1 mobile': [
            'the app is as new',
            ...groups.flatMap((group) => [...group.map(([step]) => step), 'the app is as new']),
          ],
        },
        'Reaches',
      ),
      ...Object.fromEntries(
        failing.map(([step], index) => [
          `features/f${index}.feature`,
          feature({ '1 mobile': [...before(step), step] }, step),
        ]),
      ),
      'features/stopped.feature': feature(
        { '1 mobile': ['the app stops', 'I should not see "Error"'] },
        'Stopped',
      ),
      'features/away.feature': feature(
        { '1 mobile': ['I send the app to the background', 'I should not see "Error"'] },
        'Away',
      ),
      'features/crashed.feature': feature(
        { '1 mobile': ['the app crashes and comes back', 'I should not see "Error"'] },
        'Crashed',
      ),
      'features/mobile/stop.js': steps(
        `When('the app stops', function () { return this.driver.terminateApp('${APP}'); });
        When('the app is as new', () => fetch('${probe}/reset'));
        When('the app crashes and comes back', async function () { await fetch('${probe}/crash'); await this.driver.execute('mobile: queryAppState', { appId: '${APP}' }); });`,
      ),
      'features/mobile/probe.js':
        steps(`const tell = (when) => ({ pickleStep }) => fetch('${probe}/' + when + '?step=' + encodeURIComponent(pickleStep.text));
      BeforeStep(tell('before')); AfterStep(tell('after'));`),
    });
    result = await project.run([
      ...(names.length < NAMES.length
        ? [groups.length > 0 && 'features/a.feature', failing.length > 0 && 'features/f*.feature'].filter(
            Boolean,
          )
        : []),
      '--wait-timeout',
      '300',
      '--seed',
      '1',
      '--screenshots',
      'failure',
    ]);
  },
  600_000,
);

test('every mobile step is tried here, and they pass', () => {
  const tried = result.events().flatMap(({ envelope }) => envelope?.stepDefinition?.pattern.source ?? []);
  const mobileOnly = stepsFor('mobile').filter(
    (step) => !stepsFor('api').includes(step) && !/the same|look|have changed/.test(step.pattern),
  );
  expect(result.failures('Reaches')).toEqual([]);
  expect(
    mobileOnly
      .map(({ pattern, expression }) => expression ?? pattern)
      .filter((pattern) => !tried.includes(pattern)),
  ).toEqual([]);
});

for (const [step, expected] of REACHES)
  test(step, () => {
    const { actions, commands } = reached.get(step.split('\n')[0]);
    if (expected instanceof RegExp) expect(commands).toMatch(expected);
    else expect(actions).toEqual(expected);
  });

test('the kraken monkey touches only usable views, and logs each action', () => {
  const touches = reached
    .get('I start kraken monkey with 6 events')
    .actions.filter((action) => !action.startsWith('clear'));
  expect(touches).toEqual(
    Array(6).fill(
      expect.stringMatching(
        /^(click (send|menu|quoted|left|right|callAda|callBob)|type (message|frozen) .+)$/,
      ),
    ),
  );
  const { path } = result
    .events()
    .findLast(({ type, attempt }) => type === 'file' && attempt === result.test('Reaches').testScenarioId);
  expect(
    project.read(`${result.folder}/${path}`).match(/^\* I (click view with xpath|fill in) /gm),
  ).toHaveLength(6);
});

test('"for" warns when the dumps were far apart', () => {
  expect(result.test('Reaches').users[0].warnings).toContainEqual(
    expect.stringContaining('could miss what lasted less'),
  );
});

test('the snapshot is the current view', () => {
  expect(project.read('out put/view.xml')).toContain('The very end');
});

test.each([...FAILS, ...ELSEWHERE])('%s fails', (step, message) => {
  expect(result.failures(step)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['Stopped', 'The app is not running'],
  ['Away', 'The app is not in front: the screen is that of launcher'],
  ['Crashed', 'The app has crashed'],
])('a negative check fails when the app is %s', (name, message) => {
  expect(result.failures(name)).toEqual([
    expect.stringContaining(`${message}, so this step has checked nothing`),
  ]);
});

test.each([
  [`I click view with ID "${APP}:id/left"`, ['id']],
  ['I click view with ID "message"', ['-android uiautomator']],
  ['I enter text "b"', ['-android uiautomator']],
  ['I click view with description "More options"', ['source', '-android uiautomator']],
  ['I tap "Calls"', ['source', '-android uiautomator']],
  ['I should not see "Bob" in the "Ada" row for 0.1 seconds', ['source at once']],
  ['I should not see "Folded away"', ['source']],
  ['I tap "Remove" in the "Bob" row', ['source', 'xpath']],
])('%s asks the phone by the cheapest lookups', (step, lookups) => {
  expect([...new Set(reached.get(step).lookups)]).toEqual(lookups);
});

test('a failure keeps a picture, the view XML, the end of logcat and the outline', () => {
  const { files } = result.test(FAILS[0][0]).users[0].failures[0];
  const contents = files.map((file) => project.read(`${result.folder}/${file}`));
  expect(contents).toEqual([
    expect.stringContaining('PNG'),
    expect.stringContaining('<hierarchy'),
    expect.stringContaining(`Start proc ${APP}`),
    expect.stringContaining('button "Send"'),
  ]);
});
