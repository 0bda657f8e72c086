import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { API_DEMOS, lab } from '../android/simulation/lab.js';
import { feature, Project } from '../support/project.js';
import { startPrompt } from '../support/prompt.js';
import { site } from '../support/site.js';

/** The lines of an outline that have one of these roles, as the role and what a step takes. */
const namesIn = (outline, roles) =>
  Array.from(
    outline.matchAll(new RegExp(`^ +(${roles}) (".*?)(?: = ".*| \\([a-z, ]+\\)| …)?$`, 'gm')),
    ([, role, name]) => ({ role, name }),
  );

const MARK = `<script>addEventListener('click', () => (top.document.title = event.composedPath().find((each) => each.dataset?.n)?.dataset.n))</script>`;
const AWKWARD = `${MARK}<h1>Orders</h1><a href="#" data-n=1>Save</a> <button data-n=2>Save</button> <button data-n=3>Say "hi"</button>
  <button data-n=4>$name</button> <button data-n=5>css=b</button> <button hidden>Unseen</button>
  <table><tr><td>12:30<td>Invoice 17<td><button data-n=6>Delete</button><tr><td>12:31<td>Invoice 18<td><button data-n=7>Delete</button></table>
  <section><h2>Billing</h2><button data-n=8>Edit</button></section><section><h2>Shipping</h2><button data-n=9>Edit</button></section>
  <button data-n=10 class=icon style="padding:9px"></button><div><button data-n=11>Twin</button><button data-n=12>Twin</button></div>
  <span data-n=13 style="cursor:pointer">More</span><p id=host></p><p>${'Many words. '.repeat(20)}</p>
  <script>host.attachShadow({ mode: 'open' }).innerHTML = '<button data-n=14>Twin</button>'</script>
  <iframe title=Payment src=/inner></iframe>`;

test('each name in the outline of an awkward page leads to its own element', async () => {
  const url = await site({
    '/': AWKWARD,
    '/inner': `${MARK}<button data-n=15>Save</button><button data-n=16>Pay</button>`,
  });
  const prompt = startPrompt(new Project(), ['open', url, '--users', '1']);
  await prompt.type('look 1', '"Pay"');
  const outline = prompt.output();
  const targets = namesIn(outline, 'button|link|clickable');
  expect(targets.map(({ name }) => name)).toEqual([
    '"link=Save"',
    '"button=Save"',
    '"Say \\"hi\\""',
    '"\\$name"',
    '"text=css=b"',
    '"Delete" in the "Invoice 17" row',
    '"Delete" in the "Invoice 18" row',
    expect.stringMatching(/^"Edit" in the "Billing"/),
    expect.stringMatching(/^"Edit" in the "Shipping"/),
    '".icon"',
    expect.stringContaining('css='),
    expect.stringContaining('css='),
    '"More"',
    expect.any(String),
    '"Save" in the "Payment"',
    '"Pay"',
  ]);
  for (const [index, { name }] of targets.entries()) {
    await prompt.type(`I click ${name}`, '✓ I click');
    await prompt.type(`the title should be "${index + 1}"`, '✓ the title');
  }
  for (const { name } of namesIn(outline, 'text|heading'))
    await prompt.type(`I should see ${name}`, '✓ I should see');
  expect(outline).toMatch(/text "Many words.*" …/);
  expect((await prompt.end()).exitCode).toBe(0);
});

test("a phone's outline has names that steps take", async () => {
  const { phones, project } = await lab('Pixel');
  const prompt = startPrompt(project({ 'mobile.json': { type: 'singular', apk_path: API_DEMOS } }), [
    'open',
    '--users',
    'mobile',
  ]);
  await prompt.next('1 user is ready');
  phones[0].screen.show('compose');
  await prompt.type('look', 'button "Pay" (disabled)');
  phones[0].screen.show('tabs');
  await prompt.type('look', 'in the "Bob" row');
  expect(
    namesIn(prompt.output(), 'button|textbox|checkbox').map(({ role, name }) => `${role} ${name}`),
  ).toEqual([
    'textbox "Email"',
    'checkbox "Remember me"',
    'button "Sign in"',
    'button "Bike"',
    'button "Pay"',
    'button "Calls"',
    'textbox "Search"',
    'checkbox "Clear text"',
    'button "Ada"',
    'button "Remove" in the "Ada" row',
    'button "Bob"',
    'button "Remove" in the "Bob" row',
  ]);
  await prompt.type('I click "Remove" in the "Bob" row', '✓ I click');
  await prompt.end();
  expect(phones[0].screen.actions).toEqual(['click removeBob']);
});

