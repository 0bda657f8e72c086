import fc from 'fast-check';
import { expect, test } from 'vitest';
import { featureFiles, Project, steps } from '../support/project.js';
import { findingsIn, meet, send, wait, WAIT_ANY, waitFrom, waitMatching } from './choreography-support.js';

const SEED = Number(process.env.CHOREOGRAPHY_SEED ?? 20_260_101);
const CASES = Number(process.env.CHOREOGRAPHY_CASES ?? 64);

/** Each gives the steps of one exchange, as `[user, step]`. In the order of the exchanges, most of them work. */
const EXCHANGES = [
  ({ from, to, text }) => [
    [from, send(to, text)],
    [to, wait(text)],
  ],
  ({ from, to, text }) => [
    [from, send(to, text)],
    [to, waitFrom(from, text)],
  ],
  ({ from, to, text }) => [
    [from, send(to, text)],
    [to, WAIT_ANY],
  ],
  ({ from, to, text }) => [
    [from, send(to, text)],
    [to, waitMatching(`[a${text}]`, text)],
  ],
  ({ from, text, all }) => all.map((user) => [user, user === from ? send('all', text) : wait(text)]),
  ({ text, all }) => all.map((user) => [user, meet(text)]),
  ({ from, to, text }) => [from, to].map((user) => [user, meet(text, `${from}, ${to}`)]),
  ({ from, to, index }) => [
    [from, send(to, `$string_${index}`)],
    [to, wait(`$$string_${index}`)],
  ],
];

const SLIPS = {
  none: (own) => own,
  drop: (own, at) => own.toSpliced(at, 1),
  repeat: (own, at) => own.toSpliced(at, 0, ...own.slice(at, at + 1)),
  swap: (own, at) => own.toSpliced(at, 2, ...own.slice(at, at + 2).reverse()),
  reverse: (own) => own.toReversed(),
};

const choreography = fc
  .record({
    size: fc.constantFrom(2, 2, 3),
    exchanges: fc.array(
      fc.tuple(fc.constantFrom(...EXCHANGES), fc.nat(), fc.nat(), fc.constantFrom('a', 'b', 'c')),
      { minLength: 2, maxLength: 6 },
    ),
    slip: fc.tuple(fc.constantFrom(...Object.values(SLIPS)), fc.nat(), fc.nat()),
  })
  .map(({ size, exchanges, slip: [slip, who, at] }) => {
    const all = Array.from({ length: size }, (_each, index) => index + 1);
    const moves = exchanges.flatMap(([exchange, first, second, text], index) => {
      const from = all[first % size];
      return exchange({
        from,
        to: all.filter((user) => user !== from)[second % (size - 1)],
        text,
        all,
        index,
      });
    });
    return Object.fromEntries(
      all.map((user) => {
        const own = moves.filter(([actor]) => actor === user).map(([, step]) => step);
        return [`${user} api`, user === all[who % size] ? slip(own, at % (own.length || 1)) : own];
      }),
    );
  });

test(`verdicts agree with real runs of random choreographies (seed ${SEED})`, async () => {
  const samples = fc.sample(choreography, { seed: SEED, numRuns: CASES, unbiased: true });
  const project = new Project(
    featureFiles(Object.fromEntries(samples.map((users, index) => [`case ${index}`, [users]]))),
  );
  const verdicts = await findingsIn(project);

  // This hook might send, for all that the check can tell, so the run is not spared any test.
  project.write({ 'features/support/doubt.js': steps('Before(function () { assert(this.signals); });') });
  expect(
    Object.values(await findingsIn(project))
      .flat()
      .filter(({ severity }) => severity === 'error'),
  ).toEqual([]);
  const result = await project.run();

  const tally = { passed: 0, errors: 0, deadlocks: 0 };
  for (const [index, users] of samples.entries()) {
    const findings = verdicts[`case ${index}`];
    const run = result.test(`case ${index}`);
    const failures = result.failures(`case ${index}`);
    const story = JSON.stringify({ users, findings, failures }, null, 1);
    const ran = run.users.map(({ scenarios }) => scenarios.map(({ status }) => status));
    expect(ran, story).toEqual(Object.keys(users).map(() => [expect.stringMatching(/^(passed|failed)$/)]));
    for (const failure of failures) expect(failure, story).toContain('Stopped waiting for');

    const hasError = findings.some(({ severity }) => severity === 'error');
    if (hasError) expect(run.status, story).toBe('failed');
    // Only a race, or a text that nobody knows before the run, may fail without an error.
    const isOpen = findings.some(({ rule }) => rule === 'signal-race') || JSON.stringify(users).includes('$');
    if (!hasError && !isOpen) expect(run.status, story).toBe('passed');

    tally.passed += run.status === 'passed';
    tally.errors += hasError;
    tally.deadlocks += findings.some(({ rule }) => rule === 'deadlock');
  }
  expect(tally.passed).toBeGreaterThan(CASES / 5);
  expect(tally.errors).toBeGreaterThan(CASES / 5);
  expect(tally.deadlocks).toBeGreaterThan(CASES / 20);
});
