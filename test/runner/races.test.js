import { expect, test } from 'vitest';
import { feature, Project, steps } from '../support/project.js';

test('--repeat counts how often a test fails', async () => {
  const project = new Project({
    'features/a.feature': feature({ '1 api': ['the second time fails'] }),
    'features/api/steps.js': steps(`When('the second time fails', () => {
      fs.appendFileSync('times', 'x'); assert.notEqual(fs.readFileSync('times', 'utf8'), 'xx');
    });`),
  });
  const { stdout, exitCode } = await project.run(['--repeat', '3']);
  expect(stdout).toContain('failed 1 of 3 times');
  expect(exitCode).toBe(1);
});

test('delays neither reorder signals nor use up a timeout', async () => {
  const project = new Project({
    'features/a.feature': feature({
      '1 api': ['I send a signal to user 2 containing "1"', 'I send a signal to user 2 containing "2"'],
      '2 api': [
        'I wait for a signal matching "." and store it as "first" for 1 second',
        'the value "$$first" should be "1"',
      ],
    }),
  });
  const result = await project.run(['--delays', '1:4=1500', '--timeout', '1s']);
  expect(result.failures()).toEqual([]);
  expect(result.events().filter(({ reason }) => reason === 'delay')).toMatchObject([{ user: 1 }]);
});

test('--jitter finds an order that fails, names it, and prints a command that replays it', async () => {
  const project = new Project({
    'features/a.feature': feature({
      '1 api': ['I send a signal to user 2 containing "first"'],
      '2 api': [
        'I wait for a signal matching ".+" and store it as "winner"',
        'the value "$$winner" should be "first"',
      ],
      '3 api': ['I wait for 0.4 seconds', 'I send a signal to user 2 containing "second"'],
    }),
  });
  expect((await project.run()).exitCode).toBe(0);
  const { summary } = await project.run(['--jitter', '--repeat', '20', '--bail', '--seed', '1']);
  const { finding, replay } = summary.tests[0].race;
  expect(finding).toMatch(/^It fails when user 3's line \d+ comes before user 1's line 4\.$/);
  expect(replay).toMatch(/--delays '?\d+@1:4=\d+'?$/);
  const again = await project.run(replay.replaceAll("'", '').split(' ').slice(3));
  expect(again.failures()).toEqual([expect.stringContaining('user 2 failed at 8')]);
});
