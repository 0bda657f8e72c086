// Random runs of real workers, in two shards and with retries. Every report must give the verdict that the
// outcomes call for, and no lost or damaged line of the log may turn a failure into a pass.
import { rmSync } from 'node:fs';
import { Writable } from 'node:stream';
import fc from 'fast-check';
import picocolors from 'picocolors';
import { describe, expect, test } from 'vitest';
import { closingSummary } from '../../dist/report/console/closing-summary.js';
import { readRun } from '../../dist/report/read-log.js';
import { writeReports } from '../../dist/report/write-reports.js';
import { feature, Project, steps } from '../support/project.js';

const FAILURES = ['throws', 'dies', 'fails in AfterAll', 'throws from a timer', 'is pending'];
const outcome = fc.oneof(
  { arbitrary: fc.constant('passes'), weight: 4 },
  { arbitrary: fc.constant('skips'), weight: 1 },
  { arbitrary: fc.constantFrom(...FAILURES), weight: 2 },
);
/** For each of two tries, what each of two users does. */
const tries = fc.array(fc.tuple(outcome, outcome), { minLength: 2, maxLength: 2 });
const SUITE = fc.array(fc.oneof({ arbitrary: tries, weight: 8 }, fc.constantFrom('doomed', '@skip')), {
  minLength: 4,
  maxLength: 4,
});
const PASSING = [['passes', 'passes']];
const SUITES = [
  ...fc.sample(SUITE, { seed: 13, numRuns: 2 }),
  // With one failure, no other can hide its loss.
  ...FAILURES.slice(0, 4).map((failure) => [PASSING, Array(2).fill(['passes', failure])]),
  [PASSING, 'doomed'],
  [
    [
      ['throws', 'passes'],
      ['skips', 'passes'],
    ],
    PASSING,
  ],
  [[['dies', 'passes'], ...PASSING], [['passes', 'skips']]],
];

const CODE = steps(`let isDoomed = false;
  AfterAll(() => assert(!isDoomed));
  When('I do {string} and then {string}', async function (first, second) {
    const does = this.testScenarioId.endsWith('retry1') ? second : first;
    isDoomed = does === 'fails in AfterAll';
    if (does === 'throws') throw new Error('No');
    if (does === 'dies') process.exit(3);
    if (does === 'throws from a timer') await new Promise(() => setTimeout(() => assert.fail()));
    return { skips: 'skipped', 'is pending': 'pending' }[does];
  });`);

function featureOf(planned, index) {
  if (planned === 'doomed')
    return feature({ '1 api': ['I wait for any signal'], '2 api': ['I wait for any signal'] }, `T${index}`);
  if (planned === '@skip') return `@skip\n${feature({ '1 api': ['I wait'] }, `T${index}`)}`;
  const stepsOf = (user) => [
    `I do "${planned[0][user]}" and then "${planned.at(-1)[user]}"`,
    'the value "a" should be "a"',
  ];
  return feature({ '1 api': stepsOf(0), '2 api': stepsOf(1) }, `T${index}`);
}

function expectedStatus(planned) {
  if (typeof planned === 'string') return planned === 'doomed' ? 'failed' : 'skipped';
  const [first, second] = planned.map((users) =>
    users.some((each) => FAILURES.includes(each)) ? 'failed' : users.includes('skips') ? 'skipped' : 'passed',
  );
  return first !== 'failed' ? first : second === 'passed' ? 'flaky' : 'failed';
}

