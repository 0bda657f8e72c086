import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { feature, Project, REPOSITORY, steps, UNCHECKED } from '../support/project.js';
import { site } from '../support/site.js';

const FAILING = feature({ '1 api': ['I wait for any signal'] }, 'Fails');
const PASSING = feature({ '1 api': ['I send a signal to user 1 containing "$string_1"'] }, 'Passes');

test('all mistakes are reported at once, before anything starts', async () => {
  const project = new Project({
    'kraken.config.json': { heded: true },
    'properties.json': '{\n"a": }',
    'features/a.feature': 'Feature: x\nScenario: y\n@user1 @user2\nScenario: z',
    'features/b.feature': 'Feture: x',
  });
  const { exitCode, stderr } = await project.run();
  expect(stderr.match(/^\S+:\d+/gm)).toEqual([
    'kraken.config.json:2',
    'properties.json:2',
    'features/a.feature:2',
    'features/a.feature:4',
    'features/b.feature:1',
  ]);
  expect(exitCode).toBe(2);
  expect(project.has('reports')).toBe(false);
});

test.each([[['run']], [['run', '--hedded']], [['rnu']], [[]]])(
  'kraken %j in an empty folder exits with 2',
  async (args) => {
    const { exitCode, stderr } = await new Project().kraken(args);
    expect(stderr).toMatch(/kraken gen|Did you mean|Usage/);
    expect(exitCode).toBe(2);
  },
);

test('--bail stops after a failure, and the rerun command repeats it with the same seed', async () => {
  const project = new Project({ "features/a b's.feature": FAILING, 'features/b.feature': PASSING });
  const result = await project.run(['--bail', '--seed', '7', '--timeout', '9s']);
  expect(result.summary.counts).toMatchObject({ failed: 1, notRun: 1 });
  expect(result.stdout).toContain(
    `Rerun   npx kraken run 'features/a b'\\''s.feature' --timeout 9s --seed 7`,
  );
  expect(result.exitCode).toBe(1);
});

test('the printed seed repeats the fake values, whichever tests are chosen', async () => {
  const project = new Project({ 'features/a.feature': PASSING, 'features/b.feature': PASSING });
  const values = ({ stdout }) => stdout.match(/(?<=I send .*)"\w{5,}"/g);
  const first = await project.run();
  expect(first.stdout).not.toContain('$string_1');
  expect(new Set(values(first)).size).toBe(2);
  const again = await project.run(['features/b.feature', '--seed', /Seed +(\d+)/.exec(first.stdout)[1]]);
  expect(values(again)).toEqual([values(first)[1]]);
});

test('--dry-run binds steps, starts nothing and writes nothing', async () => {
  const project = new Project({
    'kraken.config.json': { webServer: { command: 'exit 1', url: 'http://127.0.0.1:{port}' } },
    'features/good.feature': feature({ '1 web': ['I should see "x"', 'boom'], '2 mobile': ['I wait'] }),
    'features/undefined.feature': feature({ '1 web': ['nothing like it'] }),
    'features/ambiguous.feature': feature({ '1 web': ['twice'] }),
    'features/web/steps.js': steps(
      `Before(() => assert.fail()); When('boom', () => assert.fail()); When('twice', () => {}); When('twice', () => {});`,
    ),
  });
  const dryRun = (name) => project.run(['--dry-run', `features/${name}.feature`], { PATH: '' });
  expect(await dryRun('good')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('1 ready to run'),
  });
  expect(await dryRun('undefined')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('features/undefined.feature:4'),
  });
  expect(await dryRun('ambiguous')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('Multiple step definitions'),
  });
  expect(project.has('reports')).toBe(false);
});

