import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { feature, Project, REPOSITORY, steps, UNCHECKED } from '../support/project.js';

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

test('a missing, doubled or mismatched shard makes the merged run an error, which --check exits with', async () => {
  const project = new Project({ 'features/a.feature': PASSES, 'features/b.feature': PASSES });
  const shard = async (...args) => (await project.run(['--shard', ...args])).folder;
  const [first, second, third, again, other] = [
    await shard('1/3'),
    await shard('2/3'),
    await shard('3/3'),
    await shard('1/3'),
    await shard('2/3', 'features/a.feature'),
  ];
  let merges = 0;
  const merge = async (...args) => {
    const { summary, exitCode } = await project.kraken(['report', ...args, '--out', `all${++merges}`]);
    expect(summary.health.score > 0).toBe(summary.status === 'passed');
    return [summary.status, exitCode, ...summary.problems.map(({ cause }) => cause)];
  };
  expect(await merge(first, second, third, '--check')).toEqual(['passed', 0]);
  expect(await merge(first, third)).toEqual(['error', 0, 'The merged run lacks shard 2 of 3.']);
  expect(await merge(first, '--check')).toEqual(['error', 2, 'The merged run lacks shards 2 and 3 of 3.']);
  expect(await merge(first, second, third, again, '--check')).toEqual([
    'error',
    2,
    'The merged run has shard 1 of 3 more than once.',
  ]);
  expect(await merge(first, other, third, '--check')).toEqual([
    'error',
    2,
    expect.stringContaining(
      'do not match: no other shard has the same tests and total as shards 1 and 3 of 3',
    ),
    expect.stringContaining('as shard 2 of 3'),
  ]);
  expect(await merge('all2', second, '--check')).toEqual(['passed', 0]);
  expect((await project.kraken(['report', second, '--check'])).exitCode).toBe(0);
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
  const stored = JSON.parse(readFileSync(join(STORED, 'summary.json'), 'utf8'));
  // One of its two tests passes, and the stored score is wrongly above that.
  expect(summary).toMatchObject({ ...stored, health: { ...stored.health, score: 50 } });
  project.write({ 'old/events.ndjson': log.replace(/.*"FAILED".*/, 'x') });
  expect(
    (await project.kraken(['report', 'old'])).summary.tests.filter(({ status }) => status === 'passed'),
  ).toHaveLength(summary.counts.passed);
  expect(await project.kraken(['report', 'new'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('Upgrade Kraken'),
  });
});

test('a run that cannot start leaves no earlier pass to stand for it, and keeps a failure for --last-failed', async () => {
  const project = new Project({ 'features/a.feature': feature({ '1 api': ['I wait for 0 seconds'] }) });
  const [run, format] = [(args) => project.run(args, UNCHECKED), ['--format', 'junit:j.xml']];
  const { folder } = await run(format);
  expect(project.has('j.xml')).toBe(true);
  project.write({ 'features/b.feature': 'garbage' });
  expect((await run(format)).exitCode).toBe(2);
  expect([project.has('j.xml'), project.has(`${folder}/junit.xml`)]).toEqual([false, true]);
  expect((await project.kraken(['report', '--check'])).exitCode).toBe(2);

  project.write({ 'features/a.feature': feature({ '1 api': ['I do what nobody has defined'] }) });
  await run(['features/a.feature']);
  expect((await run()).exitCode).toBe(2);
  expect(project.json('reports/latest/summary.json').status).toBe('failed');
});
