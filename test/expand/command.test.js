import { linkSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { F, scenario } from '../plan/planned.js';
import { Project, UNCHECKED } from '../support/project.js';

const CHAT = `@api
Feature: Chat
  Rule: Everyone answers
    @user1
    Scenario Outline: Ask <word>
      When I ask for "<word>"
      Examples: words.csv
    @user2-3
    Scenario Outline: Answer
      Then I answer "<word>"
      Examples: words.csv
  Rule: Nobody answers
    @user1
    Scenario: Ask
      When I ask for "more"
    @user2-3
    Scenario: Listen
      Then I wait for a signal containing "more"
`;
const DEFINITIONS = `Definition: I ask for "<word>"
  When I send a signal to all users containing "<word>"
  Then I wait for a signal containing "<word> from 2"
  And I wait for a signal containing "<word> from 3"
Definition: I answer "<word>"
  When I wait for a signal containing "<word>"
  And I send a signal to user 1 containing "<word> from <@user>"
`;

test('what expand writes runs with the same result', async () => {
  const project = new Project({
    [F]: CHAT,
    'features/definitions/chat.feature': DEFINITIONS,
    'features/words.csv': 'word;note\nsí, claro;\nno;',
  });
  const verdicts = ({ exitCode, summary }) => [
    exitCode,
    ...summary.tests.map(({ name, status, users }) => [name, status, users.map((user) => user.status)]),
  ];
  const original = await project.run([], UNCHECKED);
  expect(verdicts(original)).toEqual([
    1,
    ['Chat › Everyone answers', 'passed', ['passed', 'passed', 'passed']],
    ['Chat › Nobody answers', 'failed', ['failed', 'passed', 'passed']],
  ]);
  expect(original.failures('Chat › Nobody answers')).toEqual([
    expect.stringMatching(/^user 1 \w+ at 15: .*more from 2/s),
  ]);

  const { stdout } = await project.kraken([
    'expand',
    '--split',
    '--scenarios',
    '--keywords',
    '--out',
    'plain',
  ]);
  expect(stdout).toBe('Wrote 2 files to plain');
  const files = readdirSync(project.path('plain')).map((name) => [
    `features/${name}`,
    project.read(`plain/${name}`),
  ]);
  expect(verdicts(await new Project(Object.fromEntries(files)).run([], UNCHECKED))).toEqual(
    verdicts(original),
  );
});

test('it replaces its own output, and nothing else', async () => {
  const source = scenario('* a');
  const project = new Project({ [F]: source, 'features/sub/b.feature': source, 'mine/a.feature': 'mine' });
  for (const folder of ['soft', 'hard', 'leaky', 'elsewhere']) mkdirSync(project.path(folder));
  symlinkSync('features', project.path('alias'));
  symlinkSync(`../${F}`, project.path('soft/a.feature'));
  linkSync(project.path(F), project.path('hard/a.feature'));
  symlinkSync('../elsewhere', project.path('leaky/sub'));
  const refusals = {
    features: 'features: this folder holds the features',
    alias: 'alias: this folder holds the features',
    soft: `soft/a.feature: this is the same file as the input ${F}`,
    hard: `hard/a.feature: this is the same file as the input ${F}`,
    leaky: 'leaky/sub/b.feature: a link leads this path out of the output folder',
    mine: 'mine/a.feature: this is in the way',
    'mine/a.feature': 'mine/a.feature: could not write here',
  };
  for (const [out, message] of Object.entries(refusals)) {
    const { exitCode, stderr } = await project.kraken(['expand', 'features', '--out', out]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
  }
  expect([
    project.read(F),
    project.read('mine/a.feature'),
    project.has('leaky/a.feature'),
    project.has('elsewhere/b.feature'),
  ]).toEqual([source, 'mine', false, false]);

  await project.kraken(['expand', 'features', '--out', 'plain']);
  await project.kraken(['expand', 'features', '--out', 'plain', '--number']);
  expect(project.read('plain/sub/b.feature')).toContain('Scenario: 1. y');
});

test("a project's passes run after Kraken's, in TypeScript or CommonJS", async () => {
  const project = new Project({
    [F]: scenario('* a'),
    'kraken.config.json': { expand: { passes: ['one.ts', 'two.cjs'] } },
    'one.ts':
      'export default (document: { feature: { name: string } }) => { document.feature.name += "1"; };',
    'two.cjs':
      'module.exports = async (d) => ({ ...d, feature: { ...d.feature, name: d.feature.name + d.feature.children[0].scenario.name } });',
  });
  expect((await project.kraken(['expand', '--number'])).stdout).toContain('Feature: x11. y\n');

  project.write({ 'two.cjs': 'module.exports = () => {\n  throw new Error("no");\n};' });
  expect(await project.kraken(['expand'])).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: `two.cjs:2: this pass failed on ${F}: no\n  Correct the code there.`,
  });
  project.write({ 'two.cjs': 'module.exports = () => 7;' });
  expect((await project.kraken(['expand'])).stderr).toContain('two.cjs: what this pass made of');
});
