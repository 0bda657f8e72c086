// A person's mouse and keyboard are xdotool's, on a virtual display.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { NODE_RED, NODE_RED_FILES, NODE_RED_FLAGS } from '../apps/node-red.js';
import { openOnDesktop, WHERE_STEP } from '../support/desktop.js';
import { Project, REPOSITORY, scratchFolder, steps } from '../support/project.js';
import { scenariosOf } from '../support/prompt.js';
import { site } from '../support/site.js';

/** The page tells the server of each effect, so that a replay's can be compared with the person's. */
const TELL = `<script>const tell = (text) => { const request = new XMLHttpRequest(); request.open('POST', '/tell?' + encodeURIComponent(text), false); request.send(); };</script>`;
const FORM = `<title>Form</title>${TELL}<script src=/sortable.js></script><style>body > * { margin: 4px; } li, #bin { padding: 8px; width: 200px; }</style>
  <form onsubmit="event.preventDefault(); tell(who.value + ' ' + code.value)"><label>Name <input id=who></label> <label>Code <input id=code type=password></label><button>Log in</button></form>
  <label>Digest <select id=digest onchange="tell(value)"><option>Daily<option>Weekly</select></label>
  <label id=remember><input type=checkbox onchange="tell(checked)"> Remember me</label>
  <table><tr><td>Milk<td><button onclick="tell('milk')">Delete</button><tr><td>Eggs<td><button id=eggs onclick="tell('eggs'); closest('tr').remove()">Delete</button></table>
  <p><span id=file ondblclick="tell('opened')" oncontextmenu="event.preventDefault(); tell('menu')">report.pdf</span>
  <button id=rename onclick="tell(prompt('Name?'))">Rename</button> <button id=pay onmousemove="fetch('/hover')" onclick="tell('paid')">Pay</button>
  <button id=attach onclick="chooser.click()">Attach</button><input id=chooser type=file hidden onchange="files[0].text().then(tell)">
  <a id=help href=/next target=_blank>Help</a> <a id=onward href=/next>Onward</a> <b id=count>3</b> <i>3</i> <b id=total>Total 12 of 30</b>
  <button id=more onclick="addFrame()">More</button></p>
  <ul id=list><li id=one>One<li id=two>Two<li id=three>Three</ul>
  <script>new Sortable(list, { forceFallback: true, onEnd: () => tell(list.innerText) })</script>
  <div id=editor contenteditable aria-label=Notes style="border: 1px solid" onblur="tell(innerText)">Theirs </div>
  <canvas id=board width=300 height=80 style="border: 1px solid" onpointerdown="tell('from ' + Math.round(event.offsetX / 10))" onpointerup="tell('to ' + Math.round(event.offsetX / 10))"></canvas>
  <iframe id=frame title=Card src=/frame style="border: 0" height=60></iframe>
  <script>function addFrame() {
    const { contentDocument: inner } = document.body.appendChild(Object.assign(document.createElement('iframe'), { id: 'late', height: 60, style: 'border: 0' }));
    inner.open(); inner.write('<textarea aria-label=Body onchange="parent.late.told(value)"></textarea>'); inner.close();
    late.told = tell;
  }</script>`;

