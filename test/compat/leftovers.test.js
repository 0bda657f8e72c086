// What kraken-node's projects have lying around, or take for granted.
import { expect, test } from 'vitest';
import { feature, Project } from '../support/project.js';
import { OLD_PROJECT } from './old-project.js';

const withStep = (code, files) =>
  new Project({
    ...OLD_PROJECT,
    'features/my.feature': feature({ '1 web': ['I try'] }),
    'features/web/step_definitions/step.js': `const assert = require('node:assert'); require('@cucumber/cucumber').When('I try', async function () { ${code} });`,
    ...files,
  });

test('fs-extra and node-fetch 2 resolve, and process.argv names the report and the feature', async () => {
  const project = withStep(
    `require('fs-extra').outputJsonSync('out/argv.json', process.argv); assert.equal(require('node-fetch').Promise, Promise);`,
  );
  const { failures, summary } = await project.run();
  expect(failures()).toEqual([]);
  const [report, path] = project.json('out/argv.json').slice(5);
  expect(report).toBe(
    `json:${project.path(`reports/${summary.tests[0].testScenarioId}/user1-web/report.json`)}`,
  );
  expect(path).toBe(project.path('features/my.feature'));
});

test.each([
  ["require('lodash/get')", 'npm install lodash@4.'],
  ["await import('ejs')", 'npm install ejs@3.1.10'],
  ["require('left-pad')", "Cannot find module 'left-pad'"],
])('%s says what to install, if it came with kraken-node', async (code, advice) => {
  expect((await withStep(code).run()).failures()).toEqual([expect.stringContaining(advice)]);
});

test.each(['module.exports = { devices: [], reportDir: "x" };', 'throw new Error("never loaded");'])(
  'a leftover kraken.config.js is ignored: %s',
  async (config) => {
    const project = withStep('', {
      'kraken.config.js': config,
      'features/web/old/spare/step.js': 'throw new Error("spare");',
    });
    for (const command of ['run', 'lint'])
      expect(await project.kraken([command])).toMatchObject({
        exitCode: 0,
        output: expect.stringContaining('kraken.config.js is ignored'),
      });
  },
);

test('with one of our keys, or in another project, it is still checked', async () => {
  const config = (text) => ({ 'kraken.config.js': `module.exports = { devices: [], ${text} };` });
  expect((await withStep('', config('retries: 1')).run()).exitCode).toBe(2);
  expect(
    (await new Project({ 'features/a.feature': feature({ '1 api': ['I wait'] }), ...config('') }).run())
      .exitCode,
  ).toBe(2);
});