/** Draws every report from the log in this folder, and gives the summary once all agree with it. */
async function agreedSummary(project, folder) {
  const { run } = await readRun(project.path(folder), folder);
  const formats = ['json:f.json', 'junit:f.xml', 'summary:f.txt'];
  await writeReports(run, project.path(folder), {
    root: project.path(folder),
    formats,
    stdout: new Writable(),
  });
  const read = (file) => project.read(`${folder}/${file}`);
  const summary = JSON.parse(read('summary.json'));
  const isGreen = {
    console: !/failed|interrupted|not run|not passed|not finish/.test(
      /^\d+ \w.* \(\d+ tests?,[^]*?^Seed/m.exec(closingSummary(picocolors.createColors(false), run))?.[0] ??
        'failed',
    ),
    exitCode: summary.exitCode === 0,
    junit: !/<(failure|error)\b/.test(read('junit.xml')),
    messages: JSON.parse(read('messages.ndjson').trim().split('\n').at(-1)).testRunFinished.success,
    'json formatter': !/"status": "(failed|pending)"/.test(read('f.json')),
    'junit formatter': !/<(failure|error)\b/.test(read('f.xml')),
    'summary formatter': !/^\d+ scenarios? \(.*(failed|pending)/m.test(read('f.txt')),
  };
  expect(isGreen).toEqual(
    Object.fromEntries(Object.keys(isGreen).map((name) => [name, summary.status === 'passed'])),
  );
  const failedByFormatter = JSON.parse(read('f.json')).filter(
    (each) => each.name !== 'Kraken' && /"(failed|pending)"/.test(JSON.stringify(each)),
  );
  expect(failedByFormatter.map(({ name }) => name).sort()).toEqual(
    summary.tests
      .filter(({ status }) => /failed|interrupted/.test(status))
      .map(({ name }) => name)
      .sort(),
  );
  for (const { id, status } of summary.tests)
    expect(read('index.html')).toMatch(new RegExp(`"id":"${id}"[^}]*?"status":"${status}"`));
  return summary;
}

describe.each(SUITES.map((suite) => [JSON.stringify(suite), suite]))('%s', (_name, suite) => {
  test('all reports agree, whatever one line of the log is lost or damaged', async () => {
    const project = new Project({
      'features/api/steps.js': CODE,
      ...Object.fromEntries(
        suite.map((planned, index) => [`features/${index}.feature`, featureOf(planned, index)]),
      ),
    });
    const shards = [];
    for (const shard of ['1/2', '2/2'])
      shards.push((await project.run(['--shard', shard, '--retries', '1'])).folder);
    const { exitCode } = await project.kraken(['report', ...shards, '--out', 'all', '--check']);
    const expected = Object.fromEntries(
      suite.map((planned, index) => [`T${index}`, expectedStatus(planned)]),
    );
    const hasFailed = Object.values(expected).includes('failed');
    const whole = await agreedSummary(project, 'all');
    expect(Object.fromEntries(whole.tests.map(({ name, status }) => [name, status]))).toEqual(expected);
    expect([exitCode, whole.exitCode]).toEqual(hasFailed ? [1, 1] : [0, 0]);

    const lines = project.read('all/events.ndjson').split('\n').filter(Boolean);
    const damages = [
      () => '',
      (line) => line.slice(0, 30),
      (line) => line.replace('FAILED', 'PASSED'),
      (line) => JSON.stringify({ type: JSON.parse(line).type, time: 1 }),
    ];
    // Each line that bears on a verdict, and a sample of the others.
    const telling = [...lines.keys()].filter(
      (index) => index > 0 && /FAILED|PENDING|"type":"(user-error|feature|test-|run-)/.test(lines[index]),
    );
    const others = fc.sample(fc.integer({ min: 1, max: lines.length - 1 }), { seed: 13, numRuns: 5 });
    for (const [turn, index] of [...telling, ...others].entries()) {
      for (const damage of [damages[0], damages[1 + (turn % 3)]]) {
        // Some file systems flush a file that is overwritten.
        rmSync(project.path('broken'), { recursive: true, force: true });
        project.write({ 'broken/events.ndjson': lines.with(index, damage(lines[index])).join('\n') });
        const where = `line ${index + 1}, ${damage}: ${lines[index].slice(0, 200)}`;
        const summary = await agreedSummary(project, 'broken').catch((error) =>
          Promise.reject(new Error(`${where}\n${error.message}`)),
        );
        if (hasFailed) expect(summary.status, where).not.toBe('passed');
        for (const { name, status } of summary.tests)
          if (expected[name] === 'failed') expect(status, where).toMatch(/^(failed|interrupted|not run)$/);
      }
    }
  });
});
