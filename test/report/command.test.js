import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRun } from '../../src/report/read-log.ts';
import { summarize } from '../../src/report/summary.ts';
import { feature, Project, REPOSITORY, steps } from '../support/project.js';

const PASSES = feature(
  { '1 api': ['I send a signal to user 2 containing "x"'], '2 api': ['I wait for any signal'] },
  'Passes',
);
const FAILS = feature({ '1 api': ['the value "a" should be "b"'] }, 'Fails: 100%');
const BOTH = { 'features/a.feature': PASSES, 'features/b.feature': FAILS };
const STORED = join(REPOSITORY, 'test/report/format-1');
const lines = (text) => text.trim().split('\n');

test("a killed run's report is rebuilt, and its unfinished test does not pass", async () => {
  const project = new Project({
    'features/a.feature': PASSES,
    'features/b.feature': feature({ '1 api': ['I store "last words" as "a"', 'I wait for 9999 seconds'] }),
  });
  const run = project.start(['run']);
  await run.printed('last words');
  run.child.kill('SIGKILL');
  await run.ended;
  const { summary, folder } = await project.kraken(['report']);
  expect(summary.tests.map(({ status }) => status)).toEqual(['passed', 'interrupted']);
  expect(project.read(`${folder}/index.html`)).toContain('last words');
});

test('shards merge into one report', async () => {
  const project = new Project(BOTH);
  const shards = [await project.run(['--shard', '1/2']), await project.run(['--shard', '2/2'])];
  const merged = await project.kraken(['report', ...shards.map(({ folder }) => folder), '--out', 'all']);
  expect(merged.summary).toMatchObject({ exitCode: 1, counts: { tests: 2, passed: 1, failed: 1 } });
  expect(project.read('all/junit.xml').match(/<testcase /g)).toHaveLength(3);
});

test('the Cucumber Messages are one stream in which every reference resolves, and formatters take it', async () => {
  const project = new Project(BOTH);
  const formats = ['json:out/a.json', 'html:out/a.html', 'junit:out/a.xml', 'usage:out/usage.txt', 'summary'];
  const { folder, stdout } = await project.run(formats.flatMap((format) => ['--format', format]));
  const envelopes = lines(project.read(`${folder}/messages.ndjson`)).map((line) => JSON.parse(line));
  const kinds = envelopes.map((envelope) => Object.keys(envelope)[0]);
  expect(kinds.filter((kind) => /^(meta|testRun(Started|Finished))$/.test(kind))).toEqual([
    'meta',
    'testRunStarted',
    'testRunFinished',
  ]);
  expect(envelopes.at(-1).testRunFinished.success).toBe(false);
  const known = new Set();
  for (const envelope of envelopes) {
    const references = [];
    JSON.stringify(envelope, (key, value) => {
      if (key === 'id') expect(known.size).toBeLessThan(known.add(value).size);
      else if (/Ids?$/.test(key) && key !== 'workerId') references.push(value);
      return value;
    });
    expect(references.flat().filter((id) => !known.has(id))).toEqual([]);
  }
  expect(project.json('out/a.json').map(({ elements }) => elements.length)).toEqual([2, 1]);
  expect(project.read('out/a.html')).toContain('Fails: 100%');
  expect(project.read('out/a.xml')).toContain('failures="1"');
  expect(project.read('out/usage.txt')).toContain('I wait for any signal');
  expect(stdout).toContain('3 scenarios (1 failed, 2 passed)');
  expect(await project.run(['--format', 'nope'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('cannot be loaded'),
  });
});

test('on GitHub Actions a failure becomes an annotation and a summary', async () => {
  const project = new Project(BOTH);
  const env = {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: project.path('job.md'),
    GITHUB_WORKSPACE: project.path('..'),
  };
  const { stdout } = await project.run([], env);
  expect(stdout.match(/^::.*?::/gm)).toEqual([
    '::error file=my project/features/b.feature,line=4,title=Fails%3A 100%25%3A user 1::',
  ]);
  expect(project.read('job.md')).toContain('## Kraken: 1 failed, 1 passed');
});

test('old runs go only with keepRuns, and nothing else goes', async () => {
  const project = new Project({ 'features/a.feature': PASSES, 'reports/mine/keep.txt': '' });
  const runs = () => readdirSync(project.path('reports')).filter((name) => /^\d/.test(name));
  await project.run();
  await project.run();
  expect(runs()).toHaveLength(4);
  project.write({ 'kraken.config.json': { keepRuns: 1 } });
  const { summary } = await project.run();
  expect(runs()).toEqual([summary.run, summary.tests[0].testScenarioId]);
  expect(project.has('reports/mine/keep.txt')).toBe(true);
});

test("a scenario's or file's name never leads out of reports/", async () => {
  const project = new Project({
    'features/a..%2F...feature': 'Feature: ../../a\n@user1 @api\nScenario: ../../../b\n* I attach',
    'features/api/steps.js': steps(
      `When('I attach', function () { this.attach('x', { mediaType: 'text/../../x', fileName: '../../../../c' }); });`,
    ),
  });
  expect((await project.run(['features'])).exitCode).toBe(0);
  expect(readdirSync(project.root).filter((name) => name !== '.kraken')).toEqual(['features', 'reports']);
  expect(readdirSync(project.path('..'))).toEqual(['my project', 't']);
});

test('a stored log of format 1 opens whole, and a newer format is refused', async () => {
  const log = readFileSync(join(STORED, 'events.ndjson'), 'utf8');
  const project = new Project({
    'old/events.ndjson': log,
    'new/events.ndjson': log.replace('"format":1', '"format":2'),
  });
  const { summary, output } = await project.kraken(['report', 'old']);
  expect(output).not.toContain('damaged');
  expect(summary).toMatchObject(JSON.parse(readFileSync(join(STORED, 'summary.json'), 'utf8')));
  expect(await project.kraken(['report', 'new'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('Upgrade Kraken'),
  });
});

test('a log that is cut or damaged anywhere still opens, and its failure never turns into a pass', async () => {
  const [header, ...rest] = lines(readFileSync(join(STORED, 'events.ndjson'), 'utf8'));
  const project = new Project();
  const junk = fc.oneof(
    fc.string(),
    fc.json(),
    fc
      .constantFrom('cucumber', 'sent', 'picture', 'test-started', 'waited')
      .map((type) => JSON.stringify({ type, time: 1 })),
  );
  await fc.assert(
    fc.asyncProperty(fc.nat(rest.length - 1), junk, fc.boolean(), async (index, text, isCut) => {
      const kept = isCut ? [...rest.slice(0, index), rest[index].slice(0, 20)] : rest.with(index, text);
      project.write({ 'events.ndjson': [header, ...kept].join('\n') });
      const { tests } = summarize((await readRun(project.root, '.')).run);
      expect(tests.find(({ name }) => name === 'Fails')?.status).not.toBe('passed');
    }),
    { seed: 1, numRuns: 300 },
  );
});
