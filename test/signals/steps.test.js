import { describe, expect, test } from 'vitest';
import { runCases } from '../support/cases.js';
import { feature, Project, steps } from '../support/project.js';

const send = (to, text) => `I send a signal to user ${to} containing "${text}"`;
const wait = (text) => `I wait for a signal containing "${text}" for 9999999 seconds`;

const ownSteps = steps(`
  const delay = (ms) => new Promise((done) => setTimeout(done, ms));
  When('I fail', () => { throw new Error('on purpose'); });
  When('I work for a while', () => delay(600));
  When('I note {string}', (text) => fs.appendFileSync('notes', text + '\\n'));
  Then('the notes have {string}', (text) => assert.ok(fs.readFileSync('notes', 'utf8').includes(text)));
  Then('{kraken-string} is {string}', (value, expected) => assert.equal(value, expected));
  Then('my next signals are {string}', async function (texts) {
    for (const text of texts.split(' ')) assert.equal((await this.signals.wait()).text, text);
  });
  When('I send a payload', function () { return this.signals.send(2, 'order', { items: [1, 'é\\n'] }); });
  Then('I get the payload', async function () {
    assert.deepStrictEqual(await this.signals.wait(/^ord/g, { from: 1 }), { text: 'order', from: 1, payload: { items: [1, 'é\\n'] } });
  });
  When('I start to wait, work, and only then ask', async function () {
    await Promise.all([this.signals.wait('answer'), delay(600).then(() => this.signals.send(2, 'question'))]);
  });
  When('my own code waits', function () { return this.signals.wait('never', { timeout: 1e10 }); });
`);

