import { expect, test } from 'vitest';
import { feature, Project, steps, UNCHECKED } from '../support/project.js';

const passing = (name) => feature({ '1 api': [], '2 api': [] }, name);

/** The starts and ends of tests, such as "+a" and "-a". */
function order(result) {
  const events = result.events().filter(({ type }) => type === 'test-started' || type === 'test-finished');
  return events.map(({ type, attempt }) => `${type === 'test-started' ? '+' : '-'}${attempt.at(-1)}`);
}

test('--workers runs tests side by side, in order, and @serial alone', async () => {
  const meeting = (own, other) => feature({ '1 api': [`I am "${own}" and meet "${other}"`] });
  const project = new Project({
    'features/a.feature': meeting('a', 'b'),
    'features/b.feature': meeting('b', 'a'),
    'features/c.feature': `@serial\n${passing('c')}`,
    'features/d.feature': passing('d'),
    'features/api/steps.js': steps(`When('I am {string} and meet {string}', async (own, other) => {
      fs.writeFileSync(own, ''); while (!fs.existsSync(other)) await new Promise((done) => setTimeout(done, 10)); });`),
  });
  const result = await project.run(['--workers', '3']);
  expect(result.exitCode).toBe(0);
  expect(order(result).join(' ')).toMatch(/^\+a \+b -[ab] -[ab] \+c -c \+d -d$/);
  expect(result.stdout).toContain('[2] user 1 ✓');
});

test('shards take each test once, and an empty one passes', async () => {
  const project = new Project(
    Object.fromEntries(['a', 'b', 'c'].map((name) => [`features/${name}.feature`, passing(name)])),
  );
  const shard = async (which) => {
    const { exitCode, summary } = await project.run(['--shard', which]);
    return [exitCode, ...(summary?.tests.map(({ name, users }) => name + users.length) ?? [])];
  };
  expect([await shard('1/2'), await shard('2/2'), await shard('4/4'), await shard('3/2')]).toEqual([
    [0, 'a2', 'c2'],
    [0, 'b2'],
    [0],
    [2],
  ]);
});

test('--retries reruns the whole test and calls it flaky, and --last-failed picks what still fails', async () => {
  const project = new Project({
    'features/flaky.feature': feature(
      { '1 api': ['I fail the first time'], '2 api': ['I send a signal to user 2 containing "$string_1"'] },
      'Flaky',
    ),
    'features/broken.feature': feature({ '1 api': ['I wait for any signal'] }, 'Broken'),
    'features/api/steps.js': steps(
      `When('I fail the first time', () => { const first = !fs.existsSync('tried'); fs.writeFileSync('tried', ''); assert.ok(!first, 'first try'); });`,
    ),
  });
  expect(await project.run(['--last-failed'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('needs an earlier run'),
  });
  const result = await project.run(['--retries', '2'], UNCHECKED);
  expect(result.summary.tests).toMatchObject([
    { name: 'Broken', status: 'failed', attempts: 3 },
    { name: 'Flaky', status: 'flaky', attempts: 2 },
  ]);
  expect(new Set(result.stdout.match(/containing "\w+"/g)).size).toBe(2);
  expect(result.stdout).toMatch(/\(flaky: it passed on a retry\).*first try.*1 failed, 1 flaky/s);
  expect((await project.run(['--last-failed'])).summary.tests.map(({ name }) => name)).toEqual(['Broken']);
});

test('--watch reruns what a saved file affects, on the same browser', async () => {
  const report = (word) =>
    steps(
      `When('I report', function () { console.log('${word}', this.driver.capabilities['goog:processID']); });`,
    );
  const project = new Project({
    'features/web.feature': feature({ '1 web': ['I report'] }, 'OnWeb'),
    'features/api.feature': passing('OnApi'),
    'features/web/steps.js': report('before'),
  });
  const run = project.start(['run', '--watch']);
  const idle = (times) => run.printed(new RegExp(`(Watching for changes.*){${times}}`, 's'));
  await idle(1);
  project.write({ 'features/web/steps.js': report('after') });
  await idle(2);
  project.write({ 'features/api.feature': 'Feature: Broken\nScenario: x' });
  await idle(3);
  project.write({ 'features/api.feature': passing('Mended') });
  await idle(4);
  run.child.kill('SIGINT');
  const { stdout, exitCode } = await run.ended;
  expect(stdout.match(/^(OnWeb|OnApi|Mended)|no user tag/gm)).toEqual([
    'OnApi',
    'OnWeb',
    'OnWeb',
    'no user tag',
    'Mended',
  ]);
  expect(stdout).toMatch(/before (\d+).*after \1\b/s);
  expect(exitCode).toBe(130);
  await project.expectNothingLeft();
});

test('--watch restarts the app when its code has changed', async () => {
  const app = (text) =>
    `require('http').createServer((_, response) => response.end('${text}')).listen(process.env.PORT, '127.0.0.1');`;
  const project = new Project({
    'app.cjs': app('good'),
    'kraken.config.json': { webServer: { command: 'node app.cjs', url: 'http://127.0.0.1:{port}' } },
    'features/a.feature': feature({
      '1 api': ['I send a GET request to "/"', 'the response body should be "good"'],
    }),
  });
  const run = project.start(['run', '--watch']);
  await run.printed(/1 passed \(1 test[^]*Watching/);
  project.write({ 'app.cjs': app('bad') });
  await run.printed(/Changed: app.cjs[^]*Watching/);
  project.write({ 'features/b.feature': passing('Other') });
  await run.printed(/Changed: features.b[^]*Watching/);
  run.child.kill('SIGINT');
  expect((await run.ended).stdout).toMatch(/is "bad", not "good"[^]*1 failed, 1 passed/);
  await project.expectNothingLeft();
});
