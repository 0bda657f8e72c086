import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { BrowserNeeds } from '../../dist/plan/browser-needs.js';
import { Coordinator } from '../../dist/runner/coordinator.js';
import { browserSpecFor } from '../../dist/runner/device-allocator.js';
import { feature, Project, steps, UNCHECKED } from '../support/project.js';
import { site } from '../support/site.js';

const crowd = (name, ...groups) =>
  `Feature: ${name}\n${groups.map(([tags, ...lines]) => `${tags}\nScenario: ${tags}\n${lines.map((line) => `  * ${line}\n`).join('')}`).join('')}`;
const meet = (name) => `I wait for all users at "${name}"`;

describe('users who share a browser', () => {
  const home = 'I navigate to page "/"';
  const PAGES = {
    '/': `<title>Home</title><input aria-label="Note"><a href="/file">Save</a> <a href="/popup" target=_blank>More</a>
      <button onclick="fetch('/').then(() => 'reached', () => 'cut').then((text) => (this.textContent = text))">Call</button>`,
    '/popup': '<title>Popup</title>',
    '/file': (request, response) =>
      response.writeHead(200, { 'content-disposition': 'attachment; filename=mine.txt' }).end('mine'),
  };
  const code = steps(`
    When('I look as {string}', async function (name) {
      const page = await this.driver.execute(async () => {
        let ticks = 0;
        // A page in the background gets no frames, and one timer a second.
        await new Promise((done) => requestAnimationFrame(done));
        const timer = setInterval(() => ticks++, 10);
        await new Promise((done) => setTimeout(done, 990));
        clearInterval(timer);
        const { state } = await navigator.permissions.query({ name: 'geolocation' });
        return { active: document.hasFocus() && !document.hidden && ticks > 2, cookie: document.cookie, stored: localStorage.length, located: state === 'granted' };
      });
      const tabs = (await this.driver.getWindowHandles()).length;
      fs.writeFileSync(name + this.userId + '.json', JSON.stringify({ ...page, tabs }));
    });
    When('I store something', function () { return this.driver.execute(() => localStorage.setItem('a', '1')); });
    When('my page crashes', function () { return this.driver.sendCommand('Page.crash', {}); });
    When('I wait until told', async () => { fs.writeFileSync('waiting', ''); while (!fs.existsSync('go')) await new Promise((done) => setTimeout(done, 20)); });`);
  const browsersOf = (project) =>
    project
      .processes()
      .filter(
        ({ command }) =>
          /--remote-debugging/.test(command) && !/--type=/.test(command) && !/^\S*sh /.test(command),
      );
  const run = {};

  beforeAll(async () => {
    const look = [meet('changed'), 'I look as "first"'];
    run.project = new Project({
      'features/1.feature': crowd(
        'Apart',
        [
          '@user1 @web',
          home,
          'I set the cookie "a" to "1"',
          'I store something',
          'I grant the "geolocation" permission',
          'I click "Save"',
          'the file "mine.txt" should be downloaded',
          'I click "More"',
          'I switch to the "Popup" tab',
          'I switch to tab 1',
          ...look,
        ],
        ['@user2 @web @network', home, 'I go offline', ...look, 'I click "Call"', 'I should see "cut"'],
        ['@user3-4 @web @network', home, ...look, 'I click "Call"', 'I should see "reached"'],
        [
          '@user5 @web',
          home,
          ...look,
          'I fill in "Note" with "five"',
          'I wait until told',
          'the file "mine.txt" should be downloaded',
        ],
      ),
      'features/2.feature': crowd('Again', ['@user1-5 @web', home, 'I look as "second"']),
      'features/3.feature': crowd(
        'Crash',
        [
          '@user1 @web',
          home,
          'I send a signal to all users containing "crashing"',
          'my page crashes',
          'I click "Call"',
        ],
        [
          '@user2-5 @web',
          home,
          'I wait for a signal containing "crashing"',
          'I look as "third"',
          'I click "Call"',
          'I should see "reached"',
        ],
      ),
      'features/web/steps.js': code,
    });
    const { printed, ended } = run.project.start(['run', '--base-url', await site(PAGES)]);
    await printed('with "five"');
    run.browsers = browsersOf(run.project).length;
    run.project.write({ go: '' });
    run.result = await ended;
    await run.project.expectNothingLeft();
  });
  const seen = (name, key) => [1, 2, 3, 4, 5].map((user) => run.project.json(`${name}${user}.json`)[key]);

  test('five take two browsers: one for those with a link, and one for the others', () => {
    expect(run.browsers).toBe(2);
  });

  test.each([
    ['cookie', 'a=1', ''],
    ['stored', 1, 0],
    ['located', true, false],
    ['tabs', 2, 1],
  ])("one user's %s is not the others', nor the next test's", (key, own, others) => {
    expect(seen('first', key)).toEqual([own, others, others, others, others]);
    expect(seen('second', key)).toEqual(Array(5).fill(others));
  });

  test('each has focus, frames and running timers', () => {
    expect(seen('second', 'active')).toEqual(Array(5).fill(true));
  });

  test('each has a link and downloads of its own', () => {
    expect(run.result.failures('Apart')).toEqual([expect.stringMatching(/^user 5 failed .*mine\.txt/s)]);
  });

  test('a crashed page fails only its user', () => {
    expect(run.result.failures('Crash')).toEqual([
      expect.stringMatching(/^user 1 environment .*The page has crashed/),
    ]);
  });
});

