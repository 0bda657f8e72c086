import { expect, test } from 'vitest';
import { feature, Project, steps } from '../support/project.js';
import { site } from '../support/site.js';

test('the score follows its formula, and --min-score fails a run that passed', async () => {
  const baseUrl = await site({
    '/good': '<html lang="en"><title>Good</title><main><h1>Good</h1><p>One</p><p>Two</p></main>',
    '/bad': '<html lang="en"><title>Bad</title><main><h1>Bad</h1><input></main>',
  });
  const project = new Project({
    'kraken.config.json': { baseUrl, retries: 1, a11y: true },
    'features/a.feature': feature({ '1 api': ['it passes the second time'] }),
    'features/b.feature': feature({
      '1 web': [
        'I navigate to page "/good"',
        'I click view with selector "main > p:nth-child(3)"',
        'I navigate to page "/bad"',
      ],
    }),
    'features/api/steps.js': steps(`When('it passes the second time', () => {
      const tried = fs.existsSync('tried'); fs.writeFileSync('tried', ''); assert.ok(tried);
    });`),
  });
  const { summary, exitCode, stdout } = await project.run(['--min-score', '90']);
  expect(summary.health).toMatchObject({
    score: 72,
    parts: { passing: 1, stability: 0.5, sleeps: 1, selectors: 0.5, accessibility: 0.5 },
    flaky: [{ test: 'features/a.feature', failed: 1, attempts: 2 }],
    brittleSelectors: [{ file: 'features/b.feature', line: 5 }],
    accessibility: [{ violations: [] }, { violations: [{ id: 'label' }] }],
  });
  expect(stdout).toContain('72 of 100, below the minimum of 90');
  expect(exitCode).toBe(1);
  expect((await project.run(['features/a.feature', '--min-score', '90'])).exitCode).toBe(0);
});
