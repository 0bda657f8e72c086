import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { globSync } from 'tinyglobby';
import { beforeAll, describe, expect, test } from 'vitest';
import { API_DEMOS, lab } from '../android/simulation/lab.js';
import { runCases } from '../support/cases.js';
import { feature, featureFiles, Project, REPOSITORY } from '../support/project.js';
import { table } from '../support/scenarios.js';
import { site } from '../support/site.js';

const FONT = globSync('/usr/share/fonts/**/LiberationMono-Bold.ttf')[0];
const open = (path) => `I navigate to page "${path}"`;
const SMALL = { viewport: { width: 600, height: 400 } };

/** A page with a blinking caret, a spinner, a clock whose width varies from load to load, and a font that comes late. */
const shop = (
  css = '',
) => `<style>@font-face { font-family: Late; src: url(/font); font-display: swap; } @keyframes turn { to { rotate: 1turn; } }
  #card { width: 300px; padding: 10px; border: 1px solid; font-family: Late, serif; } button { background: #1565c0; color: white; border: 0; } ${css}</style>
  <div id=card><button>Buy</button> <input autofocus size=4 value=ab> <b style="display: inline-block; animation: turn 1s infinite">+</b><p><span id=clock></span></div>
  <script>const digits = 1 + Math.floor(Math.random() * 3); setInterval(() => (clock.textContent = Math.random().toFixed(3).slice(-digits)), 30)</script>`;
/** A second after a key is pressed, it does this twice, three frames apart. */
const flash = (toggle) =>
  `onkeydown = () => setTimeout(async () => { ${toggle}; for (const _ of '123') await new Promise(requestAnimationFrame); ${toggle} }, 1000)`;
const masked = (step) => table(step, '#clock');
const PAGE = masked('the page should look like "shop"');
/** So that a step that is to fail soon does so for its own reason. */
const SETTLE = masked('I remember how the "#card" element looks');
const MAP = masked('the page should look like "with map"');
const CARD = masked('the "#card" element should look like "card"');

