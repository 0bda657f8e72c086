import { join } from 'node:path';
import { expect, test } from 'vitest';
import { feature, Project, REPOSITORY } from '../support/project.js';

test('run() gives results for files and inline text, prints nothing, and leaves the process alone', async () => {
  const inline = feature({
    '1 api': ['I send a signal to user 2 containing "a"'],
    '2 web': ['I wait for any signal', 'I should see "x"'],
  });
  const project = new Project({
    'features/a.feature': feature({ '1 api': [] }, 'From a file'),
    'main.cjs': `const { run } = require(${JSON.stringify(join(REPOSITORY, 'dist/bundle/index.js'))});
      (async () => console.log(JSON.stringify([
        await run(),
        await run({ feature: ${JSON.stringify(inline)}, config: { waitTimeout: 100 } }),
        await run({ feature: 'Feture:' }).catch((error) => error.problems),
        await run({ paths: 'a', feature: 5, output: 'x' }).catch((error) => error.problems.map(({ cause }) => cause)),
      ])))();`,
  });
  project.bin = project.path('main.cjs');
  const { stdout, exitCode } = await project.kraken([]);
  expect(JSON.parse(stdout)).toMatchObject([
    { status: 'passed', tests: [{ name: 'From a file' }] },
    { status: 'failed', tests: [{ users: [{ status: 'passed' }, { failures: [{ line: 8 }] }] }] },
    [{ line: 1 }],
    ['"paths" cannot be "a"', '"feature" cannot be 5', '"output" cannot be "x"'],
  ]);
  expect(exitCode).toBe(0);
});