test('each kind of action becomes a step, and the saved feature does the same again', async () => {
  const told = [];
  let hovers = 0;
  const sortable = readFileSync(join(REPOSITORY, 'test/apps/node_modules/sortablejs/Sortable.min.js'));
  const url = await site({
    '/': FORM,
    '/frame': `${TELL}<button onclick="tell('card')">Pay</button>`,
    '/next': `${TELL}<button onclick="tell('next')">Done</button>`,
    '/hover': (_request, response) => (hovers++, response.end()),
    '/sortable.js': (_request, response) => response.end(sortable),
    '/tell': (request, response) => (told.push(decodeURIComponent(request.url.slice(6))), response.end()),
  });
  const outside = join(scratchFolder(), 'note.txt');
  writeFileSync(outside, 'A note');
  const project = new Project({
    'kraken.config.json': { baseUrl: url },
    'features/web/where.js': WHERE_STEP,
    'features/web/traces.js': steps(`Then('the page has no trace of a recorder', async function () {
      assert.deepEqual(await this.driver.execute(() => Object.getOwnPropertyNames(window).filter((name) => /kraken/i.test(name))), []);
    });`),
  });
  const { click, drag, input, next, output, placeOf, type, end } = await openOnDesktop(project, [
    '--users',
    '1',
  ]);
  const expected = ['I navigate to page "/"'];
  const recorded = async (...texts) => {
    for (const text of texts) await next(`● ${text.replace('<PASSWORD>', '***')}`);
    expected.push(...texts);
  };
  await type('the page has no trace of a recorder', '✓ the page');
  await type('undo', 'dropped');

  await click(1, '#who');
  await input('type', 'Anx');
  await input('key', 'BackSpace', 'a', 'Tab');
  await input('type', 'hunter2\n');
  await recorded(
    'I fill in "Name" with "Ana"',
    'I fill in "Code" with "<PASSWORD>"',
    'I press the "Enter" key',
  );
  await input('key', 'Tab', 'Tab', 'Down');
  await recorded('I select "Weekly" from "Digest"');
  await click(1, '#remember');
  await recorded('I check "Remember me"');
  await click(1, '#eggs');
  await recorded('I click "Delete" in the "Eggs" row');
  await click(1, '#file', '--repeat', 2, '--delay', 60, 1);
  await recorded('I double-click "report.pdf"');
  await click(1, '#file', 3);
  await recorded('I right-click "report.pdf"');
  await drag(await placeOf(1, '#one'), await placeOf(1, '#three'), async () => {
    await type('the "#three + #one" element is present', '✓ the');
    await type('undo', 'dropped');
  });
  await recorded('I drag "One" onto "Three"');
  const [x, y] = await placeOf(1, '#board');
  await drag([x - 100, y], [x + 100, y]);
  await next('● I drag "#board" at ');
  expected.push(expect.stringMatching(/^I drag "#board" at 5\d, \d+ onto "#board" at 25\d, \d+$/));
  await click(1, '#editor');
  await input('type', 'mine');
  await recorded('I click "Notes"', 'I enter text "mine"');
  await click(1, '#frame >> button');
  await recorded('I click "Pay" in the "Card"');
  await click(1, '#more');
  await recorded('I click "More"');
  await click(1, '#late >> textarea');
  await input('type', 'Text');
  await recorded('I fill in "Body" in the "#late" with "Text"');
  for (const [selector, step] of [
    ['#pay', 'the "Pay" element is visible'],
    ['#count', 'there is element "#count" with value "e:3"'],
    ['#total', 'I should see "Total 12 of 30"'],
    ['#who', 'the "Name" field is filled with "Ana"'],
  ]) {
    await input('mousemove', ...(await placeOf(1, selector)), 'keydown', 'alt', 'click', 1, 'keyup', 'alt');
    await recorded(step);
  }
  await click(1, '#rename');
  await recorded('I click "Rename"');
  await type('look', 'A dialog is open, which says "Name?"');
  await input('type', 'New\n');
  await recorded('I answer the dialog with "New"');
  await click(1, '#attach');
  await next('● I click "Attach"');
  await input(
    'search',
    '--sync',
    '--onlyvisible',
    '--name',
    'Open File',
    'mousemove',
    '--window',
    '%1',
    300,
    300,
    'windowfocus',
    '--sync',
  );
  await input('type', outside);
  const dialog = ['search', '--onlyvisible', '--name', 'Open File'];
  const [width, height] = /Geometry: (\d+)x(\d+)/
    .exec((await input(...dialog, 'getwindowgeometry')).stdout)
    .slice(1);
  // The dialog enables its button only once it has found the file.
  await vi.waitFor(
    async () => {
      await input(...dialog, 'mousemove', '--window', '%1', width - 50, height - 22, 'click', 1).catch(
        () => {},
      );
      expect(output()).toContain('● I upload');
    },
    { timeout: 30_000, interval: 300 },
  );
  await recorded('I upload "note.txt" to "Attach"');
  const pay = await placeOf(1, '#pay');
  await click(1, '#help');
  await recorded('I click "Help"');
  await type('I switch to tab 2', '✓ I switch');
  expected.push('I switch to tab 2');
  await click(1, 'button');
  await recorded('I click "Done"');
  await input('key', 'ctrl+l');
  await input('type', `${url}/?again\n`);
  await recorded('I navigate to page "/?again"');
  await click(1, '#pay');
  await recorded('I click "Pay"');
  await input('key', 'F5');
  await recorded('I reload the page');
  await type('I wait for 1 seconds', '✓ I wait');
  await type('undo', 'dropped');
  await input('key', 'alt+Left');
  await recorded('I go back');
  await type('I should see "Done"', '✓ I should see');
  await type('undo', 'dropped');
  await input('key', 'ctrl+1', 'search', '--sync', '--name', '^Form');
  // A tab takes no input until it has been drawn.
  hovers = 0;
  await vi.waitFor(
    async () => {
      await input('mousemove', pay[0] + 1, pay[1], 'mousemove', ...pay);
      expect(hovers).toBeGreaterThan(0);
    },
    { timeout: 30_000 },
  );
  await input('click', 1);
  await recorded('I switch to tab 1', 'I click "Pay"');
  await type('save all', 'Copied data/note.txt');
  await end();

  expect(scenariosOf(project.read('features/all.feature'))).toEqual([expected]);
  const byHand = told.splice(0);
  expect(byHand).toEqual([
    'Ana hunter2',
    'Weekly',
    'true',
    'eggs',
    'opened',
    'menu',
    'Two\nThree\nOne',
    'from 5',
    'to 25',
    'Theirsmine',
    'card',
    'Text',
    'New',
    'A note',
    'next',
    'paid',
    'paid',
  ]);
  expect([(await project.run()).failures(), told]).toEqual([[], byHand]);
});

