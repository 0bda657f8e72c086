import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatProblem, ProblemList } from '../../dist/common/errors/problem.js';
import { expandFeatures } from '../../dist/tools/expand/expand.js';
import { F, planned, scenario } from '../plan/planned.js';
import { Project } from '../support/project.js';

async function expanded(files, shaping = {}, selection = {}, project = new Project()) {
  project.write(files);
  const problems = new ProblemList();
  const { outputs } = await expandFeatures(project.root, { paths: [], ...selection }, shaping, problems);
  const linesOf = ({ text }) =>
    text
      .split('\n')
      .map((line) => line.trim().replace(/ +/g, ' '))
      .filter((line) => line && !line.startsWith('# Written'));
  return { outputs, lines: outputs.flatMap(linesOf), problems: problems.all.map(formatProblem) };
}

test('definitions, outside rows and crowds are filled in, and the rest stays', async () => {
  const { outputs } = await expanded({
    [F]: '@api\nFeature: x\n  Why\nBackground:\nGiven I start\n  # The host\n@user1\nScenario Outline: Hi <n>\nWhen I greet <n>\nExamples: t.csv\n@user2-3\nScenario: Guest\nThen I am <@user>\nDefinition: I greet <who>\nWhen I wave\nAnd I say <who>',
    'features/definitions/d.feature': '# language: es\nDefinition: I start\nDado ready',
    'features/t.csv': 'n\nAna\nB|o',
  });
  expect(outputs[0].text).toBe(`# Written by kraken expand from ${F}
@api
Feature: x
  Why

  Background:
    Given ready

  # The host
  @user1
  Scenario Outline: Hi <n>
    When I wave
    And I say <n>

    Examples:
      | n    |
      | Ana  |
      | B\\|o |

  @user2
  Scenario: Guest
    Then I am 2

  @user3
  Scenario: Guest
    Then I am 3
`);
});

test('outlines become scenarios, with the tags of their examples', async () => {
  const text =
    '# language: es\n# note\nCaracterística: x\n@api\nEsquema del escenario: y <a>\nDado <a>\n@user1\nEjemplos:\n|a|\n|1|\n@user2 @web\nEjemplos:\n|a|\n|2|';
  expect((await expanded({ [F]: text }, { scenarios: true })).lines).toEqual([
    '# language: es',
    '# note',
    'Característica: x',
    '@api @user1',
    'Escenario: y 1',
    'Dado 1',
    '@user2 @web',
    'Escenario: y 2',
    'Dado 2',
  ]);
});

test('--split and tags take whole tests, each with the set-up and its own comments', async () => {
  const rule = (name, tag) =>
    `# on ${name}\nRule: ${name}\n@user1 ${tag}\nScenario: s\n* a\n@user2\nScenario: t\n* b`;
  const files = {
    [F]: `Feature: x\n@before\nScenario: up\n* seed\n${rule('../../One', '')}\n${rule('Two', '@fast')}`,
  };
  expect((await expanded(files, { split: true })).outputs.map(({ name }) => name)).toEqual([
    'a.1-one.feature',
    'a.2-two.feature',
  ]);
  expect((await expanded(files, {}, { tags: '@fast' })).lines.join('/')).toBe(
    'Feature: x/@before/Scenario: up/* seed/# on Two/Rule: Two/@user1 @fast/Scenario: s/* a/@user2/Scenario: t/* b',
  );
});

test.each([
  [
    { loop: true },
    '@user1 @loop(2)\nScenario: y\n* a',
    '@user1/Scenario: y (1)/* a/@user1/Scenario: y (2)/* a',
  ],
  [
    { replace: ['a=${b}=$&', 'b=2'] },
    '@user1 @t${b}\nScenario: ${b}\n* ${a} ${c}\n|${b}|',
    '@user1 @t2/Scenario: 2/* ${b}=$& ${c}/| 2 |',
  ],
  [
    { number: true },
    '@user1\nScenario: y\n@user1\nScenario: z\n* <num>\nExamples:\n|a|\n|x|',
    '@user1/Scenario: 1. y/@user1/Scenario: 2.<num_> z/* <num>/Examples:/| num_ | a |/| 1 | x |',
  ],
  [
    { dedupe: true },
    '@user1 @f @g @g @api\nScenario: y\n* <a>\n@g\nExamples:\n|a|\n|x|\n|x|',
    '@user1 @g @api/Scenario: y/* <a>/Examples:/| a |/| x |',
  ],
  [
    { keywords: true },
    '@user1\nScenario: y\nGiven a\nBut b\nGiven c\nThen d\nThen e',
    '@user1/Scenario: y/Given a/But b/And c/Then d/And e',
  ],
])('the pass %j', async (shaping, body, result) => {
  expect((await expanded({ [F]: `@f @api\nFeature: x\n${body}` }, shaping)).lines.slice(2).join('/')).toBe(
    result,
  );
});

test.each([
  [{ loop: true }, ':2: @loop(x) is not a number of times'],
  [{ replace: ['a'] }, '--replace cannot be "a"'],
  [{ replace: ['a=1\nThen more'] }, ':3: once filled in, this cannot be written as Gherkin'],
])('refuses %j', async (shaping, message) => {
  const { problems } = await expanded({ [F]: scenario('* ${a}').replace('@api', '@loop(x)') }, shaping);
  expect(problems).toEqual([expect.stringContaining(message)]);
});

test('whatever the values, the output plans to the same users and steps', async () => {
  const value = fc
    .array(fc.constantFrom('x', ' ', '\n', '|', '\\', '"', '"""', '#', '<b>', '$&', 'go'), { maxLength: 4 })
    .map((all) => all.join(''));
  const [source, copy] = [new Project(), new Project()];
  const shape = ({ users }) =>
    users.map(({ id, platform, pickles }) => [
      id,
      platform,
      pickles.map(({ steps }) => steps.map(({ text, argument }) => [text, argument])),
    ]);
  await fc.assert(
    fc.asyncProperty(
      fc.array(value, { minLength: 1, maxLength: 3 }),
      fc.constantFrom('@user1', '@user2-3'),
      fc.constantFrom('go', '<@user>'),
      fc.constantFrom('', '<b>'),
      fc.boolean(),
      async (values, tag, first, property, scenarios) => {
        const files = {
          [F]: `Feature: x\nBackground:\n* ${first}\n${tag} @api\nScenario: <a>\n* <a>\n* put <a>\n|<a>|\nExamples: t.json\nDefinition: go\n* gone ${property}\nDefinition: put <v>\n* body\n"""\n<v>\n"""\n* rows`,
          't.json': values.map((a) => ({ b: 'B', a })),
        };
        const { outputs, problems } = await expanded(files, { scenarios }, {}, source);
        expect(problems).toEqual([]);
        expect(shape(await planned({ [F]: outputs[0].text }, {}, copy))).toEqual(
          shape(await planned({}, {}, source)),
        );
      },
    ),
    { seed: 8, numRuns: 200 },
  );
});