test('the browsers of users who paste, log in over HTTP or are isolated are their own', () => {
  const root = new Project().root;
  const sharing = (text, more) => {
    const test = {
      users: [1, 2, 3, 4, 5].map((id) => ({
        id,
        platform: 'web',
        pickles: [{ tags: [], steps: [{ text }] }],
      })),
    };
    return browserSpecFor(test, test.users[0], { root, ...more }, new BrowserNeeds(root)).isShared === true;
  };
  expect([
    sharing('I click "Send"'),
    sharing('I click "Send"', { isolate: true }),
    sharing('I click "Send"', { browser: 'firefox' }),
    sharing('I press the "Control+V" key'),
    sharing('I click "Copy link"'),
    sharing('I authenticate as "a" with the password "b"'),
  ]).toEqual([true, false, false, false, false, false]);
});

describe('a crowd of 60, two of whom fail', () => {
  const run = { sockets: new Set() };
  beforeAll(async () => {
    const url = await site({
      '*': (request, response) => {
        run.sockets.add(request.socket);
        response.writeHead(/^\/(7|41)$/.test(request.url) ? 500 : 200).end(request.url);
      },
    });
    run.project = new Project({
      'features/a.feature': crowd('Many', [
        '@user1-60 @api',
        'I store "<@user>" as "me"',
        `I send a GET request to "${url}/<@user>"`,
        meet('in'),
        `I send a GET request to "${url}/<@user>"`,
        'the response body should be "/<@user>"',
        'the response status should be 200',
      ]),
    });
    run.result = await run.project.run();
  });

  test('users who share a process keep their own state and verdicts', () => {
    expect(run.result.failures().map((text) => text.split(':')[0])).toEqual([
      'user 7 failed at 9',
      'user 41 failed at 9',
    ]);
    expect(run.result.stdout).not.toContain('Warning');
    expect(run.sockets.size, 'Each request has a connection of its own').toBe(120);
  });

  test('the console has a line for each step and result, with the failed first', () => {
    const lines = run.result.stdout.split('\n');
    expect(lines.length).toBeLessThan(40);
    expect(run.result.stdout).toMatch(/Starting 60 users.*60 of 60 users started/s);
    expect(lines.filter((line) => / [✓✗] \* the response status/.test(line))).toEqual([
      expect.stringMatching(/users 7 and 41 +✗/),
      expect.stringMatching(/58 users +✓/),
    ]);
    for (const user of [7, 41]) expect(run.result.stdout.split('failed at')[1]).toContain(`/${user}`);
    expect(run.result.stdout).toMatch(/users 7 and 41 \(api\) failed at features\/a.feature:9/);
  });

  test('the timeline has a lane for each result, with the failed first, and unfolds', async () => {
    const page = pathToFileURL(run.project.path(`${run.result.folder}/index.html`));
    const reader = new Project({
      'features/a.feature': feature({
        '1 web': [
          `I navigate to page "${page}#test=features/a.feature"`,
          'there are "2" ".lane" elements',
          'there is element "(//*[@class=\'name\'])[1]" with value "r:user (7|41)\\s+and 1 alike"',
          'I should see "and 57 alike"',
          'the page should be accessible',
          'I click "Show all 60 users"',
          'there are "60" ".lane" elements',
        ],
      }),
    });
    expect((await reader.run()).failures()).toEqual([]);
  });
});

describe('a machine that cannot hold a crowd', () => {
  const withMemory = (total, free) =>
    new Project(
      {
        'features/a.feature': crowd('Web', ['@user1-100 @web', 'I navigate to page "about:blank"']),
        'features/b.feature': crowd('Api', ['@user1-30 @api', meet('in')]),
        'memory.cjs': `Object.assign(require('os'), { totalmem: () => ${total} * 2 ** 20, freemem: () => ${free} * 2 ** 20 });
          require('module').syncBuiltinESMExports();`,
      },
      { env: { NODE_OPTIONS: '--require=./memory.cjs' } },
    );

  test('is told so before anything starts, and pointed to the grid', async () => {
    const { exitCode, output } = await withMemory(1024, 1024).run();
    expect(output).toMatch(
      /features\/a.feature:1.*100 users need at least 2\.\d GB .* has 1\.0 GB.*--grid URL/s,
    );
    expect([exitCode, output.includes('Starting')]).toEqual([2, false]);
  });

  test('runs it all the same if only the free memory is short, or without the check', async () => {
    const short = await withMemory(8000, 10).run(['features/b.feature']);
    expect([short.exitCode, short.output]).toEqual([
      0,
      expect.stringMatching(/30 users need at least .* are free/),
    ]);
    expect((await withMemory(10, 10).run(['features/b.feature'], UNCHECKED)).exitCode).toBe(0);
  });
});

test('a crowd that waits for a user who has ended gives up after a few probes each', () => {
  const users = Array.from({ length: 500 }, (_, index) => index + 1);
  const sent = [];
  const coordinator = new Coordinator(users, false, (user, message) => sent.push([user, message]));
  const waitAll = (what) =>
    users.slice(1).forEach((id) => coordinator.stall(id, { id: 1, deadline: 0, line: 4, what, from: [1] }));
  coordinator.leave(1);
  // Each reports its wait again as the list of those who are missing gets shorter.
  for (const what of ['users 1 to 3', 'users 1 and 2', 'user 1']) waitAll(what);
  for (const [user, { type, round }] of sent) if (type === 'probe') coordinator.probed(user, round);
  const amountOf = (type) => sent.filter(([, message]) => message.type === type).length;
  expect([amountOf('probe'), amountOf('give-up')]).toEqual([2 * 499, 499]);
});
