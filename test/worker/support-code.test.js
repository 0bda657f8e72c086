import { describe, expect, test } from 'vitest';
import { runCases } from '../support/cases.js';
import { feature, Project, steps } from '../support/project.js';

const counter = (name, imports) => `${imports}
  let own = 0;
  Given('${name} starts afresh', function () {
    if (++own !== 1 || ++state.count !== 1) throw new Error('state was carried over');
    console.log('pid', process.pid);
  });`;

describe.each([
  ['no package type', {}],
  ['"type": "commonjs"', { type: 'commonjs' }],
  ['"type": "module"', { type: 'module' }],
])('with %s', (_name, manifest) => {
  test.each([
    [
      'CommonJS',
      {
        'features/api/a.cjs': counter(
          'a',
          "const { Given } = require('kraken-e2e'); const state = require('../../lib/a.cjs');",
        ),
        'lib/a.cjs': 'exports.count = 0',
      },
    ],
    [
      'ESM in .js',
      {
        'features/api/a.js': counter(
          'a',
          "import { Given } from '@cucumber/cucumber';\nimport state from '../../lib/a.cjs';",
        ),
        'lib/a.cjs': 'exports.count = 0',
      },
    ],
    [
      'ESM in .mjs',
      {
        'features/support/a.mjs': counter(
          'a',
          "import { Given } from 'kraken-e2e';\nimport { state } from '../../lib/a.mjs';",
        ),
        'lib/a.mjs': 'export const state = { count: 0 }',
      },
    ],
    [
      'TypeScript',
      {
        'features/step_definitions/a.ts': counter(
          'a',
          "import { Given } from 'kraken-e2e';\nimport { state } from '../../lib/a';",
        ),
        'lib/a.ts': 'enum E { Zero }\nexport const state: { count: number } = { count: E.Zero }',
      },
    ],
  ])('steps in %s load, and load afresh in a reused worker', async (_kind, files) => {
    const text = feature({ '1 api': ['a starts afresh'] });
    const result = await new Project({
      'package.json': manifest,
      'features/1.feature': text,
      'features/2.feature': text,
      ...files,
    }).run();
    expect(result.summary.counts.passed, result.output).toBe(2);
    expect(new Set(result.stdout.match(/pid \d+/g)).size).toBe(1);
  });
});

