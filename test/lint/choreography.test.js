import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { feature, Project, REPOSITORY, steps } from '../support/project.js';
import {
  findingsIn,
  meet,
  send,
  sleep,
  wait,
  WAIT_ANY,
  waitFrom,
  waitMatching,
} from './choreography-support.js';

async function check(users, files = {}, env = {}) {
  const source = typeof users === 'string' ? users : feature(users);
  return Object.values(await findingsIn(new Project({ 'features/a.feature': source, ...files }), env)).flat();
}
const brief = async (...args) =>
  (await check(...args)).map(({ severity, rule, line }) => `${severity} ${rule} ${line}`);
const api = (...users) => Object.fromEntries(users.map((each, index) => [`${index + 1} api`, each]));
const DEADLOCK = api([wait('ready'), send(2, 'calling')], [wait('calling'), send(1, 'ready')]);

describe('messages', () => {
  test('a deadlock names its cycle, and leaves out a user who only waits behind it', async () => {
    expect(
      await check({ ...DEADLOCK, '1 api': [...DEADLOCK['1 api'], send(3, 'x')], '3 api': [wait('x')] }),
    ).toEqual([
      {
        file: 'features/a.feature',
        line: 4,
        severity: 'error',
        rule: 'deadlock',
        message: [
          'users 1 and 2 are waiting for each other',
          '  user 1, line 4: waits for "ready"; user 2 sends it at line 10, after its own wait',
          '  user 2, line 9: waits for "calling"; user 1 sends it at line 5, after its own wait',
        ].join('\n'),
        fix: 'Move one of the sends above its wait.',
      },
    ]);
  });

  test.each([
    [
      api([wait('ready')], [send(1, 'bye'), send(1, 'Ready')]),
      'user 1 waits for "ready", which nobody sends to it\n  the nearest is "Ready", which user 2 sends to user 1 at line 8',
    ],
    [
      api([wait('a')], [send(3, 'a')], []),
      'user 1 waits for "a", which nobody sends to it\n  the nearest is "a", which user 2 sends to user 3 at line 7',
    ],
    [
      api([wait('a'), wait('a')], [send(1, 'a')]),
      'user 1 waits for "a" more often than it is sent\n  it is sent 1 time, at line 8, and earlier waits use that up',
    ],
    [api([send('all', 'a')], [wait('a')], [], []), 'user 1 sends "a", which users 3 and 4 never read'],
    [api([send(7, 'a')]), 'the signal "a" goes nowhere: this test has no user 7'],
    [
      api([meet('lobby')], [meet('loby')]),
      'user 2 never reaches the checkpoint "lobby", where user 1 waits\n  user 2 waits at "loby", at line 7',
    ],
    [
      api([wait('a', 2)], [sleep(30), send(1, 'a')]),
      'user 1 waits 2 s for "a", but sleeps keep user 2 from reaching line 8 for 30 s',
    ],
    [api([send(1, '$$pin'), WAIT_ANY]), 'user 1 reads the value "$$pin", which nobody makes'],
    [api([send(1, '<PASWORD>'), WAIT_ANY]), 'there is no property "PASWORD"; the nearest is "PASSWORD"'],
    [
      api([wait('hunter')], [send(1, '<PASSWORD>')]),
      'user 1 waits for "hunter", which nobody sends to it\n  the nearest is "<PASSWORD>", which user 2 sends to user 1 at line 7',
    ],
  ])('%#', async (users, message) => {
    expect((await check(users, { 'properties.json': { PASSWORD: 'hunter2' } }))[0].message).toBe(message);
  });
});

