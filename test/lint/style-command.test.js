import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { Project, REPOSITORY } from '../support/project.js';
import { lint, scenario, text } from './style-support.js';

const SPACED = { 'features/a.feature': scenario('  Given a ') };
const run = (files, args = [], env = {}) => new Project(files).kraken(['lint', ...args], env);

describe('with no config', () => {
  test.each([
    'features/chat',
    'features/android/phone-and-browser',
    'templates/common/features/example',
    'templates/mobile/features/phone-and-browser',
  ])('%s has no fault of style', async (name) => {
    const { findings, exitCode } = await lint({
      'features/a.feature': readFileSync(join(REPOSITORY, `${name}.feature`)),
      'properties.json': readFileSync(join(REPOSITORY, 'properties.json')),
      'features/steps.js': readFileSync(join(REPOSITORY, 'features/web/chat.ts')),
    });
    expect(findings.filter(({ rule }) => rule.startsWith('no-'))).toEqual([]);
    expect(exitCode).toBe(0);
  });

  test("Kraken's tags trip nothing", async () => {
    const tags = [
      '@before',
      '@after',
      '@user1 @web @only @serial',
      '@user2 @mobile @skip @pending',
      '@user3 @api @exact-waits',
    ];
    const source = text('@web', 'Feature: A', ...tags.flatMap((each) => [each, 'Scenario: S', '  Given a']));
    expect((await lint({ 'features/a.feature': source })).found).toEqual([]);
  });

  test('warnings go to standard output with their advice, and pass', async () => {
    const { stdout, exitCode } = await run({ ...SPACED, 'features/old/b.feature': '' });
    expect(stdout.split('\n')).toEqual([
      'features/a.feature:4: warning: this line ends in white space [no-trailing-spaces]',
      '  Remove it.',
      '',
      'Left 1 feature in subfolders of features/. To lint all: npx kraken lint features',
      '0 errors and 1 warning in 1 file. 1 is layout, for --fix.',
    ]);
    expect(exitCode).toBe(0);
  });

  test('a file that cannot run is still checked for style', async () => {
    const { found } = await lint({ 'features/a.feature': text('Feature: A ', 'Scenario: S') });
    expect(found).toEqual(['a:1 warning no-trailing-spaces', 'a:2 error invalid-feature']);
  });

  test('features without tests, and settings that select none, are no obstacle', async () => {
    expect((await lint({ 'features/a.feature': '' })).found).toContain('a:1 warning no-empty-file');
    expect((await lint({ ...SPACED, 'kraken.config.json': { tags: '@other' } })).found).toHaveLength(1);
  });

  test('shared definitions are checked too', async () => {
    const { found } = await lint({
      ...SPACED,
      'features/definitions/d.feature': text('Definition: I nap', '  * I wait'),
    });
    expect(found).toContain('definitions/d:2 warning no-fixed-sleeps');
  });

  test('WebdriverIO is not loaded', async () => {
    const project = new Project({
      ...SPACED,
      'hooks.mjs': `export function resolve(name, context, next) { if (/webdriver|@wdio/.test(name)) throw new Error(name); return next(name, context); }`,
      'register.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
    });
    expect((await lint(project, [], { NODE_OPTIONS: '--import ./register.mjs' })).found).toHaveLength(1);
  });
});

describe('the config', () => {
  test('has comments and levels, and turns on only what it names', async () => {
    const { found } = await lint({
      'features/a.feature': text('Feature: ', '@user1  @api', 'Scenario:', '', '', '  * I wait'),
      '.gherkin-lintrc':
        '// ours\n{ "no-trailing-spaces": "on", "no-unnamed-scenarios": "error", /* soon */ "one-space-between-tags": "warn", "no-unnamed-features": "off", "elsewhere": "off" }',
    });
    expect(found).toEqual([
      'a:1 error no-trailing-spaces',
      'a:2 warning one-space-between-tags',
      'a:3 error no-unnamed-scenarios',
      'a:6 warning no-fixed-sleeps',
    ]);
  });

  test('extends presets, files and packages, and a bare level keeps the options', async () => {
    const { found } = await lint(
      {
        ...SPACED,
        'conf/mine.json': { extends: ['kraken:recommended', './base.json'], 'name-length': 'warn' },
        'conf/base.json': { extends: 'house', 'name-length': ['on', { Feature: 0 }] },
        'node_modules/house/index.json': { indentation: ['on', { Scenario: 1, 'scenario tag': 0 }] },
      },
      ['--config', 'conf/mine.json'],
    );
    expect(found).toEqual([
      'a:1 warning name-length',
      'a:3 error indentation',
      'a:4 warning no-trailing-spaces',
    ]);
  });

  test.each([
    ['{\n"use-an": "on" }', ':2: there is no rule "use-an"\n  Did you mean "use-and"?'],
    ['{\n"use-and": true }', ':2: "use-and" cannot be true'],
    ['{\n"use-and": ["on", 3] }', ':2: "use-and" cannot be 3'],
    [
      '{ "indentation": ["on", {\n"Steps": 2 }] }',
      ':2: unknown setting "indentation.Steps"\n  Did you mean "Step"?',
    ],
    [
      '{ "allowed-tags": ["on", { "patterns": [\n"("] }] }',
      ':2: "allowed-tags.patterns.0" cannot be "("\n  It must be a regular expression.',
    ],
    ['{ "no-multiline-steps": "off" }', ':1: "no-multiline-steps" is always an error'],
    [
      '{\n"extends": "kraken:recomended" }',
      ':2: there is no config "kraken:recomended" to extend\n  Did you mean',
    ],
    ['{ "extends": "./.gherkin-lintrc" }', ':1: these configs extend each other'],
    ['{ "a": 1\n"b": 2 }', ':2: broken JSON'],
  ])('%j is refused', async (config, message) => {
    const { stderr, exitCode } = await run({ ...SPACED, '.gherkin-lintrc': config });
    expect(stderr).toContain(`.gherkin-lintrc${message}`);
    expect(exitCode).toBe(2);
  });
});

