import { describe, expect, test } from 'vitest';
import { feature, Project, steps, UNCHECKED } from '../support/project.js';

const NEVER = 'new Promise(() => {})';
const one = (...lines) => feature({ '1 api': lines });

describe('what never ends', () => {
  test.concurrent.each([
    [
      'a generator',
      { 'features/api/s.js': `require('kraken-e2e').defineGenerator('account', () => ${NEVER});` },
      'I store "g:account" as "a"',
      'The generator "account" (features/api/s.js:1) did not end within 1 s',
    ],
    [
      'a parameter type',
      {
        'features/api/s.js': steps(
          `require('@cucumber/cucumber').defineParameterType({ name: 'who', regexp: /Ada/, transformer: () => ${NEVER} }); When('I greet {who}', (who) => {});`,
        ),
      },
      'I greet Ada',
      'The parameter type {who} (features/api/s.js:2) did not end within 1 s',
    ],
    [
      'a matcher',
      { 'features/api/s.js': `require('kraken-e2e').defineMatcher('spin', () => { for (;;); });` },
      'the value "a" should be "spin:a"',
      'Look for an endless loop',
    ],
    [
      'a step file',
      { 'features/api/s.mjs': `await ${NEVER};` },
      'I wait',
      'features/api/s.mjs: could not be loaded: it timed out',
    ],
    [
      'a config',
      { 'kraken.config.mjs': `export default await ${NEVER};` },
      'I wait',
      'kraken.config.mjs: could not be loaded: it timed out',
    ],
  ])('%s is timed out and named', async (_name, files, step, message) => {
    const { output, exitCode } = await new Project({ 'features/a.feature': one(step), ...files }).run([
      '--timeout',
      '1s',
    ]);
    expect(output).toContain(message);
    expect(exitCode).not.toBe(0);
  });

  test.concurrent('a user that spins after its last step is ended', async () => {
    const { failures } = await new Project({
      'features/a.feature': feature({ '1 api': ['I spin later'], '2 api': ['I wait for 1 second'] }),
      'features/api/s.js': steps(`When('I spin later', () => void setTimeout(() => { for (;;); }, 100));`),
    }).run(['--timeout', '1s']);
    expect(failures()).toEqual([expect.stringContaining('Look for an endless loop')]);
  });

  test.concurrent('a page object is timed out and named', async () => {
    const project = new Project({
      'features/a.feature': feature({ '1 web': ['I visit the "home" page'] }),
      'pages/home.mjs': `export default await ${NEVER};`,
    });
    expect((await project.run(['--timeout', '5s'])).failures()).toEqual([
      expect.stringContaining('pages/home.mjs: could not be loaded: it timed out'),
    ]);
  });
});