const flows = (wires) => [
  { id: 'flow', type: 'tab', label: 'Flow 1' },
  {
    id: 'in',
    type: 'inject',
    z: 'flow',
    name: 'Greeting',
    props: [{ p: 'payload' }],
    payload: '',
    payloadType: 'str',
    x: 160,
    y: 80,
    wires,
  },
  {
    id: 'out',
    type: 'debug',
    z: 'flow',
    active: true,
    tosidebar: true,
    complete: 'payload',
    x: 400,
    y: 80,
    wires: [],
  },
];

test(
  'two users are recorded on Node-RED, and the feature passes with jitter and fails without delivery',
  { timeout: 600_000 },
  async () => {
    const project = new Project({
      ...NODE_RED_FILES,
      'red/flows.json': flows([['out']]),
      'kraken.config.json': {
        waitTimeout: 20_000,
        webServer: {
          command: `node "${NODE_RED}" ${NODE_RED_FLAGS.join(' ')}`,
          url: 'http://127.0.0.1:{port}',
        },
      },
      'features/web/where.js': WHERE_STEP,
    });
    const { click, input, next, type, end } = await openOnDesktop(project, []);
    await type('all: I should see "Greeting"', '✓ I should see');
    await next('✓ I should see');
    await click(2, '#red-ui-tab-debug-link-button');
    await next('user 2 ● I click');
    // Node-RED times a double click by its own clock, and misses one on a busy machine.
    await click(1, '#in .red-ui-flow-node-label');
    await next('user 1 ● I click "Greeting"');
    await input('key', 'Return');
    await next('user 1 ● I press the "Enter" key');
    await type('1: I should see "Edit inject node"', '✓ I should see');
    await type('1: I hover over "inject now"', '✓ I hover');
    await type('undo', 'dropped');
    await click(1, '.red-ui-typedInput-container:last-of-type .red-ui-typedInput-input:not([readonly])');
    await input('type', 'Hello from Ana');
    await next('with "Hello from Ana"');
    await click(1, '#node-inject-test-inject-button');
    await next('user 1 ● I click "inject now"');
    await next('"Hello from Ana" has reached user 2.');
    await type('yes', 'user 2 ● I should see "Hello from Ana"');
    await type('save greeting', 'Saved features/greeting.feature');
    await end();

    expect((await project.kraken(['lint'])).exitCode).toBe(0);
    const passing = await project.run(['--repeat', '2', '--jitter', '--screenshots', 'off']);
    expect([passing.exitCode, passing.summary.tests[0].attempts], passing.output).toEqual([0, 2]);
    project.write({
      'red/flows.json': flows([[]]),
      'features/greeting.feature': project
        .read('features/greeting.feature')
        .replace(/I should see "Hello from Ana"/, '$& within 3 seconds'),
    });
    expect((await project.run()).failures()).toEqual([
      expect.stringMatching(/^user 2 failed .*"Hello from Ana" is not on the screen/),
    ]);
  },
);