describe('after a failure', () => {
  const run = { requests: [] };
  beforeAll(async () => {
    const url = await site({
      '/': `<meta name=csrf-token content=csrf1><link rel=stylesheet href=/style.css><h1 onclick="alert(1)">Account of s3cret&amp;key</h1>
        <input aria-label=Code type=password value=typed1><input type=hidden value=hidden1><input aria-label=Note>
        <a href="javascript:alert(1)">Run</a> <a href="/next?token=token1">Next</a> <img src=/ping onerror="void 0">
        <script>document.title = 'ran'; document.title = 'Account'; document.body.append('<script>document.title = "ran"<\\/script>')</script>`,
      '/style.css': (_request, response) =>
        response
          .writeHead(200, { 'content-type': 'text/css' })
          .end('h1::after { content: " </style> styled" }'),
      '/ping': (request, response) => (run.requests.push(request.url), response.end()),
      '/other': '<button>Wave</button>',
    });
    run.project = new Project({
      'properties.json': { API_KEY: 's3cret&key' },
      'features/a.feature': feature({
        '1 web': [
          `I navigate to page "${url}/?token=token2"`,
          'I fill in "Note" with "mine"',
          'I should see "Absent" within 0 seconds',
        ],
        '2 web': [`I navigate to page "${url}/other"`],
      }),
      'features/b.feature': feature({ '1 web': [`I navigate to page "${url}/other"`] }, 'Passes'),
    });
    run.result = await run.project.run();
    run.files = run.result.events().filter(({ type }) => type === 'file');
  });
  const pathOf = (user, name) =>
    `${run.result.folder}/${run.files.find((each) => each.user === user && each.name === name).path}`;

  test('each user of that test has an outline and the page, with no secret', () => {
    expect(run.files.map(({ user, name }) => `${user} ${name}`).sort()).toEqual([
      '1 outline.txt',
      '1 page.html',
      '2 outline.txt',
      '2 page.html',
    ]);
    const ownFolder = readdirSync(run.project.path(`reports/${run.result.test('Example').testScenarioId}`));
    expect(ownFolder.filter((name) => /(outline\.txt|page\.html)$/.test(name))).toHaveLength(4);
    expect(run.project.read(pathOf(1, 'outline.txt'))).toContain('textbox "Note" = "mine"');
    expect(run.project.read(pathOf(2, 'outline.txt'))).toContain('button "Wave"');
    for (const name of ['outline.txt', 'page.html'])
      expect(run.project.read(pathOf(1, name))).not.toMatch(/s3cret|typed1|hidden1|csrf1|token\d/);
    expect(run.project.read(pathOf(1, 'page.html'))).not.toMatch(/<script|onclick|onerror|javascript:/);
  });

  test('the report shows the outlines, and the page looks as it did, runs nothing and asks no server', async () => {
    const open = (path, hash = '') => `I navigate to page "${pathToFileURL(run.project.path(path))}${hash}"`;
    run.requests.length = 0;
    const reader = new Project({
      'features/a.feature': feature({
        '1 web': [
          open(`${run.result.folder}/index.html`, '#test=features/a.feature'),
          'I click "user 2, at the end"',
          'I should see "button \\"Wave\\""',
          'the page should be accessible',
          open(pathOf(1, 'page.html')),
          'I should see "Account of *** </style> styled"',
          'the "Note" field is filled with "mine"',
          'the title should be "Account"',
        ],
      }),
    });
    expect([(await reader.run()).failures(), run.requests]).toEqual([[], []]);
  });
});