test('the reports hold every result, text stays text, and no secret is in any', async () => {
  const project = new Project({
    'properties.json': { PASSWORD: 'hunter"2', TOKEN: 'test' },
    'staging.json': { PIN: 918273 },
    'kraken.config.json': { secrets: ['PIN'] },
    'features/a.feature': feature(
      {
        '1 api': ['I send a signal to user 2 containing "<PASSWORD>"', 'I leak "<PASSWORD> <PIN>"'],
        '2 api': ['I wait for a signal containing "<PASSWORD>"'],
      },
      '<b> & "Co"',
    ),
    'features/api/steps.js': steps(`When('I leak {kraken-string}', function (text) {
      console.log(text); this.attach(text); this.attach(Buffer.from(text), 'text/plain'); this.values.store('copy', { id: text });
      throw new Error(']]> \\u0000\\u001b[2J' + text);
    });`),
  });
  const result = await project.run(['--properties', 'staging.json']);
  const written = globSync('reports/**', { cwd: project.root }).map((file) => project.read(file));
  const report = project.json(`reports/${result.summary.tests[0].testScenarioId}/user1-api/report.json`);
  const embedded = report[0].elements[0].steps[1].embeddings.map(({ data }) => atob(data));
  expect(embedded).toEqual(['*** ***', '*** ***']);
  for (const text of [result.output, ...written]) expect(text).not.toMatch(/hunter|918273\D/);
  expect(result.output).not.toContain('\u001b');

  expect(readdirSync(project.path('reports/latest'))).toEqual(
    expect.arrayContaining(['events.ndjson', 'junit.xml', 'summary.json']),
  );
  expect(
    result
      .events()
      .slice(0, 4)
      .map(({ type }) => type),
  ).toEqual(['run-started', 'feature', 'test-planned', 'test-started']);
  const xml = project.read('reports/latest/junit.xml');
  expect(XMLValidator.validate(xml)).toBe(true);
  const { testsuite } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(
    xml,
  ).testsuites;
  expect(testsuite).toMatchObject({ name: '<b> & "Co"', tests: '2', failures: '1' });
  expect(testsuite.testcase[0].failure['#text']).toContain('features/a.feature:5');
  expect(testsuite.testcase[1].failure).toBeUndefined();
});

describe('webServer', () => {
  const chat = {
    command: `node "${join(REPOSITORY, 'node_modules/tsx/dist/cli.mjs')}" "${join(REPOSITORY, 'demo/server.ts')}"`,
    url: 'http://127.0.0.1:{port}',
  };
  const waiting = feature({
    '1 web': ['I navigate to page "/"', 'I wait for 9999 seconds'],
    '2 api': ['I wait for a signal containing "$$never"'],
  });

  test('two runs in one folder each get their own app, inboxes and reports', async () => {
    const project = new Project({
      'kraken.config.json': { webServer: chat },
      'features/a.feature': feature({
        '1 web': [
          'I navigate to page "/"',
          'I should see "Tide chat"',
          'I send a signal to user 2 containing "x"',
        ],
        '2 api': ['I wait for any signal', 'I should not receive a signal containing "x" within 1 second'],
      }),
    });
    const results = await Promise.all([project.start(['run']).ended, project.start(['run']).ended]);
    expect(results.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
    expect(results[0].folder).not.toBe(results[1].folder);
    await project.expectNothingLeft();
  });

  test.each(['SIGINT', 'SIGTERM'])(
    '%s runs After hooks, keeps the results and leaves nothing',
    async (signal) => {
      const project = new Project({
        'kraken.config.json': { webServer: chat },
        'features/a.feature': PASSING,
        'features/b.feature': waiting,
        'features/c.feature': PASSING,
        'features/web/hooks.js': steps(`After(() => fs.writeFileSync('cleaned', ''));`),
      });
      const run = project.start(['run'], UNCHECKED);
      await run.printed('I navigate');
      run.child.kill(signal);
      const result = await run.ended;
      expect(result.summary.tests.map(({ status }) => status)).toEqual(['passed', 'interrupted', 'not run']);
      expect(project.has('cleaned')).toBe(true);
      expect(result.exitCode).toBe(130);
      await project.expectNothingLeft();
    },
  );

  test('after SIGKILL the children end on their own', async () => {
    const project = new Project({ 'kraken.config.json': { webServer: chat }, 'features/a.feature': waiting });
    const run = project.start(['run'], UNCHECKED);
    await run.printed('I navigate');
    expect(project.processes().length).toBeGreaterThan(5);
    run.child.kill('SIGKILL');
    await project.expectNothingLeft();
    expect(project.read('reports/latest/events.ndjson')).toContain('testStepFinished');
  });

  test.each([
    [
      { command: 'echo no database; exit 3' },
      /exited with code 3 before .* answered\. It printed:\n +no database/,
    ],
    [{ command: 'sleep 99', timeout: 200 }, /did not answer in 200 ms/],
    [{ cwd: 'nowhere' }, /there is no folder/],
  ])('%j is reported', async (change, message) => {
    const result = await new Project({
      'kraken.config.json': { webServer: { ...chat, ...change } },
      'features/a.feature': PASSING,
    }).run();
    expect(result.stdout).toMatch(message);
    expect(result.exitCode).toBe(2);
  });

  test('an app that is already there is used only on request', async () => {
    const webServer = { command: 'exit 1', url: await site({ '/': '' }) };
    const run = (extra) =>
      new Project({
        'kraken.config.json': { webServer: { ...webServer, ...extra } },
        'features/a.feature': PASSING,
      }).run();
    expect(await run({})).toMatchObject({
      exitCode: 2,
      stdout: expect.stringContaining('something already answers'),
    });
    expect((await run({ reuseExisting: true })).exitCode).toBe(0);
  });
});