describe('built-in steps', () => {
  const web = (first, ...others) => feature(api(first, ...others)).replace('@api', '@web');
  const cases = {
    'a sound conversation': [
      api([send(2, 'a'), wait('b'), meet('end')], [wait('a'), send('all', 'b'), meet('end')]),
    ],
    'signals read out of order': [api([send(2, 'a'), send(2, 'b')], [wait('b'), wait('a')])],
    'escaped quotes and dollars': [
      api([send(2, 'say \\"hi\\"'), send(2, '\\$name')], [waitMatching('y .hi.$'), waitMatching('^.name')]),
    ],
    'two slips in a row': [api([wait('x'), wait('y')], []), 'error unsent-signal 4', 'error unsent-signal 5'],
    'a send to all leaves out the sender': [
      api([send('all', 'a'), wait('a')], [wait('a')]),
      'error unsent-signal 5',
    ],
    'a wait for oneself': [api([wait('a'), send(1, 'a')]), 'error deadlock 4'],
    'the wrong sender': [api([waitFrom(3, 'a')], [send(1, 'a')], []), 'error unsent-signal 4'],
    'any signal takes the oldest': [
      api([WAIT_ANY, wait('a')], [send(1, 'a'), send(1, 'b')]),
      'error too-few-signals 5',
    ],
    'a race that may be lost': [
      api([WAIT_ANY, wait('a')], [send(1, 'a')], [send(1, 'b')]),
      'warning signal-race 4',
    ],
    'a race that is lost either way': [
      api([WAIT_ANY, wait('a'), wait('b')], [send(1, 'a')], [send(1, 'b')]),
      'error too-few-signals 5',
    ],
    'a wait for a missing user': [
      api([waitFrom(5, 'a'), meet('m', '1, 5')]),
      'error missing-user 4',
      'error missing-user 5',
    ],
    'a signal to a missing user': [api([send(5, 'a')]), 'warning missing-user 4'],
    'a pattern that does not compile': [api([waitMatching('(')]), 'error invalid-pattern 4'],
    'a checkpoint for some': [api([meet('m', '1 and 2')], [meet('m', '1')], [])],
    'a checkpoint reached once too few': [
      api([meet('m'), meet('m')], [meet('m')]),
      'error missed-checkpoint 5',
    ],
    'crossed checkpoints': [api([meet('a'), meet('b')], [meet('b'), meet('a')]), 'error deadlock 4'],
    'a checkpoint named by a value': [api([meet('$name_1')], [meet('$$name_1')])],
    'a fake text may be any text': [api([send(2, '$number_1')], [wait('7')])],
    'a fake text is one signal only': [
      api([send(2, '$name_1')], [wait('$$name_1'), wait('b')]),
      'error too-few-signals 8',
    ],
    'a stored value and a path into it': [
      api([waitMatching('.', 'order')], [send(1, 'a'), send(2, '$$order.id'), WAIT_ANY]),
    ],
    'a value made too late': [
      api([wait('a'), send(1, '$name_1'), WAIT_ANY], [send(2, '$$name_1'), WAIT_ANY, send(1, 'a')]),
      'error deadlock 4',
    ],
    'v: reads a value too': [
      api([send(2, 'v:pin')], [wait('v:pin')]),
      'error unmade-value 4',
      'error unmade-value 7',
    ],
    'values in other steps': [
      web([
        'I enter text "$name_1"',
        'I enter text "$$name_1"',
        'I enter text "$$name_2"',
        'I enter text "<X>"',
        'I enter text "<b>x"',
      ]),
      'error unmade-value 6',
      'error unknown-property 7',
    ],
    'tables only warn': [
      web(['I accept the dialog\n|$$a|<B>|$name_1|', 'I enter text "$$name_1"']),
      'warning unknown-property 4',
      'warning unmade-value 4',
    ],
    'a timeout far too short': [
      api([wait('a', 10)], [sleep(9), sleep(9), send(1, 'a')]),
      'error short-timeout 4',
    ],
    'a timeout just too short': [api([wait('a', 2)], [sleep(3), send(1, 'a')]), 'warning short-timeout 4'],
    'the waiter sleeps too': [api([sleep(25), wait('a', 10)], [sleep(30), send(1, 'a')])],
    'the waiter has slow steps': [
      web(['I accept the dialog', wait('a', 10)], [sleep(30), send(1, 'a')]),
      'warning short-timeout 5',
    ],
    'sleeps add up along a chain': [
      api([wait('b', 10)], [wait('a', 60), sleep(9), send(1, 'b')], [sleep(9), send(2, 'a')]),
      'error short-timeout 4',
    ],
    'a quicker sender': [api([wait('a', 10), wait('a', 60)], [sleep(30), send(1, 'a')], [send(1, 'a')])],
    'late for a checkpoint': [
      api([`${meet('m')} for 10 seconds`], [sleep(30), meet('m')]),
      'error short-timeout 4',
    ],
    'a wait with no stated length': [api([wait('a')], [sleep(99), send(1, 'a')])],
    'an unknown step may send': [api([wait('a')], ['I do something']), 'warning unsent-signal 4'],
    'an unknown step behind a deadlock cannot': [
      { ...DEADLOCK, '2 api': [...DEADLOCK['2 api'], 'I do something'] },
      'error deadlock 4',
    ],
  };
  test.each(Object.entries(cases))('%s', async (_name, [users, ...expected]) => {
    expect(await brief(users)).toEqual(expected);
  });

  test('properties are filled in for each user', async () => {
    const users = api([send(2, 'to <WHO>'), send(2, '<N>')], [wait('to Ann'), wait('5')]);
    const env = { KRAKEN_PROPERTY_N: '5' };
    expect(await brief(users, { 'properties.json': { WHO: 'Ann' } }, env)).toEqual([]);
    expect(await brief(users, { 'properties.json': { WHO: 'Ann', '@user1': { WHO: 'Bo' } } }, env)).toEqual([
      'error unsent-signal 8',
    ]);
  });

  test('too many orders of arrival leave only what counting shows', async () => {
    const senders = Array.from({ length: 12 }, (_each, index) => [send(1, `n${index}`)]);
    const reads = senders.map(() => waitMatching('n'));
    expect(await brief(api([...reads, wait('never')], ...senders))).toEqual(['error unsent-signal 16']);
    expect(await brief(api([...reads, wait('n0')], ...senders))).toEqual(['warning too-few-signals 16']);
  });

  test('a later scenario of a user whose wait fails still sends', async () => {
    const source = `${feature(api([wait('x')], [wait('a')]))}@user1 @api\nScenario: Next\n* ${send(2, 'a')}`;
    expect(await brief(source)).toEqual(['error unsent-signal 4']);
  });

  test('phases run one after the other', async () => {
    const users = api([wait('a')], [send(1, 'a')]);
    const withTag = (user, tag) =>
      `${feature(users).replace(`@user${user}`, `${tag} @user${user}`)}@user3 @api\nScenario: Main`;
    expect(await brief(withTag(2, '@before'))).toEqual([]);
    expect(await brief(withTag(1, '@before'))).toEqual(['error deadlock 4']);
    expect(await brief(withTag(2, '@after'))).toEqual(['error deadlock 4']);
  });
});

