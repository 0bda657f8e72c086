import { expect, test } from 'vitest';
import { formatProblem, ProblemList } from '../../dist/common/errors/problem.js';
import { browserFor, loadSettings } from '../../dist/project/settings.js';
import { feature, Project } from '../support/project.js';

async function load(config, flags = {}, env = {}) {
  const problems = new ProblemList();
  const settings = await loadSettings(
    new Project({ 'kraken.config.json': config }).root,
    flags,
    env,
    problems,
  );
  return { settings, problems: problems.all.map(formatProblem) };
}

test('a flag beats a variable, which beats the config, which beats the default', async () => {
  const config = { seed: 1, timeout: 1, baseUrl: 'http://config', headed: true };
  const { settings } = await load(
    config,
    { seed: '3' },
    { KRAKEN_SEED: '2', KRAKEN_TIMEOUT: '2.5s', KRAKEN_HEADED: '0' },
  );
  expect(settings).toMatchObject({
    seed: 3,
    timeout: 2500,
    baseUrl: 'http://config',
    headed: false,
    waitTimeout: 5000,
  });
});

test("a user's browser settings refine the general ones, and --browser beats both", async () => {
  const config = {
    capabilities: { a: { args: [1] } },
    users: { '@user2': { browser: 'firefox', capabilities: { a: { args: [2] } } } },
  };
  const { settings } = await load(config);
  expect(browserFor(settings, { id: 1 }).browser).toBe('chrome');
  expect(browserFor(settings, { id: 2 })).toMatchObject({
    browser: 'firefox',
    capabilities: { a: { args: [1, 2] } },
  });
  expect(browserFor((await load(config, { browser: 'Edge' })).settings, { id: 2 }).browser).toBe('edge');
});

test.each([
  [{ headed: true, baseURL: 'x' }, ':3: unknown setting "baseURL"\n  Did you mean "baseUrl"?'],
  [{ signals: { extrenal: true } }, ':3: unknown setting "signals.extrenal"\n  Did you mean "external"?'],
  [{ headed: 'yes' }, ':2: "headed" cannot be "yes"\n  It must be true or false.'],
  [
    { browser: 'opera' },
    'It must be "chrome", "chromium", "firefox", "edge", "webkit" or "safari", or a list of them.',
  ],
  [{ webServer: { command: 'x' } }, ':2: "webServer.url" is missing'],
  [{ users: { alice: {} } }, ':3: "users.alice" is not allowed here\n  It must be a user, such as "@user1".'],
  [{ baseUrl: 'localhost:3000' }, 'It must be a full address'],
  ['{\n"headed": true\n"bail": true }', ':3: broken JSON: a comma is missing'],
  ['[]', ':1: this is not a JSON object'],
])('refuses %j', async (config, message) => {
  expect((await load(config)).problems).toEqual([expect.stringContaining(message)]);
});

test('a bad flag or variable is named', async () => {
  const { problems } = await load({}, { timeout: 'soon' }, { KRAKEN_SEED: '-1' });
  expect(problems).toEqual([
    expect.stringContaining('--timeout cannot be "soon"'),
    'KRAKEN_SEED cannot be "-1"\n  It must be at least 0.',
  ]);
});

test.each([
  ['kraken.config.js', 'module.exports = {\n  sed: 1 };', ':2: unknown setting "sed"'],
  [
    'kraken.config.mjs',
    'export default {\n  signals: {\n    timeout: "x" } };',
    ':3: "signals.timeout" cannot be "x"',
  ],
  [
    'kraken.config.ts',
    'const seed: string = "x";\nexport default { seed: seed };',
    ':2: "seed" cannot be "x"',
  ],
  ['kraken.config.ts', '\nexport default { seed: };', ':2: could not be loaded'],
  ['kraken.config.js', 'const config = { seed: 1 };', ': this file exports no settings'],
])('%s is read and checked', async (file, code, message) => {
  const { exitCode, stderr } = await new Project({
    [file]: code,
    'features/a.feature': feature({ '1 api': [] }),
  }).run();
  expect(stderr).toContain(file + message);
  expect(exitCode).toBe(2);
});