test.each([
  [{ ...SPACED, 'kraken.config.json': { workers: 'x' } }, [], 'kraken.config.json:2: '],
  [{ ...SPACED, 'properties.json': '{' }, [], 'properties.json:1: broken JSON'],
  [SPACED, ['features/b.feature'], 'there is no feature file here'],
  [SPACED, ['-c', 'none.json'], 'none.json: there is no such file'],
  [SPACED, ['-r', 'none'], 'none: there is no such folder'],
  [{}, [], 'There are no tests'],
])('bad input outside the features stops the command (%#)', async (files, args, message) => {
  const { stderr, exitCode } = await run(files, args);
  expect(stderr).toContain(message);
  expect(exitCode).toBe(2);
});

test('--ignore replaces .gherkin-lintignore', async () => {
  const project = new Project({
    '.gherkin-lintignore': '# parked\r\n./features/old/\r\n!**/kept.feature\r\n**/b.*\r\n',
    ...Object.fromEntries(
      ['a', 'b', 'old/c', 'old/kept'].map((name) => [`features/${name}.feature`, 'broken']),
    ),
  });
  const files = async (...args) =>
    (await lint(project, ['features', ...args])).findings.map(({ file }) => file);
  expect(await files()).toEqual(['a', 'old/kept']);
  expect(await files('--ignore', 'features/{a,old/c}.feature,**/kept.feature')).toEqual(['b']);
});

describe('custom rules', () => {
  test('load from CommonJS, ES modules and TypeScript', async () => {
    const { findings } = await lint(
      {
        ...SPACED,
        '.gherkin-lintrc': { old: ['on', { word: 'hi' }], modern: 'warn', typed: 'on' },
        'one/helper.js': 'exports.line = 1;',
        'one/old.js': `const name = 'old';\nmodule.exports = { name: name, run: (feature, file, { word }) => [{ message: word + feature.name, rule: name, line: require('./helper').line }] };`,
        'one/modern.mjs': `export const name = 'modern'; export const run = async (_, file) => ({ message: file.relativePath, line: 2 });`,
        'two/typed.ts': `export default { name: 'typed', run: (_: unknown, file: { lines: string[] }) => [{ message: file.lines[2], line: 3 }] };`,
        'two/unused.js': `module.exports = { name: 'unused', run: () => [{ message: 'no' }] };`,
      },
      ['-r', 'one', '--rulesdir', 'two'],
    );
    expect(
      findings.map(({ line, severity, rule, message }) => `${line} ${severity} ${rule} ${message}`),
    ).toEqual(['1 error old hiA', '2 warning modern features/a.feature', '3 error typed Scenario: S']);
  });

  test.each([
    [
      `exports.name = 'x';\nexports.run = () => { throw new Error('no'); };`,
      ':2: the rule "x" failed on features/a.feature: no',
    ],
    [
      `exports.name = 'x'; exports.run = () => ['bad'];`,
      ': the rule "x" returned something other than findings',
    ],
    [`exports.name = 'x';`, ': this file exports only half of a rule'],
    [`\nexports.name = ;`, ':2: could not be loaded'],
  ])('%j is reported without a stack', async (code, message) => {
    const { stderr, exitCode } = await run(
      { ...SPACED, '.gherkin-lintrc': { x: 'on' }, 'rules/x.js': code },
      ['-d', 'rules'],
    );
    expect(stderr).toContain(`rules/x.js${message}`);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(exitCode).toBe(2);
  });
});

describe('formats', () => {
  const files = {
    'features/a,&.feature': scenario('  Given <b>]]> 100% & \u0001 '),
    '.gherkin-lintrc': {
      'no-restricted-patterns': ['on', { Global: ['100'] }],
      'no-trailing-spaces': 'warn',
    },
  };

  test("JUnit keeps users' text as text", async () => {
    const { stdout, exitCode } = await run(files, ['-f', 'junit']);
    expect(XMLValidator.validate(stdout)).toBe(true);
    const { testsuite } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(
      stdout,
    ).testsuites;
    expect(testsuite).toMatchObject({
      tests: '1',
      failures: '1',
      testcase: { name: 'features/a,&.feature' },
    });
    expect(testsuite.testcase.failure.message).toContain('<b>]]> 100% &');
    expect(testsuite.testcase['system-out']).toContain('no-trailing-spaces');
    expect(exitCode).toBe(1);
  });

  test('annotations are escaped, with paths from the top of the repository', async () => {
    const project = new Project(files);
    const { stdout } = await project.kraken(['lint', '-f', 'github'], {
      GITHUB_WORKSPACE: dirname(project.root),
    });
    expect(stdout.split('\n')).toEqual([
      expect.stringMatching(
        /^::error file=my project\/features\/a%2C&.feature,line=4,title=no-restricted-patterns::.*100%25.*%0AReword it.$/,
      ),
      expect.stringMatching(/^::warning /),
    ]);
  });
});