describe('a wait with no stated length', () => {
  const BUSY = 'I wait for 11 seconds';
  const send = (to, text) => `I send a signal to user ${to} containing "${text}"`;

  test.concurrent('outlasts a user who is still at work, also through a third', async () => {
    const { failures } = await new Project({
      'features/a.feature': feature({
        '1 api': ['I wait for a signal from user 2 containing "b"', 'I wait for all users at "end"'],
        '2 api': [
          'I wait for a signal from user 3 containing "a"',
          send(1, 'b'),
          'I wait for all users at "end"',
        ],
        '3 api': [BUSY, send(2, 'a'), 'I store "1" as "pin"', 'I wait for all users at "end"'],
        '4 api': ['the value "$$pin" should be "1"', 'I wait for all users at "end"'],
      }),
    }).run();
    expect(failures()).toEqual([]);
  });

  test.concurrent('gives up when those at work cannot end it', async () => {
    const { failures } = await new Project({
      'features/a.feature': feature({
        '1 api': ['I wait for a signal from user 2 containing "x"'],
        '2 api': ['I store "1" as "a"'],
        '3 api': ['I wait for 15 seconds'],
      }),
    }).run([], UNCHECKED);
    expect(failures()).toEqual([
      expect.stringContaining('Waited 10 s for the signal "x" from user 2 (the signals.timeout setting, '),
    ]);
  });

  test.concurrent('ends, though two users each wait for an email', async () => {
    const waits = ['I wait for an email to "a@x.test"'];
    const { failures } = await new Project({
      'features/a.feature': feature({ '1 api': waits, '2 api': waits }),
      'kraken.config.json': { smtp: true },
    }).run();
    expect(failures()).toEqual(Array(2).fill(expect.stringContaining('No such email has come')));
  });

  test.concurrent(
    'keeps to signals.timeout, and the report leads with the step that the other was stuck in',
    async () => {
      const { output } = await new Project({
        'features/a.feature': feature({
          '1 api': ['I wait for any signal'],
          '2 api': ['I get stuck', send(1, 'x')],
        }),
        'features/api/s.js': steps(
          `When('I get stuck', () => new Promise((_, fail) => setTimeout(fail, 3000, new Error('Stuck'))));`,
        ),
        'kraken.config.json': { signals: { timeout: 1000 } },
      }).run();
      expect(output).toMatch(
        /user 2 \(api\) failed at[^]*user 1 \(api\) failed at[^]*Waited 1 s for any signal \(the signals.timeout setting\)/,
      );
    },
  );

  test.concurrent('of a chain, the one fails first whose partner has ended', async () => {
    const { failures } = await new Project({
      'features/a.feature': feature({
        '1 api': ['I wait for a signal from user 2 containing "b"'],
        '2 api': ['I wait for 0.3 seconds', 'I wait for a signal from user 3 containing "a"', send(1, 'b')],
        '3 api': ['I store "1" as "a"'],
      }),
    }).run([], UNCHECKED);
    expect(failures()).toEqual([
      expect.stringMatching(/^user 1 blocked/),
      expect.stringMatching(/^user 2 failed/),
    ]);
  });
});

describe('what a step leaves behind', () => {
  const run = (...lines) =>
    new Project({
      'features/a.feature': feature({
        '1 api': [
          'I send a signal to user 2 containing "yes"',
          'I wait for all users at "on"',
          'I send a signal to user 2 containing "error: no"',
        ],
        '2 api': [lines[0], 'I wait for all users at "on"', ...lines.slice(1)],
      }),
      'features/api/s.js':
        steps(`When('I race', function () { return Promise.race([this.signals.wait('yes'), this.signals.wait('error: no')]); });
        When('I forget to await', function () { this.signals.expectNone('error: no'); });
        When('I throw my own', () => { class SetupError extends Error {} throw new SetupError('The database is down'); });`),
    }).run();

  test('the loser of a race takes no later signal', async () => {
    expect(
      (await run('I race', 'I should not receive a signal matching "^error" within 20 seconds')).failures(),
    ).toEqual([expect.stringContaining('The signal "error: no" came from user 1')]);
  });

  test('a check that was not awaited fails', async () => {
    expect((await run('I forget to await')).failures().at(-1)).toContain(
      'was still going on when its step ended',
    );
  });

  test('an assertion that the last step did not await fails', async () => {
    const { failures } = await new Project({
      'features/a.feature': one('I forget'),
      'features/api/s.js': steps(
        `When('I forget', () => void new Promise((done) => setTimeout(done, 100)).then(() => assert.fail('Late')));`,
      ),
    }).run();
    expect(failures()).toEqual([expect.stringContaining('Late')]);
  });

  test('a signal that only contains the unwanted text gets a warning', async () => {
    const { exitCode, output } = await run(
      'I race',
      'I should not receive a signal containing "error" within 1 second',
      'I should not receive a signal matching "^no" within 0.1 seconds',
    );
    expect(output).toContain('The signal "error: no" came, and does not count');
    expect(exitCode).toBe(0);
  });

  test("an error that has the name of one of Kraken's is an ordinary failure", async () => {
    expect((await run('I race', 'I throw my own')).output).toMatch(
      /user 2 \(api\) failed at .*\n.*I throw my own\n.*SetupError: The database is down/,
    );
  });
});
