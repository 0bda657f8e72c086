import { expect, test } from 'vitest';
import { featureFiles, Project, UNCHECKED } from './project.js';
import { beforeSelected } from './selection.js';

/**
 * Runs a table of cases in one `kraken run`, and makes a test of each. A case is `[users, ...failures]`:
 * with no failures it must pass, and otherwise it must fail with exactly those, each a part of the message.
 */
export function runCases(cases, setUp = () => ({})) {
  const run = {};
  beforeSelected(Object.keys(cases), async (names) => {
    const selected = Object.fromEntries(names.map((name) => [name, cases[name]]));
    const { files, args, env } = await setUp();
    run.project = new Project({ ...featureFiles(selected), ...files });
    run.result = await run.project.run(args, { ...UNCHECKED, ...env });
    expect(run.result.summary?.problems, run.result.output).toEqual([]);
  });
  for (const [name, [, ...failures]] of Object.entries(cases)) {
    test(name, () => {
      const matcher = (each) =>
        each instanceof RegExp ? expect.stringMatching(each) : expect.stringContaining(each);
      expect(run.result.failures(name)).toEqual(failures.map(matcher));
      expect(run.result.test(name).status).toBe(failures.length > 0 ? 'failed' : 'passed');
    });
  }
  return run;
}