describe('baselines', () => {
  const state = { css: '', fontDelay: 700 };
  const run = {};
  const files = () => globSync('baselines/**', { cwd: run.project.root }).sort();
  beforeAll(async () => {
    const url = await site({
      '/': (_request, response) =>
        response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html>${shop(state.css)}`),
      '/colour': shop('button { background: #1976d2; }'),
      '/moved': shop('button { position: relative; left: 1px; }'),
      '/larger': shop('#card { padding-bottom: 12px; }'),
      '/mask-moved': shop('#clock { position: relative; left: 100px; }'),
      '/late': `${shop('.early button { visibility: hidden; }')}<script>card.className = 'early'; setTimeout(() => (card.className = ''), 700)</script>`,
      '/framed': `<p style="height: 900px"></p><iframe src=/ style="border: 7px solid; padding: 3px; display: block" width=400></iframe>`,
      '/covered': `${shop()}<div style="position: fixed; top: 50px; left: 0; width: 100%; height: 300px; background: gray">Cookies</div>`,
      '/under-bar': `<p style="height: 300px"></p>${shop()}<p style="height: 900px"></p><div style="position: fixed; bottom: 0; width: 100%; height: 60px; background: gray">Cookies</div>`,
      '/map': `<div id=card><p id=clock style="height: 100px"></div><script>if (location.hash)
        document.write('<b style="pointer-events: ' + location.hash.slice(1) + '; position: absolute; left: 100px; top: 50px; background: red">Payment failed</b>')</script>`,
      '/map-dialog':
        '<div id=card><p id=clock style="height: 100px"></div><dialog id=d style="margin-top: 30px; padding: 0">Failed</dialog><style>::backdrop { background: none }</style><script>d.showModal()</script>',
      '/map-dot':
        '<div id=card><p id=clock style="height: 100px"></div><b style="position: absolute; left: 54px; top: 51px; padding: 2px; background: red"></b>',
      '/mask-side': `${shop('#clock { display: inline-block; width: 8px; overflow: hidden; vertical-align: top }')}<script>clock.insertAdjacentHTML('afterend', '<b style="position: absolute; margin: 6px 4px; padding: 2px; background: red"></b>')</script>`,
      '/map-layer':
        '<div id=card><p id=clock style="height: 100px"></div><div style="position: fixed; inset: 0; padding: 50px">Lost</div>',
      '/flash': `${shop()}<b id=note hidden style="position: fixed; top: 20px; left: 200px">Lost</b><script>${flash('note.hidden = !note.hidden')}</script>`,
      '/flash-in-spinner': `${shop('.red b { color: red }')}<script>${flash("card.classList.toggle('red')")}</script>`,
      '/flash-of-twin': `${shop()}<script>const pair = [card, card.cloneNode(true)]; pair[1].style.color = 'red'; ${flash('pair[0].replaceWith(pair.reverse()[0])')}</script>`,
      '/tall': '<div id=card style="height: 900px">Tall</div>',
      '/font': (_request, response) => setTimeout(() => response.end(readFileSync(FONT)), state.fontDelay),
    });
    run.project = new Project({
      'kraken.config.json': { baseUrl: url, screenshots: 'off', ...SMALL },
      'features/with-map.feature': feature({ '1 web': [open('/map'), MAP] }, 'Map'),
      'features/shop.feature': feature({ '1 web': [open('/'), PAGE, CARD] }),
    });
    run.missing = await run.project.run([], { KRAKEN_UPDATE_PICTURES: '1' });
    run.filesBefore = files();
    run.made = await run.project.run(['--update-pictures']);
    state.fontDelay = 0;
  });

  test('a missing one fails and says how to make it, and only the flag writes it', () => {
    expect(run.missing.failures()).toEqual([
      expect.stringMatching(/There is no baseline for "shop".*--update-pictures/s),
    ]);
    expect([run.filesBefore, run.made.exitCode, files()]).toEqual([
      [],
      0,
      [
        'baselines/card/user1-chrome-shell-linux.png',
        'baselines/shop/user1-chrome-shell-linux.png',
        'baselines/with-map/user1-chrome-shell-linux.png',
      ],
    ]);
  });

  test('a page with a caret, a spinner and a masked clock stays green over 20 repeats', async () => {
    const result = await run.project.run(['features/shop.feature', '--repeat', '20']);
    expect([result.exitCode, result.summary.tests[0].attempts], result.output).toEqual([0, 20]);
  });

  describe('against those', () => {
    const now = (step) => step.replace('\n', ' within 0.5 seconds:\n');
    const cases = runCases(
      {
        'a changed colour fails': [
          { '1 web': [open('/colour'), SETTLE, now(PAGE)] },
          /The page does not look like "shop": \d+ pixels differ/,
        ],
        'a button that has moved by a pixel fails': [
          { '1 web': [open('/moved'), SETTLE, now(CARD)] },
          '"#card" does not look like "card"',
        ],
        'a changed size fails': [
          { '1 web': [open('/larger'), SETTLE, now(CARD)] },
          /it is 322 by \d+ pixels, not 322 by/,
        ],
        'a masked element that has moved fails': [
          { '1 web': [open('/mask-moved'), SETTLE, now(CARD)] },
          'does not look like',
        ],
        'a dot where a mask was wider fails': [
          { '1 web': [open('/mask-side'), SETTLE, now(CARD)] },
          /does not look like.*What is masked has another size/s,
        ],
        'something drawn over a mask fails': [
          { '1 web': [open('/map#auto'), now(MAP)] },
          'does not look like',
        ],
        'so does something that takes no clicks': [
          { '1 web': [open('/map#none'), now(MAP)] },
          'does not look like',
        ],
        ...Object.fromEntries(
          ['dialog', 'dot', 'layer'].map((kind) => [
            `so does a ${kind}`,
            [{ '1 web': [open(`/map-${kind}`), now(MAP)] }, 'does not look like'],
          ]),
        ),
        'an element that a fixed bar covers in part fails': [
          { '1 web': [open('/covered'), SETTLE] },
          'is partly covered by',
        ],
        'one that can be scrolled clear of the bar passes': [{ '1 web': [open('/under-bar'), CARD] }],
        'it can hold for a time, beside a spinner and a masked clock': [
          { '1 web': [open('/'), CARD, PAGE.replace('\n', ' for 1.5 seconds:\n')] },
        ],
        'a flash between two pictures fails': [
          {
            '1 web': [open('/flash'), CARD, 'I press the "F2" key', CARD.replace('\n', ' for 20 seconds:\n')],
          },
          /changed for a moment.*"Lost"|covered by text "Lost"|does not look like/s,
        ],
        ...Object.fromEntries(
          ['in-spinner', 'of-twin'].map((kind) => [
            `so does a flash ${kind}`,
            [
              {
                '1 web': [
                  open(`/flash-${kind}`),
                  CARD,
                  'I press the "F2" key',
                  CARD.replace('\n', ' for 20 seconds:\n'),
                ],
              },
              /changed for a moment|does not look like/,
            ],
          ]),
        ),
        'a page that gets there late passes': [{ '1 web': [open('/late'), CARD] }],
        'an element in a frame below the fold passes': [{ '1 web': [open('/framed'), CARD] }],
        'so it does from inside that frame': [
          { '1 web': [open('/framed'), 'I switch to the "iframe" frame', 'I scroll to "#card"', CARD] },
        ],
        'an unmasked clock keeps changing': [
          { '1 web': [open('/'), 'the page should look like "shop" within 0.5 seconds'] },
          /keeps changing|does not look like/,
        ],
        'a mask that matches nothing fails': [
          { '1 web': [open('/'), now(table('the page should look like "shop"', '#clok'))] },
          'No element matches "#clok"',
        ],
        'a mask over everything fails': [
          { '1 web': [open('/'), table('the "#card" element should look like "card"', 'body')] },
          'would check nothing',
        ],
        'an element that does not fit in view fails': [
          { '1 web': [open('/tall'), 'the "#card" element should look like "card" within 0 seconds'] },
          'can be in view at once',
        ],
        'with no page open it fails': [
          { '1 web': ['the page should look like "shop" within 0 seconds'] },
          'No page is open',
        ],
        "another user's baseline does not count": [{ '2 web': [open('/'), PAGE] }, 'baselines/shop/user2-'],
      },
      () => ({
        files: {
          ...Object.fromEntries(files().map((file) => [file, readFileSync(run.project.path(file))])),
          'kraken.config.json': run.project.read('kraken.config.json'),
        },
      }),
    );

    test('the report shows expected, actual and difference', async () => {
      const page = pathToFileURL(cases.project.path(`${cases.result.folder}/index.html`));
      const [{ files: pictures }] = cases.result.test('a changed colour fails').users[0].failures;
      const difference = PNG.sync.read(
        readFileSync(
          cases.project.path(
            `${cases.result.folder}/${pictures.find((path) => path.endsWith('difference.png'))}`,
          ),
        ),
      );
      const isRed = (x, y) =>
        String([...difference.data.subarray(4 * (y * 600 + x), 4 * (y * 600 + x) + 3)]) === '255,0,0';
      expect([isRed(21, 24), isRed(400, 300)]).toEqual([true, false]);
      const reader = new Project({
        'features/a.feature': feature({
          '1 web': [
            open(`${page}#test=features/000.feature`),
            ...['Expected', 'Actual', 'Difference'].map(
              (name) => `the "img[alt=${name}]" element is visible`,
            ),
            'the page should be accessible',
          ],
        }),
      });
      expect((await reader.run()).failures()).toEqual([]);
    });
  });

  test('the tolerances are settings, and an update replaces only what differs', async () => {
    const project = new Project({ 'features/a.feature': feature({ '1 web': [open('/colour'), CARD] }) });
    const configure = (more) =>
      project.write({
        'kraken.config.json': { ...run.project.json('kraken.config.json'), waitTimeout: 1500, ...more },
      });
    project.write({ [files()[0]]: readFileSync(run.project.path(files()[0])) });
    for (const more of [{ pictureTolerance: 10 }, { colorTolerance: 0.2 }]) {
      configure(more);
      expect((await project.run(['--update-pictures'])).summary.tests[0].users[0]).toMatchObject({
        status: 'passed',
        warnings: [],
      });
    }
    configure({});
    project.write({ 'features/b.feature': feature({ '1 web': [open('/larger'), CARD] }, 'Second') });
    const result = await project.run(['--update-pictures']);
    expect([result.summary.tests[0].users[0].warnings, result.failures('Second')]).toEqual([
      [`Replaced ${files()[0]}`],
      [expect.stringContaining('used that name for another picture')],
    ]);
  });

  test('Firefox and WebKit have baselines of their own, and catch a change', async () => {
    const users = (path) => ({
      '1 web @browser:firefox': [open(path), CARD],
      '2 web @browser:webkit': [open(path), CARD],
    });
    const project = new Project({
      ...featureFiles({
        Made: [users('/')],
        Same: [users('/')],
        Changed: [
          Object.fromEntries(
            Object.entries(users('/moved')).map(([user, [first, step]]) => [
              user,
              [first, SETTLE, step.replace('\n', ' within 1 second\n')],
            ]),
          ),
        ],
      }),
      'kraken.config.json': run.project.read('kraken.config.json'),
    });
    const result = await project.run(['--update-pictures']);
    expect(['Made', 'Same', 'Changed'].map((name) => result.failures(name))).toEqual([
      [],
      [],
      Array(2).fill(expect.stringContaining('does not look like')),
    ]);
    expect(globSync('baselines/**', { cwd: project.root }).sort()).toEqual([
      'baselines/card/user1-firefox-linux.png',
      'baselines/card/user2-webkit-linux.png',
    ]);
  });
});

