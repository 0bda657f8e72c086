import { chmodSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Project } from '../support/project.js';
import { beforeSelected } from '../support/selection.js';
import { site } from '../support/site.js';
import { FIXTURES, PAGES, PASSES, projectFiles } from './fixtures.js';

const COUNTING_BROWSER =
  '#!/bin/sh\necho started >> "$(dirname "$0")/browsers"\nexec chromium-headless-shell "$@"';

describe.each(Object.entries(FIXTURES))('%s', (fixtureName, fixture) => {
  let project;
  let result;
  beforeSelected(Object.keys(fixture.cases), async (names) => {
    const cases = Object.fromEntries(names.map((name) => [name, fixture.cases[name]]));
    project = new Project({
      ...projectFiles({ ...fixture, cases }, await site(PAGES)),
      browser: COUNTING_BROWSER,
    });
    chmodSync(project.path('browser'), 0o755);
    result = await project.run([], { CHROME_PATH: project.path('browser') });
  });

  test.each(Object.entries(fixture.cases))('%s', (name, [, failure]) => {
    expect(result.failures(name)).toEqual(failure === PASSES ? [] : [expect.stringContaining(failure)]);
    expect(result.test(name).status).toBe(failure === PASSES ? 'passed' : 'failed');
  });

  test('no more browsers start than one test has users', () => {
    const most = Math.max(...result.summary.tests.map(({ users }) => users.length));
    // Five or more users share one.
    expect(project.read('browsers').trim().split('\n')).toHaveLength(most < 5 ? most : 1);
  });

  test.runIf(fixtureName === 'generated World and hooks')(
    "the per-test files and Cucumber's summary lines are there",
    () => {
      const folder = `reports/${result.test('two users signal each other').testScenarioId}`;
      const devices = project.json(`${folder}/devices.json`);
      expect(devices).toMatchObject([
        { user: 1, type: 'WebDevice' },
        { user: 2, type: 'WebDevice' },
      ]);
      const [{ elements }] = project.json(`${folder}/${devices[0].id}/report.json`);
      expect(elements[0].steps.filter(({ hidden }) => !hidden)).toMatchObject([
        {
          name: 'I navigate to page "<URL>"',
          result: { status: 'passed' },
          embeddings: [{ mime_type: 'image/png' }],
        },
        { result: { status: 'passed' } },
        { result: { status: 'passed' } },
      ]);
      expect(readdirSync(project.path(`${folder}/screenshots`))).toEqual([
        'user1-001-i-navigate-to-page.png',
      ]);
      expect(result.stdout).toContain('1 scenario (1 passed), 3 steps (3 passed)');
    },
  );
});
