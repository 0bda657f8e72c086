import { expect, test } from 'vitest';
import { feature, Project, steps } from '../support/project.js';

const DEADLOCK = feature({
  '1 web': ['I wait for a signal containing "a"', 'I send a signal to user 2 containing "b"'],
  '2 web': ['I wait for a signal containing "b"', 'I send a signal to user 1 containing "a"'],
});

test('a test that cannot pass fails before a browser starts, and the others run', async () => {
  const project = new Project({
    'features/a.feature': DEADLOCK,
    'features/b.feature': feature({ '1 api': [] }, 'Fine'),
  });
  // With no PATH there is no browser to start.
  const result = await project.run([], { PATH: '' });
  expect(result.failures()).toEqual([
    expect.stringContaining('user 1 failed at 4: users 1 and 2 are waiting for each other'),
    expect.stringContaining('user 2 blocked'),
  ]);
  expect(result.test('Fine').status).toBe('passed');
  expect(result.exitCode).toBe(1);
});

test("a wait that the project's code may answer is left to the run", async () => {
  const project = new Project({
    'features/a.feature': feature({ '1 api': ['I wait for a signal containing "a"'], '2 api': ['I say it'] }),
    'features/api/steps.js': steps(`When('I say it', function () { return this.signals.send(1, 'a'); });`),
  });
  expect((await project.run()).exitCode).toBe(0);
});

test("lint's config sets the level of a choreography rule", async () => {
  const project = new Project({ 'features/a.feature': DEADLOCK });
  expect((await project.kraken(['lint'])).exitCode).toBe(1);
  project.write({ '.gherkin-lintrc': { deadlock: 'warn' } });
  expect(await project.kraken(['lint'])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('waiting for each other'),
  });
});