describe('masks without a baseline', () => {
  const note = `<p id=note style="width: 200px; margin: 0">Order <b id=state>paid</b> on <span id=date>the first of March in the year</span> total 10</p>`;
  const PAGE = `<div id=board style="position: relative; width: 300px; height: 120px">${note}<i id=cursor style="position: absolute; top: 90px; background: red">Ana</i></div>
    <button onclick="cursor.style.left = '150px'">Move</button><button onclick="state.textContent = 'bald'">Edit</button><p id=host></p>
    <script>cursor.style.left = location.hash.slice(1) + 'px'; host.attachShadow({ mode: 'open' }).innerHTML = '<style>@keyframes turn { to { rotate: 1turn; } }</style><b style="display: inline-block; animation: turn 1s infinite">+</b>'</script>`;
  const withMasks = (step) => table(step, '#cursor', '#date');
  const after = (button) => ({
    '1 web': [
      open('/#0'),
      withMasks('I remember how the "#board" element looks'),
      `I click "${button}"`,
      'the "#board" element should have changed within 1 second',
    ],
  });
  const same = (left) => [open(`/#${left}`), withMasks('all users should see the same picture in "#board"')];
  runCases(
    {
      'a masked element that moves is no change': [after('Move'), 'looks as it did'],
      'a masked text that wraps hides only itself': [after('Edit')],
      "users' masked cursors may be in different places": [{ '1 web': same(0), '2 web': same(150) }],
      'a spinner in a shadow root is held still': [
        { '1 web': [open('/'), 'I remember how the "#host" element looks'] },
      ],
    },
    async () => ({ args: ['--base-url', await site({ '/': PAGE }), '--screenshots', 'off'] }),
  );
});

