import { expect, test } from 'vitest';
import { feature, Project } from '../support/project.js';
import { NODE_RED, NODE_RED_FILES, NODE_RED_FLAGS } from './node-red.js';

function run(authorSteps) {
  const arrive = [
    'I navigate to page "/"',
    'I should see "Flow 1" within 60 seconds',
    'I wait for all users at "open"',
  ];
  return new Project({
    ...NODE_RED_FILES,
    'kraken.config.json': {
      signals: { timeout: 120_000 },
      screenshots: 'failure',
      webServer: {
        command: `node "${NODE_RED}" ${NODE_RED_FLAGS.join(' ')}`,
        url: 'http://127.0.0.1:{port}',
      },
    },
    'features/a.feature': feature({
      '1 web': [...arrive, ...authorSteps, 'I send a signal to user 2 containing "done"'],
      '2 web': [
        ...arrive,
        'I should not see "comment" in the "#red-ui-workspace-chart"',
        'I wait for a signal containing "done"',
        'I should see "The flows on the server have been updated"',
        'I click "Review changes"',
        'I click "Merge"',
        'I should see "comment" in the "#red-ui-workspace-chart"',
      ],
    }),
  }).run();
}

const DRAG = 'I drag "comment" onto "#red-ui-workspace-chart" at 300, 200';

test('one user drags in a node and deploys, and the other is told and merges', async () => {
  const result = await run([DRAG, 'I click "Deploy"', 'I should see "Successfully deployed"']);
  expect(result.failures()).toEqual([]);
  expect(result.exitCode).toBe(0);
});

test('without a deploy, the other is told nothing', async () => {
  expect((await run([DRAG])).failures()).toEqual([
    expect.stringMatching(/^user 2 failed .*have been updated" is not on the screen/),
  ]);
});