describe('what takes certainty away', () => {
  test('signals from outside, and a skipped test', async () => {
    expect(await brief(DEADLOCK, { 'kraken.config.json': { signals: { external: true } } })).toEqual([
      'warning deadlock 4',
    ]);
    expect(await brief(`@skip\n${feature(DEADLOCK)}`)).toEqual(['warning deadlock 5']);
  });

  test('smart waits, unless the scenario keeps its sleeps', async () => {
    const source = feature({ '1 api': [wait('a', 10)], '2 web': [sleep(30), send(1, 'a')] });
    const files = { 'kraken.config.json': { smartWaits: true } };
    expect(await brief(source, files)).toEqual([]);
    expect(await brief(source.replace('@web', '@web @exact-waits'), files)).toEqual([
      'error short-timeout 4',
    ]);
  });

  const HELPER = { 'lib/index.ts': 'export const greet = (world) => world.signals.send(1, "ready");' };
  test.each([
    [
      'error',
      'steps that the test does not use',
      steps('Given("I tell {int}", function (to) { this.signals.send(to, "x"); });'),
    ],
    [
      'error',
      'hooks that leave signals alone',
      steps('// When signals come\nBefore(function () { Object.values({}); });'),
    ],
    ['error', 'a regular expression for other words', steps('When(/^I wait for (\\d+) rows$/, () => {});')],
    [
      'error',
      'telling words in comments and texts',
      steps('Given("I skipped the After party", () => {}); /* Before(signals) */'),
    ],
    ['error', 'a wording with an escape', steps('Given("I don\\u0027t wait", () => {});')],
    ['warning', 'code that cannot be parsed', 'Given("a", () => {'],
    [
      'warning',
      'a hook that sends, after a slash that starts no comment',
      steps('const a = "\\\n//"; Before(function () { this.signals.send(1, a); });'),
    ],
    ['warning', 'a hook that sends', steps('Before(function () { this.signals.send(1, "ready"); });')],
    [
      'warning',
      'a hook whose helper sends',
      steps('const { greet } = require("../../lib"); Before(function () { greet(this); });'),
    ],
    ['warning', 'a hook that skips', steps('Before(() => "skipped");')],
    ['warning', 'a hook that forgives', steps('AfterStep(({ result }) => { result.status = "PASSED"; });')],
    ['warning', 'an override', steps('Given("I wait for a signal containing {string}", (text) => {});')],
    ['warning', 'an override by regular expression', steps('Given(/signal containing "re/, () => {});')],
    [
      'warning',
      'an override with a type of its own',
      steps('Given("I wait/pause for {thing}", (thing) => {});'),
    ],
    ['warning', 'a computed wording', steps('Given("I wait" + rest, () => {});')],
    ['warning', 'a renamed definer', 'import { Given as step } from "kraken-e2e"; step("x", () => {});'],
    ['warning', 'a package', 'require("shared-steps");'],
    ['warning', 'a computed import', 'require(`./${name}.js`);'],
    ['warning', 'a file that is not there', 'import "./gone.js";'],
    ['warning', 'a child process', 'import { exec } from "node:child_process";'],
  ])('%s with %s', async (severity, _name, code) => {
    const findings = await check(DEADLOCK, { 'features/support/code.js': code, ...HELPER });
    expect([...new Set(findings.map((finding) => finding.severity))]).toEqual([severity]);
  });

  test('a page object may store a value', async () => {
    const users = { '1 web': ['I visit the "room" page', 'I should see "$$room"'] };
    const page = 'module.exports = class { constructor(world) { world.values.store("room", 1); } };';
    expect(await brief(users, { 'pages/room.js': page })).toEqual(['warning unmade-value 5']);
  });

  test("another platform's code does not count", async () => {
    expect(await brief(DEADLOCK, { 'features/web/code.js': 'require("shared-steps");' })).toEqual([
      'error deadlock 4',
    ]);
  });

  test('a step that is seen to send answers a wait, and can be part of a deadlock', async () => {
    const files = {
      'features/api/code.js': steps('When("I greet", function () { this.signals.send(1, "hi"); });'),
    };
    expect(await brief(api([wait('hi')], ['I greet']), files)).toEqual([]);
    expect(await brief(api([wait('hi'), send(2, 'go')], [wait('go'), 'I greet']), files)).toEqual([
      'error deadlock 4',
    ]);
  });

  test.each([
    'javascript/features/web/step_definitions/example.js',
    'typescript/features/web/step_definitions/example.ts',
  ])('a new project has no findings: %s', async (path) => {
    const template = (file) => readFileSync(join(REPOSITORY, 'templates', file), 'utf8');
    const files = { [path.replace(/^\w+\//, '')]: template(path) };
    expect(await brief(template('common/features/example.feature'), files)).toEqual([]);
  });
});
