import { pathToFileURL } from 'node:url';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../dist/common/processes/free-port.js';
import { Server as ProxyServer } from '../apps/node_modules/proxy-chain/dist/index.js';
import { GRID_IS_ANOTHER_USER, seleniumGrid } from '../support/grid.js';
import { feature, Project, steps, UNCHECKED } from '../support/project.js';
import { site } from '../support/site.js';

/** The shortest that Selenium takes. */
const IDLE_SECONDS = 10;

let grid, visit;
beforeAll(async () => {
  grid = await seleniumGrid(IDLE_SECONDS);
  await grid.addNodes(2);
  visit = [
    `I navigate to page "${await site({ '/': '<button onclick="textContent = \'Hello\'">Go</button>' })}"`,
    'I click view with selector "button"',
    'I should see "Hello"',
    'I wait for all users at "x"',
  ];
});

const where = steps(
  `Then('I am on the grid: {word}', function (expected) { assert.equal(String('se:cdp' in this.driver.capabilities), expected); });`,
);
const user = (isOnGrid) => [...visit, `I am on the grid: ${isOnGrid}`];

test('a grid with no nodes is waited for', async () => {
  const empty = await seleniumGrid(IDLE_SECONDS);
  const run = new Project({ 'features/a.feature': feature({ '1 web': visit.slice(0, 3) }) }).start([
    'run',
    '--grid',
    empty.url,
  ]);
  await run.printed('has no nodes yet');
  await empty.addNodes(1);
  expect((await run.ended).failures()).toEqual([]);
  empty.killNodes();
});

test.runIf(GRID_IS_ANOTHER_USER)("the node cannot see the project's files", async () => {
  const project = new Project({ 'note.txt': 'Here' });
  project.write({
    'features/a.feature': feature({
      '1 web': [`I navigate to page "${pathToFileURL(project.path('note.txt'))}"`],
    }),
  });
  expect((await project.run(['--grid', grid.url])).failures()).toEqual([
    expect.stringMatching(/ERR_(ACCESS_DENIED|FILE_NOT_FOUND)/),
  ]);
});

test('through a proxy, a file is sent to the node, and a user may wait for longer than a session may idle', async () => {
  const asked = new Set();
  const proxy = new ProxyServer({
    host: '127.0.0.1',
    port: 0,
    prepareRequestFunction: ({ request }) => void asked.add(request.url),
  });
  await proxy.listen();
  onTestFinished(() => proxy.server && proxy.close(true));
  const page = await site({
    '/': '<input type=file aria-label=Note onchange="files[0].text().then((text) => document.body.append(text))">',
  });
  const project = new Project({
    'kraken.config.json': { users: { 2: { grid: false } } },
    'data/note.txt': 'Sent over',
    'features/a.feature': feature({
      '1 web': [
        `I navigate to page "${page}"`,
        'I fill in "Note" with "note.txt"',
        'my files are gone',
        `I wait for ${2 * IDLE_SECONDS} seconds`,
        'the page reads its file again',
      ],
      '2 web': visit.slice(0, 3),
    }),
    // A browser reads a chosen file only when the page asks. By then, the project's own is no longer there.
    'features/web/steps.js': steps(`When('my files are gone', () => fs.rmSync('data', { recursive: true }));
      Then('the page reads its file again', async function () { assert.equal(await this.driver.execute(() => document.querySelector('input').files[0].text()), 'Sent over'); });`),
  });
  const address = grid.url.replace('127.0.0.1', 'localhost');
  const env = { HTTP_PROXY: `http://127.0.0.1:${proxy.port}`, NO_PROXY: '', no_proxy: '' };
  expect((await project.run(['--grid', address], env)).failures()).toEqual([]);
  expect(asked).toContain(new URL(address).host);

  await proxy.close(true);
  expect((await project.run(['--grid', address], env)).stderr).toContain('does not answer');
});

test('grid and local users mix, tests take turns for the slots, and credentials stay hidden', async () => {
  const project = new Project({
    'kraken.config.json': { users: { '@user3': { grid: false } } },
    'features/a.feature': feature({ '1 web': user(true), '2 web': user(true), '3 web': user(false) }),
    'features/b.feature': feature({ '1 web': user(true), '2 web': ['I should see ""'] }),
    'features/web/steps.js': where,
  });
  const result = await project.run(['--grid', grid.url.replace('//', '//me:s3cret@'), '--workers', '2']);
  expect(
    result.summary.tests.map(({ status }) => status),
    result.stdout,
  ).toEqual(['passed', 'failed']);
  expect(
    result
      .events()
      .map(({ type }) => type)
      .filter((type) => /^test-(st|fi)/.test(type)),
  ).toEqual(['test-started', 'test-finished', 'test-started', 'test-finished']);
  expect(result.events().filter(({ type }) => type === 'picture').length).toBeGreaterThan(10);
  expect(result.stdout).toContain('--grid');
  expect(
    result.output +
      project.read('reports/latest/events.ndjson') +
      project.read('reports/latest/summary.json'),
  ).not.toContain('s3cret');
  await expect.poll(grid.sessions).toBe(0);
});

test('a network step on a grid fails, and says why', async () => {
  const project = new Project({ 'features/a.feature': feature({ '1 web': ['I go offline'] }) });
  expect((await project.run(['--grid', grid.url])).failures()).toEqual([
    expect.stringMatching(/^user 1 \w+ at 4: .*on a grid/),
  ]);
});

test('a grid with too few slots, or none there, is an error before anything starts', async () => {
  const project = new Project({ 'features/a.feature': feature({ '1 web': [], '2 web': [], '3 web': [] }) });
  const errorOn = async (url, ...flags) =>
    (await project.run(['--grid', url.replace('//', '//me:s3cret@'), ...flags])).stderr;
  expect(await errorOn(grid.url)).toContain(
    `features/a.feature:1: this test needs 3 chrome sessions at once, and the grid has 2 slots for that (${grid.url})`,
  );
  expect(await errorOn(grid.url, '--browser', 'firefox')).toContain('the grid has 0 slots');
  expect(await errorOn(`http://127.0.0.1:${await freePort()}`)).toMatch(
    /^The grid at http:\/\/127[\d.:]+ does not answer/,
  );
});

test('an interrupted run gives its slots back', async () => {
  const run = new Project({
    'features/a.feature': feature({ '1 web': [visit[0], 'I wait for 9999 seconds'] }),
  }).start(['run', '--grid', grid.url]);
  await run.printed('I navigate');
  run.child.kill('SIGINT');
  expect((await run.ended).exitCode).toBe(130);
  await expect.poll(grid.sessions).toBe(0);
});

test('a node that is killed mid-step fails its user by name, and later tests run', async () => {
  const project = new Project({
    'features/a.feature': feature(
      { '1 web': [visit[0], 'I should see "never"'], '2 api': ['I wait for any signal for 9999 seconds'] },
      'Killed',
    ),
    'features/b.feature': feature({ '1 api': [] }, 'Later'),
  });
  const run = project.start(
    ['run', '--grid', grid.url, '--wait-timeout', '9999s', '--timeout', '9999s'],
    UNCHECKED,
  );
  await run.printed('I navigate');
  grid.killNodes();
  const result = await run.ended;
  expect(result.failures('Killed')).toEqual([
    expect.stringMatching(/^user 1 environment at \d: The browser on the grid has gone/),
    expect.stringContaining('user 2 blocked'),
  ]);
  expect(result.test('Later').status).toBe('passed');
  await project.expectNothingLeft();
});