describe('steps and hooks', () => {
  const run = runCases(
    {
      "a project's step beats a built-in one": [{ '1 api': ['I wait'] }, 'mine'],
      "other platforms' steps are not seen": [
        { '1 api': ['a web step "x"'] },
        /undefined at 4: No step definition.*'a web step \{kraken-string\}'/s,
      ],
      'two matching steps are ambiguous': [{ '1 api': ['twice'] }, 'ambiguous at 4'],
      'a pending step fails': [{ '1 api': ['later'] }, 'pending at 4'],
      'a step that hangs times out': [{ '1 api': ['I hang'] }, 'This step did not end within 1 s'],
      'waits are not charged to the timeout': [
        {
          '1 api': ['I wait for 1.2 seconds', 'I send a signal to user 2 containing "x"'],
          '2 api': ['my code waits'],
        },
      ],
      'a callback can pass and fail': [
        { '1 api': ['I call back with ""', 'I call back with "oops"'] },
        'at 5: oops',
      ],
      'an error from a timer fails the step': [{ '1 api': ['a timer throws'] }, 'from a timer'],
      'an assertion that was not awaited fails the step': [{ '1 api': ['I forget to await'] }, 'forgotten'],
      'ending the process fails the user and frees the others': [
        { '1 api': ['I exit'], '2 api': ['my code waits'] },
        "environment at 4: This user's process exited with code 0.",
        'user 2 blocked',
      ],
      'a plain string stays literal': [
        { '1 api': ['"$name_1" is literal, "$name_1" is not and "$$name_1" is the same'] },
      ],
      'a value is waited for': [
        {
          '1 api': ['I wait for a signal containing "$$string_1"'],
          '2 api': ['I wait for 0.2 seconds', 'I send a signal to user 1 containing "$string_1"'],
        },
      ],
      'a value that nobody makes fails at once': [
        {
          '1 api': [
            'I send a signal to user 1 containing "$name_1"',
            'I wait for a signal containing "$$name_2"',
          ],
        },
        /the value "\$\$name_2".*Did you mean "\$\$name_1"/s,
      ],
      'the World knows its user': [{ '4 api': ['I check my World'] }],
    },
    () => ({
      args: ['--timeout', '1s'],
      files: {
        'features/web/steps.js': steps(`Given('a web step {string}', (text) => text);`),
        'features/api/steps.js': steps(`When('I wait', () => { throw new Error('mine'); });
          When('twice', () => {}); When(/^twi.e$/, () => {});
          When('later', () => 'pending');
          When('I hang', () => new Promise(() => {}));
          When('my code waits', function () { return this.signals.wait('x'); });
          When('I call back with {string}', (text, done) => { setImmediate(done, text ? new Error(text) : null); });
          When('a timer throws', () => new Promise(() => setTimeout(() => { throw new Error('from a timer'); })));
          When('I forget to await', () => { Promise.reject(new Error('forgotten')); });
          When('I exit', () => process.exit(0));
          When('{string} is literal, {kraken-string} is not and {kraken-string} is the same', (a, b, c) => {
            assert.equal(a, '$name_1'); assert.notEqual(b, a); assert.equal(c, b);
          });
          When('I check my World', async function () {
            assert.equal(this.userId, 4);
            assert.equal(this.driver, undefined);
            assert.ok(fs.existsSync('reports/' + this.testScenarioId + '/' + this.device.id));
            this.values.store('answer', { n: 42 });
            assert.deepStrictEqual(await this.values.resolve('$$answer'), { n: 42 });
          });`),
      },
    }),
  );

  test("a failure points into the project's code", () => {
    expect(run.result.summary.tests[0].users[0].failures[0].source).toEqual({
      file: 'features/api/steps.js',
      line: 2,
    });
  });
});

test('nobody starts before all are ready, and the wait is not timed', async () => {
  const project = new Project({
    'features/a.feature': feature({ '1 api': ['user 2 is ready'], '2 api': [] }),
    'features/api/steps.js': steps(`setDefaultTimeout(500);
      Before({ tags: '@user2', timeout: 60000 }, async () => { await new Promise((done) => setTimeout(done, 1500)); fs.writeFileSync('ready', ''); });
      Given('user 2 is ready', () => assert.ok(fs.existsSync('ready')));`),
  });
  expect((await project.run()).exitCode).toBe(0);
});

test.each([
  ['a.js', 'const x = 1;\nx(;', ':2: could not be loaded: Unexpected token'],
  ['a.mjs', 'export const x = 1;\nx(;', ':2: could not be loaded: Unexpected token'],
  ['a.ts', 'const x: number = 1;\nx(;', ':2: could not be loaded: Unexpected'],
  ['a.js', '\n\nrequire("left-padd");', ":3: could not be loaded: Cannot find module 'left-padd'"],
  ['a.ts', 'type A = 1;\n\nthrow new Error("early");', ':3: could not be loaded: early'],
])('support code that does not load is reported with its line: %s %j', async (file, code, message) => {
  const result = await new Project({
    'features/a.feature': feature({ '1 api': [] }),
    [`features/api/${file}`]: code,
  }).run();
  expect(result.stdout).toContain(`features/api/${file}${message}`);
  expect(result.output).not.toMatch(/^\s+at /m);
  expect(result.exitCode).toBe(2);
});

test('a TypeScript file in a project with no "type" imports a package that has only an import condition', async () => {
  const project = new Project({
    'package.json': {},
    'node_modules/modern/package.json': { type: 'module', exports: { '.': { import: './main.js' } } },
    'node_modules/modern/main.js': 'export const word = "modern";',
    'features/a.feature': feature({ '1 api': ['I say it'] }),
    'features/api/steps.ts': `import { When } from 'kraken-e2e'; import { word } from 'modern'; When('I say it', (): void => console.log('very', word));`,
  });
  expect(await project.run()).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('very modern') });
});
