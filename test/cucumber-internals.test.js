// What src/common/cucumber/ assumes of Cucumber. After an upgrade, the tests that fail here name what has changed.
import { createRequire } from 'node:module';
import { Writable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { feedFormatter, loadFormatter, splitFormat } from '../dist/common/cucumber/formatters.js';
import { loadInternal, pathOfInternal } from '../dist/common/cucumber/internals.js';
import { DEFERRED } from '../dist/common/cucumber/preload.js';
import { startDefining, SupportLibrary } from '../dist/common/cucumber/support-library.js';
import { parseFile, picklesOf } from '../dist/plan/parse.js';

const require = createRequire(import.meta.url);
const cucumber = require('@cucumber/cucumber');

function libraryOf(define) {
  let id = 0;
  startDefining(process.cwd(), () => `d${++id}`);
  define(cucumber);
  return new SupportLibrary();
}

const run = (library, ...steps) => runWith(undefined, library, steps);

async function runWith(betweenSteps, library, steps) {
  const parsed = parseFile(
    'a.feature',
    `Feature: A\nScenario: B\n${steps.map((step) => `* ${step}`).join('\n')}`,
  );
  const [envelopes, { document }, pickles] = [[], parsed, picklesOf('a.feature', parsed)];
  let id = 0;
  const onEnvelope = (envelope) => envelopes.push(envelope);
  await library.run({
    root: process.cwd(),
    document,
    pickles,
    dryRun: false,
    worldParameters: { id: 7 },
    newId: () => `r${++id}`,
    onEnvelope,
    betweenSteps,
  });
  const statuses = envelopes.flatMap(({ testStepFinished }) => testStepFinished?.testStepResult.status ?? []);
  return { statuses, envelopes: [{ gherkinDocument: document }, { pickle: pickles[0] }, ...envelopes] };
}

describe('the runtime', () => {
  test('makeRuntime runs ready pickles, with world parameters', async () => {
    const library = libraryOf(({ Given }) =>
      Given('a', function () {
        expect(this.parameters).toEqual({ id: 7 });
      }),
    );
    expect((await run(library, 'a', 'b')).statuses).toEqual(['PASSED', 'UNDEFINED']);
  });

  test('TestCaseRunner needs only the worst of its testStepResults', async () => {
    const library = libraryOf(({ Given, After }) => {
      Given('a', () => {});
      Given('b', () => expect.fail());
      After(({ result }) => void expect(result.status).toBe('FAILED'));
    });
    expect((await run(library, 'a', 'b', 'a', 'a')).statuses).toEqual([
      'PASSED',
      'FAILED',
      'SKIPPED',
      'SKIPPED',
      'PASSED',
    ]);
  });

  test('TestCaseRunner finds a step just before runStep, and hooks see the whole scenario', async () => {
    const seen = [];
    const library = libraryOf(({ Given, BeforeStep, After }) => {
      Given('{word}', (word) => void seen.push(word));
      BeforeStep(({ pickle, pickleStep }) => void seen.push(`${pickleStep.text} of ${pickle.steps.length}`));
      After(({ pickle }) => void seen.push(pickle.name));
    });
    await run(library, 'a', 'b');
    expect(seen).toEqual(['a of 2', 'a', 'b of 2', 'b', 'B']);
  });

  test("between two steps, runStep runs another library's step in the same World, and leaves the result alone", async () => {
    const seen = [];
    const own = libraryOf(({ Given, After }) => {
      Given('a', function () {
        this.mine = 'kept';
      });
      After(() => {});
    });
    const other = libraryOf(({ Given }) =>
      Given('b', function () {
        throw new Error(this.mine);
      }),
    );
    const between = async (scenario) => {
      if (scenario.isAtAfterHook)
        seen.push(scenario.hasFailed, (await other.runStepIn(scenario, { text: 'b' })).exception.message);
    };
    expect((await runWith(between, own, ['a'])).statuses).toEqual(['PASSED', 'PASSED']);
    expect(seen).toEqual([false, 'kept']);
  });

  test.each(Object.entries(DEFERRED))('%s, which is loaded late, has what is taken from it', (name, keys) => {
    const real = createRequire(pathOfInternal('cli/index'))(name);
    expect(keys.filter((key) => !(key in real) && key !== 'default')).toEqual([]);
  });

  test('cli/index is what the package loads its command line from', () => {
    expect(require.cache[pathOfInternal('cli/index')].exports).toBe(loadInternal('cli/index'));
    expect(loadInternal('cli/index').default).toBeTypeOf('function');
  });
});

describe('the support code library', () => {
  test('lists each kind of definition, with its file, timeout and wording', () => {
    const { definitions } = libraryOf((api) => {
      api.Given('a {int}', { timeout: 5 }, (_number) => _number);
      for (const hook of ['BeforeAll', 'Before', 'BeforeStep', 'AfterStep', 'After', 'AfterAll'])
        api[hook](() => {});
    });
    expect(new Set(definitions.map(({ kind }) => kind)).size).toBe(7);
    expect(new Set(definitions.map(({ id }) => id)).size).toBe(7);
    expect(definitions[0]).toMatchObject({
      uri: 'test/cucumber-internals.test.js',
      timeout: 5,
      wording: { source: 'a {int}' },
    });
    expect('a 12').toMatch(definitions[0].wording.regexp);
  });

  test("runs a definition's replaced code, and takes a timeout of -1 for none", async () => {
    const library = libraryOf(({ Given }) => Given('a', { timeout: 1 }, () => expect.fail()));
    library.wrapCode(() => () => new Promise((resolve) => setTimeout(resolve, 20)));
    expect((await run(library, 'a')).statuses).toEqual(['PASSED']);
  });

  test('asks matchesStepName which steps fit', async () => {
    const library = libraryOf(({ Given }) => [Given('a', () => expect.fail()), Given(/^a$/, () => {})]);
    library.preferSteps(({ pattern }) => pattern instanceof RegExp);
    expect((await run(library, 'a')).statuses).toEqual(['PASSED']);
  });

  test("converts arguments through getInvocationParameters and each type's transform", async () => {
    const calls = [];
    const library = libraryOf(({ Given, defineParameterType }) => {
      defineParameterType({ name: 'colour', regexp: /red/, transformer: (text) => text.toUpperCase() });
      Given('a {colour}', (colour) => void calls.push(colour));
    });
    library.wrapConversions((convert) => (calls.push('conversion'), convert()));
    library.wrapTransformers((transform, { name }) => (calls.push(name), transform()));
    await run(library, 'a red');
    expect(calls).toEqual(['conversion', 'colour', 'RED']);
  });
});

describe('formatters', () => {
  test('splitFormatDescriptor parts a name from its file', () => {
    expect(splitFormat('json:out/a.json')).toEqual({ name: 'json', file: 'out/a.json' });
  });

  test('resolveImplementation knows the built-in names, and refuses others', async () => {
    await expect(loadFormatter('summary', process.cwd())).resolves.toBeDefined();
    await expect(loadFormatter('no-such-formatter', process.cwd())).rejects.toThrow();
  });

  test.each([
    ['a class', 'summary', '1 scenario (1 undefined)'],
    ['a plugin', 'message', '"status":"UNDEFINED"'],
  ])('initializeFormatters feeds %s from messages alone', async (_kind, name, expected) => {
    let output = '';
    const stream = new Writable({ write: (chunk, _encoding, done) => ((output += chunk), done()) });
    await feedFormatter(
      name,
      (
        await run(
          libraryOf(() => {}),
          'a',
        )
      ).envelopes,
      process.cwd(),
      stream,
    );
    expect(output).toContain(expected);
  });
});