describe('signal steps', () => {
  const run = runCases(
    {
      'a signal goes there and back': [
        {
          '1 api': [send(7, 'ping'), wait('pong')],
          '7 api': ['I wait for a signal containing "ping"', send(1, 'pong')],
        },
      ],
      'a wait leaves other signals, in order': [
        {
          '1 api': ['a', 'b', 'c', 'a'].map((text) => send(2, text)),
          '2 api': [wait('c'), 'my next signals are "a b a"'],
        },
      ],
      'a wait uses its signal up': [
        { '1 api': [send(2, 'a')], '2 api': [wait('a'), wait('a')] },
        'user 2 failed at 8: Stopped waiting for the signal "a"',
      ],
      'the text must match exactly': [
        { '1 api': [send(2, 'ready now')], '2 api': [wait('ready')] },
        'user 1: ended first\n  user 2, line 7: waits for the signal "ready"\nUnread in user 2\'s inbox: "ready now" from user 1.',
      ],
      'any text survives': [
        { '1 api': [send(2, '../\\"é\\" 🐙 '), send(2, '')], '2 api': [wait(''), wait('../\\"é\\" 🐙 ')] },
      ],
      'a signal to all reaches everyone but the sender': [
        {
          '1 api': ['I send a signal to all users containing "go"', wait('go')],
          '2 api': [wait('go')],
          '3 api': [wait('go')],
        },
        'user 1 failed at 5',
      ],
      'a wait can name the sender': [
        {
          '1 api': [
            'I wait for a signal from user 3 containing "x"',
            'I wait for a signal from user 3 containing "x" for 60 seconds',
          ],
          '2 api': [send(1, 'x')],
          '3 api': [send(1, 'x')],
        },
        /at 5: Stopped waiting for the signal "x" from user 3.*"x" from user 2/s,
      ],
      'a wait cannot name a stranger': [
        { '1 api': ['I wait for a signal from user 3 containing "x"'] },
        'This test has no user 3',
      ],
      'any signal will do, once': [
        {
          '1 api': [send(2, 'x')],
          '2 api': ['I wait for any signal', 'I wait for any signal for 60 seconds'],
        },
        'at 8: Stopped waiting for any signal',
      ],
      'a captured text is stored for everyone': [
        {
          '1 api': [send(2, 'no'), send(2, 'your pin 0042'), '"$$pin" is "0042"'],
          '2 api': ['I wait for a signal matching "pin (\\d+)" and store it as "pin"', '"$$pin" is "0042"'],
        },
      ],
      'a pattern that does not match fails': [
        {
          '1 api': [
            send(1, 'pin x'),
            'I wait for a signal matching "pin (\\d+)" and store it as "pin" for 60 seconds',
          ],
        },
        'a signal matching /pin (\\d+)/',
      ],
      'a broken pattern is named': [
        { '1 api': ['I wait for a signal matching "(" and store it as "pin"'] },
        'Invalid regular expression',
      ],
      'a checkpoint holds everyone, each time': [
        {
          '1 api': [
            'I wait for all users at "c"',
            'the notes have "first"',
            'I work for a while',
            'I note "second"',
            'I wait for all users at "c"',
          ],
          '2 api': [
            'I work for a while',
            'I note "first"',
            'I wait for all users at "c"',
            'I wait for all users at "c" for 60 seconds',
            'the notes have "second"',
          ],
        },
      ],
      'a checkpoint for some does not count for a later one for all': [
        {
          '1 api': [
            'I wait for users 1, 3 at "c"',
            'I work for a while',
            'I note "third"',
            'I wait for all users at "c"',
          ],
          '2 api': ['I wait for all users at "c"', 'the notes have "third"'],
          '3 api': ['I wait for users 1 and 3 at "c" for 60 seconds', 'I wait for all users at "c"'],
        },
      ],
      'a checkpoint names who is missing': [
        { '1 api': ['I wait for all users at "c" for 999 seconds'], '2 api': [send(2, 'c')] },
        'user 2 at the checkpoint "c"',
      ],
      'a checkpoint for some names who is missing': [
        { '1 api': ['I wait for users 1, 2 at "c"'], '2 api': [send(2, 'c')] },
        'user 2 at the checkpoint "c"',
      ],
      'no such signal comes': [
        {
          '1 api': [send(2, 'y'), wait('done')],
          '2 api': [
            'I should not receive a signal containing "x" within 0.3 seconds',
            wait('y'),
            send(1, 'done'),
          ],
        },
      ],
      'a signal that should not come fails the step': [
        {
          '1 api': [send(2, 'x')],
          '2 api': ['I should not receive a signal containing "x" within 9999 seconds'],
        },
        'The signal "x" came from user 1, and it should not have.',
      ],
      'step code sends and reads payloads': [
        { '1 api': ['I send a payload'], '2 api': ['I get the payload'] },
      ],
      'in a deadlock the earliest deadline fails first': [
        {
          '1 api': [wait('a'), send(2, 'b')],
          '2 api': ['I wait for a signal containing "b" for 999 seconds', send(1, 'a')],
        },
        /^user 1 blocked at 4: .*user 2, line 8: failed first/s,
        /^user 2 failed at 8: .*user 1, line 4: waits for the signal "a"\n {2}user 2, line 8: waits for the signal "b"/s,
      ],
      'a failure blocks only those who depend on it': [
        {
          '1 api': ['I fail', send(2, 'x')],
          '2 api': [wait('x')],
          '3 api': ['I work for a while', 'I note "unharmed"'],
        },
        'user 1 failed at 4: on purpose',
        'user 2 blocked at 8',
      ],
      'a wait runs out while another user works': [
        {
          '1 api': ['I wait for a signal containing "x" for 0.1 seconds'],
          '2 api': ['I should not receive a signal containing "y" within 1.5 seconds'],
        },
        'Waited 100 ms for the signal "x".',
      ],
      'code that works while it waits is not in a deadlock': [
        {
          '1 api': ['I start to wait, work, and only then ask'],
          '2 api': [wait('question'), send(1, 'answer')],
        },
      ],
      'code that only waits is': [
        { '1 api': ['my own code waits'] },
        'Stopped waiting for the signal "never"',
      ],
      'a signal to a missing user is a warning': [{ '1 api': [send(9, 'x')] }],
      'a signal that is never read ends with its test': [{ '1 api': [send(1, 'stale')] }],
      'so the next test does not get it': [{ '1 api': [wait('stale')] }, 'Nothing lies unread'],
    },
    () => ({ files: { 'features/support/steps.js': ownSteps } }),
  );

  test('the independent user finished, and the warning was shown', () => {
    expect(run.project.read('notes')).toContain('unharmed');
    expect(run.result.stdout).toContain('user 1 ! The signal "x" went nowhere: this test has no user 9.');
    expect(run.result.exitCode).toBe(1);
  });
});

describe('kraken signal', () => {
  test('reaches a test that expects outsiders', async () => {
    const project = new Project({
      'kraken.config.json': { signals: { external: true } },
      'features/a.feature': feature({ '2 api': [send(2, 'x'), 'the outside says hello', wait('bye')] }),
      'features/api/steps.js': steps(`When('the outside says hello', async function () {
        assert.deepStrictEqual(await this.signals.wait('hello', { timeout: 1e9 }), { text: 'hello', from: null, payload: { n: 1 } });
      });`),
    });
    const run = project.start(['run']);
    await run.printed('I send a signal');
    const signal = (...args) => project.start(['signal', ...args]).ended;
    expect(await signal('hello', '--to', '3')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('this test has no user 3'),
    });
    expect(await signal('hello', '--payload', '{')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('not JSON'),
    });
    expect(await signal('hello', '--to', '2', '--payload', '{"n":1}')).toMatchObject({
      exitCode: 0,
      stdout: 'Sent to user 2 of features/a.feature.',
    });
    await signal('bye', '--test', 'features/a.feature');
    expect((await run.ended).exitCode).toBe(0);
    expect(await signal('late')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('No test is running'),
    });
  });
});
