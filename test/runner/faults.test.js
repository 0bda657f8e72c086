import { describe, expect, test } from 'vitest';
import { runCases } from '../support/cases.js';
import { feature, Project, steps, UNCHECKED } from '../support/project.js';
import { site } from '../support/site.js';

const PASSES = feature({ '1 api': [] }, 'Passes');
const WAITS = ['I wait for any signal for 9999 seconds'];

describe("faults in the project's code", () => {
  const run = runCases(
    {
      'a step spins for ever': [
        { '1 api': ['I spin'], '2 api': WAITS },
        /^user 1 \w+ at 4: .*endless loop/,
        'user 2 blocked',
      ],
      'a step floods its output': [{ '1 api': ['I flood'] }],
      'Before throws': [{ '7 api': [], '2 api': WAITS }, 'user 2 blocked', /^user 7 failed.*in Before/s],
      'After throws': [{ '8 api': ['I store "a" as "b"'] }, /^user 8 failed.*in After/s],
      'a dialog is left open': [{ '1 web': ['I navigate to page "/dialog"', 'I click "Ask"'] }],
      'a dialog is in the way': [
        { '1 web': ['I navigate to page "/dialog"', 'I click "Ask"', 'I click "Ask"'] },
        /at 6: .*dialog.*Sure\?/s,
      ],
      'a later test runs': [{ '1 web': ['I navigate to page "/dialog"', 'I should see "Ask"'] }],
    },
    async () => ({
      args: ['--base-url', await site({ '/dialog': '<button onclick="confirm(`Sure?`)">Ask</button>' })],
      files: {
        'features/api/steps.js': steps(`When('I spin', { timeout: 1000 }, () => { for (;;); });
          When('I flood', () => { for (let line = 0; line < 200000; line++) console.log('x'.repeat(500)); });
          Before('@user7', () => { throw new Error('in Before'); });
          After('@user8', () => { throw new Error('in After'); });`),
      },
    }),
  );

  test('of 100 MB of output, little is kept', () => {
    expect(run.result.output.length).toBeLessThan(5_000_000);
    expect(run.project.read(`${run.result.folder}/events.ndjson`).length).toBeLessThan(5_000_000);
  });
});

test("a failure after the last step is in the user's closing line", async () => {
  const { stdout, exitCode } = await new Project({
    'features/a.feature': PASSES,
    'features/api/steps.js': steps(`AfterAll(() => { throw new Error('late'); });`),
  }).run();
  expect(stdout).toMatch(/1 scenario \(1 passed\), .*but failed outside the steps/);
  expect(exitCode).toBe(1);
});

test('BeforeAll throws', async () => {
  const result = await new Project({
    'features/a.feature': feature({ '1 web': [], '2 api': WAITS }),
    'features/b.feature': PASSES,
    'features/web/hooks.js': steps(`BeforeAll(() => { throw new Error('no database'); });`),
  }).run([], UNCHECKED);
  expect(result.failures()).toEqual([
    expect.stringMatching(/^user 1 failed.*no database/s),
    expect.stringContaining('user 2 blocked'),
  ]);
  expect(result.test('Passes').status).toBe('passed');
  expect(result.exitCode).toBe(1);
});

test.each([
  ['worker', ({ pid }, project) => pid === Number(project.read('pid')), /process was .*SIGKILL/],
  ['browser', ({ command }) => /--remote-debugging/.test(command) && !/--type=/.test(command), /browser/],
  ['driver', ({ command }) => /chromedriver/.test(command), /driver/],
])('the %s is killed mid-step', async (_, isVictim, cause) => {
  const project = new Project({
    'features/a.feature': PASSES,
    'features/b.feature': feature({ '1 web': ['I work'], '2 api': WAITS }, 'Killed'),
    'features/c.feature': feature(
      { '1 web': ['I navigate to page "data:text/html,Alive"', 'I should see "Alive"'] },
      'Later',
    ),
    'features/web/steps.js': steps(`When('I work', { timeout: -1 }, async function () {
      fs.writeFileSync('pid', String(process.pid)); console.log('working');
      for (;;) await this.driver.getTitle();
    });`),
  });
  const run = project.start(['run']);
  await run.printed('working');
  for (const { pid } of project.processes().filter((each) => isVictim(each, project)))
    process.kill(pid, 'SIGKILL');
  const result = await run.ended;
  expect(result.failures('Killed')).toEqual([
    expect.stringContaining('user 1 environment at 4'),
    expect.stringContaining('user 2 blocked'),
  ]);
  expect(result.failures('Killed')[0]).toMatch(cause);
  expect(result.summary.tests.map(({ status }) => status)).toEqual(['passed', 'failed', 'passed']);
  expect(result.exitCode).toBe(1);
  await project.expectNothingLeft();
});

test('the app is killed mid-step', async () => {
  const project = new Project({
    'kraken.config.json': { webServer: { command: 'node app.cjs', url: 'http://127.0.0.1:{port}' } },
    'app.cjs': `require('http').createServer((request, response) => request.url === '/die' ? process.kill(process.pid, 'SIGKILL') : response.end()).listen(process.env.PORT, '127.0.0.1');`,
    'features/a.feature': PASSES,
    'features/b.feature': feature({ '1 api': ['I send a GET request to "/die"'] }, 'Killed'),
  });
  const result = await project.run();
  expect(result.failures('Killed')).toEqual([expect.stringMatching(/^user 1 environment at 4: .*\/die/)]);
  expect(result.stdout).toMatch(/webServer .* during the run/);
  expect(result.test('Passes').status).toBe('passed');
  expect(result.exitCode).not.toBe(0);
});

