import { describe, expect, test } from 'vitest';
import { formatProblem, ProblemList } from '../../dist/common/errors/problem.js';
import { makePlan } from '../../dist/plan/make-plan.js';
import { feature, Project } from '../support/project.js';

async function plan(files, selection = {}) {
  const problems = new ProblemList();
  const made = await makePlan(new Project(files).root, { paths: [], ...selection }, problems);
  const shape = made.tests.map(({ id, users }) => [
    id,
    ...users.map((user) => `${user.id} ${user.platform} x${user.pickles.length}`),
  ]);
  return { ...made, shape, ids: made.tests.map(({ id }) => id), problems: problems.all.map(formatProblem) };
}

const RULES = `@web @chat
Feature: Rules
  Background:
    Given a
  @user1
  Scenario: Loose
    Given b
  @api @slow
  Rule: First
    @user3
    Scenario: One
      Given b
    @user10@mobile
    Scenario Outline: Two
      Given <x>
      Examples:
        | x |
        | 1 |
        | 2 |
  Rule: Second
    @User02
    Scenario: Three (again)
      Given b
    @user2 @WEB
    Scenario: Four
      Given b
`;
const one = feature({ '1 api': ['a'] });
const F = 'features/a.feature';

describe('planning', () => {
  test('each rule is a test, and the nearest platform tag wins', async () => {
    const { shape, tests } = await plan({ [F]: RULES });
    expect(shape).toEqual([
      [`${F}:6`, '1 web x1'],
      [`${F}:9`, '3 api x1', '10 mobile x2'],
      [`${F}:20`, '2 web x2'],
    ]);
    expect(tests[1].users[1].pickles.map(({ steps }) => steps.map(({ text }) => text))).toEqual([
      ['a', '1'],
      ['a', '2'],
    ]);
  });

  test('a user with no platform is on a phone', async () => {
    const { tests } = await plan({ [F]: 'Feature: x\n@user1\nScenario: y\nGiven a' });
    expect(tests[0].users[0]).toMatchObject({ platform: 'mobile', platformIsAssumed: true });
  });

  test('example tables can belong to different users, in any language', async () => {
    const text =
      '# language: es\n@api\nCaracterística: x\nEsquema del escenario: y\nDado <a>\n@user1\nEjemplos:\n|a|\n|1|\n@user2\nEjemplos:\n|a|\n|2|';
    expect((await plan({ [F]: text })).shape).toEqual([[F, '1 api x1', '2 api x1']]);
  });

  test.each([
    ['Feature: x\nScenario: y\nGiven a', ':2: this scenario has no user tag'],
    ['Feature: x\n@usr1\nScenario: y\nGiven a', ':3: this scenario has no user tag (@usr1 is not one)'],
    [
      'Feature: x\n@user1 @user2\nScenario: y\nGiven a',
      ':3: this scenario has more than one user tag: @user1 and @user2',
    ],
    ['Feature: x\n@user0\nScenario: y\nGiven a', ':3: @user0 is not a user'],
    ['Feature: x\n@user1 @web @api\nScenario: y\nGiven a', ':2: more than one platform is named'],
    [
      'Feature: x\n@user1 @web\nScenario: y\n@user1 @api\nScenario: z',
      ':5: user 1 is @api here, but @web at line 3',
    ],
    ['Feature: x\n@user1\nScenario: y\nGiven a\nWhne b', ':5: syntax error: "Whne b" cannot stand here'],
    [
      'Scenario: y\nGiven a',
      ':1: syntax error: "Scenario: y" cannot stand here\n  Start the file with "Feature:"',
    ],
    ['Feature: x\n@user1\nScenario: y\nGiven a\n"""\nb', 'the file ends too early\n  Close the doc string'],
    [
      'Feature: x\n@user1\nScenario: y\nGiven a\n|a|\n|a|b|',
      ':6: syntax error: this row has more or fewer cells',
    ],
    [
      'Feature: x\n@user1\nScenario Outline: y\nGiven <a>\nExamples:\n|a|',
      ':3: this scenario would never run',
    ],
  ])('refuses %j', async (text, message) => {
    expect((await plan({ [F]: text })).problems).toEqual([expect.stringContaining(message)]);
  });
});

describe('selection', () => {
  const files = { [F]: RULES, 'features/b [1].feature': one, 'features/old/c.feature': one };
  const all = [`${F}:6`, `${F}:9`, `${F}:20`];

  test('by default subfolders are left, with a note', async () => {
    const { ids, notes } = await plan(files);
    expect(ids).toEqual([...all, 'features/b [1].feature']);
    expect(notes).toEqual(['Left 1 feature in subfolders of features/. To run all: npx kraken run features']);
  });

  test.each([
    [{ paths: ['features'] }, [...all, 'features/b [1].feature', 'features/old/c.feature']],
    [{ paths: ['./features/b [1].feature', 'features/b [1].feature'] }, ['features/b [1].feature']],
    [{ paths: ['**/c.*'] }, ['features/old/c.feature']],
    [{ paths: [`${F}:2`] }, all],
    [{ paths: [`${F}:8`] }, [`${F}:9`]],
    [{ paths: [`${F}:19:7`] }, [`${F}:6`, `${F}:9`]],
    [{ tags: '@user10' }, [`${F}:9`]],
    [{ tags: '@chat and not @mobile' }, [`${F}:6`, `${F}:20`]],
    [{ name: 'three (again)' }, [`${F}:20`]],
    [{ name: 'First$|^Loose' }, [`${F}:6`, `${F}:9`]],
  ])('%j takes whole tests', async (selection, ids) => {
    const made = await plan(files, selection);
    expect(made.ids).toEqual(ids);
    expect(made.shape.find(([id]) => id === `${F}:9`)?.length ?? 3).toBe(3);
  });

  test.each([
    [
      { paths: ['features/aa.feature'] },
      'there is no feature file here\n  Did you mean "features/a.feature"?',
    ],
    [{ paths: [`${F}:99`] }, ':99: there is no such line'],
    [{ tags: '@a and' }, 'Join tags with'],
    [{ tags: '@none' }, 'No test matches the tags "@none", out of 4 tests.'],
  ])('%j is refused', async (selection, message) => {
    expect((await plan(files, selection)).problems).toEqual([expect.stringContaining(message)]);
  });
});