describe('a whiteboard on Signature Pad', () => {
  const library = readFileSync(
    join(REPOSITORY, 'test/apps/node_modules/signature_pad/dist/signature_pad.umd.min.js'),
  );
  const listeners = new Map();
  const roomOf = (request) => new URL(request.url, 'http://localhost').search;
  const PAGES = {
    '/': `<canvas id=board width=300 height=150 style="border: 1px solid; border-radius: 6px; display: block"></canvas><script src=/pad.js></script><script>
      const pad = new SignaturePad(board);
      const events = new EventSource('/events' + location.search);
      events.onopen = () => document.body.append('Connected');
      events.onmessage = ({ data }) => pad.fromData(JSON.parse(data).map((stroke) => ({ ...stroke, ...(location.hash === '#red' && { penColor: 'red' }) })));
      if (location.search === '?dead') pad.off();
      pad.addEventListener('endStroke', () => location.search !== '?lost' && fetch('/stroke' + location.search, { method: 'POST', body: JSON.stringify(pad.toData()) }));</script>`,
    '/pad.js': (_request, response) => response.end(library),
    '/events': (request, response) => {
      listeners.set(roomOf(request), [...(listeners.get(roomOf(request)) ?? []), response]);
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('\n');
    },
    '/stroke': async (request, response) => {
      const body = (await request.toArray()).join('');
      for (const each of listeners.get(roomOf(request))) each.write(`data: ${body}\n\n`);
      response.end();
    },
  };
  const enter = (path) => [open(path), 'I should see "Connected"', 'I wait for all users at "in"'];
  const [DRAW, REMEMBER] = [
    'I drag "#board" at 30, 30 onto "#board" at 250, 120',
    'I remember how the "#board" element looks',
  ];
  const [SAME, CHANGED] = [
    'all users should see the same picture in "#board"',
    'the "#board" element should have changed',
  ];
  const soon = (step) => `${step} within 1 second`;
  const draws = (room, hash = '') => ({
    '1 web': [...enter(`/?${room}`), DRAW, soon(SAME)],
    '2 web': [...enter(`/?${room}${hash}`), soon(SAME)],
  });
  const watches = (room, check) => ({
    '1 web': [...enter(`/?${room}`), 'I wait for any signal', DRAW],
    '2 web': [...enter(`/?${room}`), REMEMBER, 'I send a signal to user 1 containing "go"', check],
  });
  const passing = watches('a', CHANGED);
  runCases(
    {
      'one user draws, and the other sees the same stroke': [
        { '1 web': [...passing['1 web'], SAME], '2 web': [...passing['2 web'], SAME] },
      ],
      'a stroke that is not delivered leaves the board unchanged': [
        watches('lost', `${CHANGED} within 2 seconds`),
        '"#board" looks as it did',
      ],
      'a stroke that is not delivered makes the pictures differ': [
        draws('lost'),
        ...Array(2).fill('does not look the same for user 2 as for user 1'),
      ],
      'a stroke in another colour differs': [draws('b', '#red'), ...Array(2).fill('pixels differ')],
      'two blank boards prove nothing': [draws('dead'), ...Array(2).fill('is blank for users 1 and 2')],
      'a change needs something to be remembered': [
        { '1 web': [open('/?c'), CHANGED] },
        'has not remembered "#board"',
      ],
    },
    async () => ({ args: ['--base-url', await site(PAGES), '--screenshots', 'off'] }),
  );
});

test("on a phone, the status bar's clock and the caret do not count, and a colour does", async () => {
  const { project } = await lab('Pixel');
  const page = table('the page should look like "form"', 'clock');
  const made = project({
    'mobile.json': { type: 'singular', apk_path: API_DEMOS },
    'features/a.feature': feature({
      '1 mobile': [
        'I open the deep link "app://blue"',
        'I click "Note"',
        page,
        page,
        'the "swatch" element should look like "swatch"',
        'I remember how the "swatch" element looks',
        'I open the deep link "app://green"',
        'the "swatch" element should have changed',
        'the "swatch" element should look like "swatch" within 0 seconds',
      ],
    }),
  });
  const result = await made.run(['--update-pictures', '--screenshots', 'off', '--wait-timeout', '20s']);
  expect(result.failures()).toEqual([
    expect.stringContaining('"swatch" does not look like "swatch": 12800 pixels differ, 100% of it'),
  ]);
  const baseline = PNG.sync.read(readFileSync(made.path('baselines/form/user1-pixel-android.png')));
  expect(baseline.data[4 * (260 * baseline.width + 29)], 'The place of the caret').toBe(230);
});