test('a second SIGINT does not wait for a hook', async () => {
  const project = new Project({
    'features/a.feature': PASSES,
    'features/b.feature': feature({ '1 web': ['I reload the page', 'I wait for 9999 seconds'] }),
    // The hook speaks up late, since a signal within 300 ms of the first counts as its echo.
    'features/web/hooks.js': steps(
      `After(async () => { setTimeout(console.log, 400, 'cleaning'); await new Promise((done) => setTimeout(done, 4500)); fs.writeFileSync('cleaned', ''); });`,
    ),
  });
  const run = project.start(['run']);
  await run.printed('I reload the page');
  run.child.kill('SIGINT');
  await run.printed('cleaning');
  run.child.kill('SIGINT');
  const { summary, exitCode } = await run.ended;
  expect(summary.tests.map(({ status }) => status)).toEqual(['passed', 'interrupted']);
  expect(exitCode).toBe(130);
  await project.expectNothingLeft();
  expect(project.has('cleaned')).toBe(false);
});

test('the report folder cannot be written', async () => {
  const project = new Project({ 'features/a.feature': PASSES, reports: 'a file is in the way' });
  const { output, exitCode } = await project.run();
  expect(output).toMatch(/cannot be written.*reports/);
  expect(output).not.toMatch(/^\s+at /m);
  expect(exitCode).toBe(2);
});

test('the disk fills', async () => {
  const project = new Project({
    'features/a.feature': PASSES,
    'features/b.feature': feature({ '1 api': ['I fill the log', 'I wait for 9999 seconds'] }),
    'features/api/steps.js': steps(
      `When('I fill the log', function () { for (let note = 0; note < 500; note++) this.notes.text('x'.repeat(9000)); });`,
    ),
  });
  // A limit on file size makes a write fail as a full disk does, and needs no root.
  const { output, exitCode } = await project.kraken(['run'], {}, ['prlimit', '--fsize=2000000']);
  expect(output).toMatch(/EFBIG/);
  expect(output).not.toMatch(/^\s+at /m);
  expect(exitCode).toBe(2);
  expect((await project.kraken(['report'])).test('Passes').status).toBe('passed');
});

test("the mail catcher's port is taken", async () => {
  const port = Number(new URL(await site({})).port);
  const { output, exitCode } = await new Project({
    'kraken.config.json': { smtp: { port } },
    'features/a.feature': PASSES,
  }).run();
  expect(output).toContain(String(port));
  expect(exitCode).toBe(2);
});

test('signals arrive when the file watcher sends nothing, and past foreign files', async () => {
  const project = new Project({
    'deaf.cjs': `const fs = require('node:fs');
      fs.watch = () => { fs.writeFileSync('deafened', ''); return Object.assign(new (require('node:events'))(), { close() {}, ref() {}, unref() {} }); };
      require('node:module').syncBuiltinESMExports();`,
    'features/a.feature': feature({
      '1 api': ['I litter', 'I wait for 0.3 seconds', 'I send a signal to user 2 containing "x"'],
      '2 api': ['I wait for a signal containing "x"'],
    }),
    'features/api/steps.js': steps(`When('I litter', () => {
      for (const entry of fs.readdirSync('.kraken', { recursive: true }).filter((path) => /user2$/.test(path))) {
        fs.writeFileSync('.kraken/' + entry + '/half.json', '{"text": "'); fs.mkdirSync('.kraken/' + entry + '/folder.json');
      }
    });`),
  });
  const result = await project.run([], { NODE_OPTIONS: `--require "${project.path('deaf.cjs')}"` });
  expect(project.has('deafened')).toBe(true);
  expect(result.failures()).toEqual([]);
  expect(result.summary.tests[0].users[1].warnings.join()).toContain('half.json');
});

test(
  '20 users exchange 100,000 signals: none lost, doubled or out of order',
  { timeout: 400_000 },
  async () => {
    const project = new Project({
      'features/a.feature': 'Feature: Crowd\n@user1-20 @api\nScenario: Each\n* I exchange signals',
      'features/api/steps.js': steps(`When('I exchange signals', { timeout: -1 }, async function () {
      const next = new Map();
      for (let round = 0; round < 50; round++) {
        for (let each = 0; each < 100; each++) await this.signals.send(((this.userId + (each % 10)) % 20) + 1, String(round * 10 + Math.floor(each / 10)));
        for (let each = 0; each < 100; each++) {
          const { from, text } = await this.signals.wait(undefined, { timeout: 300000 });
          assert.equal(Number(text), next.get(from) ?? 0);
          next.set(from, Number(text) + 1);
        }
      }
      assert.deepEqual([...next.values()], Array(10).fill(500));
    });`),
    });
    const result = await project.run();
    expect(result.failures()).toEqual([]);
    const types = result.events().map(({ type }) => type);
    expect(['sent', 'received'].map((kind) => types.filter((type) => type === kind).length)).toEqual([
      100_000, 100_000,
    ]);
  },
);

test('a signal above the limit is refused', async () => {
  const result = await new Project({
    'features/a.feature': feature({ '1 api': ['I send too much'] }),
    'features/api/steps.js': steps(
      `When('I send too much', function () { return this.signals.send(1, 'x'.repeat(10_000_001)); });`,
    ),
  }).run();
  expect(result.failures()).toEqual([expect.stringContaining('10 MB')]);
});
