// A list that draws only the rows in view is scrolled through by the checks that speak of all of them.
import { describe, expect, test } from 'vitest';
import { Project } from '../support/project.js';
import { table } from '../support/scenarios.js';
import { site } from '../support/site.js';
import { inlinePages, said } from './pages.js';

const { at, on, run } = inlinePages();

/** Row 25 has failed. With `delay`, a row says "Loading" for that long. `side` and `size` say which way it runs. */
const list = ({ count = 30, delay = 0, side = 'Top', size = 'Height', more = '' } = {}) =>
  `<section><h2>Orders</h2><div id=box style="width: 300px; height: 300px; overflow: auto">
  <div id=room style="position: relative; ${size.toLowerCase()}: ${count * 30}px"></div></div></section><p id=foot>Help</p>
  <script>
    const drawn = new Map();
    function draw() {
      const first = Math.floor(box.scroll${side} / 30);
      for (const [index, row] of drawn) if (index < first || index > first + 10) row.remove(), drawn.delete(index);
      for (let index = first; index <= Math.min(first + 10, ${count - 1}); index++) {
        if (drawn.has(index)) continue;
        const row = Object.assign(document.createElement('div'), { className: 'row', tabIndex: 0, textContent: 'Loading' });
        row.style = 'position: absolute; ${size.toLowerCase()}: 30px; ${side.toLowerCase()}: ' + index * 30 + 'px; font-size: 8px';
        row.onkeydown = () => say('key in ' + (index + 1));
        const fill = () => (row.innerHTML = '<b>No. ' + (index + 1) + '.</b> <i>' + (index === 24 ? 'Failed' : 'Paid') + '</i>${more}');
        if (${delay} && first) setTimeout(fill, ${delay}); else fill();
        drawn.set(index, room.appendChild(row));
      }
    }
    draw();
    box.onscroll = draw;
  </script>`;
/** The same list, with a change to its script. */
const listWith = (part, change) => {
  const [before, after, ...more] = list().split(part);
  if (after === undefined || more.length > 0) throw new Error(`The list must have "${part}" once.`);
  return before + change + after;
};
const ON_SCROLL = 'box.onscroll = draw;';
const HABITS = [
  // Shows a numbered placeholder in every row until the scrolling rests.
  listWith(
    ON_SCROLL,
    `box.onscroll = () => {
      draw();
      for (const row of drawn.values()) row.textContent = 'Row ' + parseInt(row.style.top);
      clearTimeout(box.rest);
      box.rest = setTimeout(() => (room.replaceChildren(), drawn.clear(), draw()), 120);
    };`,
  ),
  // Draws nothing until it has had a second scroll event.
  listWith(
    ON_SCROLL,
    'box.onscroll = () => (drawn.size && !box.is ? (room.replaceChildren(), drawn.clear(), (box.is = 1)) : draw());',
  ),
  // Draws late.
  listWith(ON_SCROLL, 'box.onscroll = () => (box.timer ??= setTimeout(() => (box.onscroll = draw)(), 700));'),
  // Fades its rows in.
  listWith('drawn.set(', 'if (first) row.animate({ opacity: [0, 0, 1] }, 300); drawn.set('),
  // Keeps too little room for its last row.
  listWith('height: 900px', 'height: 885px').replaceAll('first + 10', 'first + 15'),
  // Parks spare rows out of reach, and uses them again.
  listWith('row.remove(), ', "(row.style.top = '-9999px'), spare.push(row), ")
    .replace("document.createElement('div')", "spare.shift() ?? document.createElement('div')")
    .replace('const drawn', 'const spare = []; const drawn')
    .replace(
      ON_SCROLL,
      `${ON_SCROLL} spare.push(room.appendChild(drawn.get(0).cloneNode(true))); spare[0].style.top = '-9999px';`,
    ),
  // Is moved by the wheel, in a box with no width.
  listWith(
    'overflow: auto">',
    'overflow: hidden; position: relative"><div role=scrollbar style="position: absolute; right: 0; width: 8px; height: 300px"></div>',
  )
    .replace(
      'position: relative; height: 900px',
      'position: absolute; white-space: nowrap; height: 900px; transform: translate(0px, 0px)',
    )
    .replace('box.scrollTop', '(box.y ?? 0)')
    .replace(
      ON_SCROLL,
      "box.onwheel = ({ deltaY }) => { box.y = Math.max(0, Math.min(600, (box.y ?? 0) + deltaY)); room.style.transform = 'translate(0px, ' + -box.y + 'px)'; draw(); };",
    ),
];
const LIST = on(list());
const OBSTACLES = {
  'is too long': list({ count: 100_000 }),
  'a field in it is being edited': `${list({ more: '<input>' })}<script>document.querySelector('input').focus()</script>`,
  'might close a dialog': `${list()}<dialog id=ask>Sure?</dialog><script>ask.showModal()</script>`,
};
const PERSON = `<u>Ann L' + 'abcdefghijkl'[index % 12] + '</u><s>' + 'abcdefghijkl'[index % 12] + '@mail.test</s>`;
const UNDRAWN = 'in a row that its list has to be scrolled to';
const once = (step) => `${step} within 0 seconds`;
const SCROLLED = `<script>addEventListener('scroll', () => (log.dataset.said = 'scrolled'), true); say('still')</script>`;
/** Bare cells, drawn only in view. The names are in a pane that follows the others, and Ana's last cell is flagged. */
const GRID =
  on(`<style>.pane { position: absolute; top: 0; height: 150px } .pane div div { position: absolute; width: 100px; height: 30px }</style>
  <div class=pane id=names style="width: 100px; overflow: hidden"><div class=cells role=row style="position: relative; height: 900px"></div></div>
  <div class=pane id=rest style="left: 108px; width: 200px; overflow: auto"><div class=cells role=row style="position: relative; height: 900px; width: 600px"></div></div>
  <script>(rest.onscroll = () => {
    const [top, left] = [Math.floor(rest.scrollTop / 30), Math.floor(rest.scrollLeft / 100)];
    const range = (from, count, end) => Array.from({ length: count }, (_, step) => from + step).filter((index) => index < end);
    const cell = (x, y, html) => '<div role=gridcell style="left: ' + x * 100 + 'px; top: ' + y * 30 + 'px">' + html + '</div>';
    names.firstChild.innerHTML = range(top, 9, 30).map((y) => cell(0, y, y ? '<i>Guest</i> ' + y + '.' : 'Ana')).join('');
    rest.firstChild.innerHTML = range(top, 9, 30).flatMap((y) => range(left, 3, 6).map((x) => cell(x, y, x === 5 && !y ? 'Flagged' : 'abcdef'[x] + y))).join('');
    names.scrollTop = rest.scrollTop;
  })()</script>`);

run([
  [
    GRID,
    'I should see "a1" in the "Guest 1." row',
    { 'I should see "Ana" in the "Guest 1." row': 'is not in' },
  ],
  [GRID, once('there are "29" "Guest" elements'), { [once('I should not see "Guest 16."')]: UNDRAWN }],
  [
    GRID,
    'I should not see "Flagged" in the "a1" row',
    { [once('I should not see "Flagged" in the "a0" row')]: UNDRAWN },
  ],
  [LIST, 'there are "30" ".row" elements', { [once('there are "below 20" ".row" elements')]: '30 elements' }],
  [
    LIST,
    '"b" value on the ".row" list is sorted in "ascending" order',
    { [once('every ".row" element should have the same value for element "i"')]: '"Paid" and "Failed"' },
  ],
  [
    LIST,
    table('the element ".row" should have an item with values:', 'i | Failed'),
    {
      [table('the element ".row" should not have an item with values within 0 seconds:', 'i | Failed')]:
        'has such',
    },
  ],
  ...[
    'I should not see "Failed"',
    'I should not see "Failed" in the "Orders"',
    'the "Failed" element is not visible',
    'there is no element "i" with value "Failed"',
    'the "#box" element should not contain "Failed"',
  ].map((step) => [
    LIST,
    step.replace('Failed', 'Refunded'),
    once('I should see "No. 1."'),
    { [once(step)]: UNDRAWN },
  ]),
  [LIST, { [once('there are "0" "Failed" elements')]: '1 element' }],
  [LIST, { 'I should not see "Failed" for 0.1 seconds': UNDRAWN }],
  [LIST, { [once('the "Orders" element should not contain "Failed"')]: 'is only a title' }],
  [LIST, 'there are "30" ".row" elements for 0.1 seconds'],
  [LIST, { [once('I should see "Failed"')]: 'A list draws only the rows in view' }],
  [on(list({ delay: 200 })), { [once('I should not see "Failed"')]: UNDRAWN }],
  [
    on(list({ delay: 60_000 }).replace("'Loading'", "'Fetching'")),
    { [once('I should not see "Failed" in the "Orders"')]: 'did not draw all of them in time' },
  ],
  ...HABITS.map((page) => [
    on(page),
    once('there are "30" ".row" elements'),
    once('I should see "No. 1."'),
    { [once('I should not see "Failed"')]: UNDRAWN },
  ]),
  [on(HABITS[0]), 'I infinitely scroll to the "Failed" element', 'I should see "Failed"'],
  [on(list({ side: 'Left', size: 'Width' })), { [once('I should not see "Failed"')]: UNDRAWN }],
  [
    on(`<iframe width=400 height=450 src="${at(list())}"></iframe>`),
    'I should see "No. 1."',
    { [once('I should not see "Failed"')]: UNDRAWN },
  ],
  ...Object.entries(OBSTACLES).flatMap(([why, page]) =>
    [
      'there are "below 20" ".row" elements',
      'I should not see "Failed" in the "Orders"',
      'I should not see "No. 25."',
      'the "No. 25." element is not visible',
      'the "#box" element should not contain "Failed"',
    ].map((step) => [on(page), 'there are "at least 3" ".row" elements', { [once(step)]: why }]),
  ),
  [on(OBSTACLES['is too long']), { [once('I should not see "Failed"')]: UNDRAWN }],
  ...['Zoe Quinn', 'zoe.q@example.org'].map((text) => [
    on(list({ count: 100_000, more: PERSON })),
    { [once(`I should not see "${text}"`)]: 'is too long' },
  ]),
  [LIST, 'I click "No. 2."', 'I should not see "Refunded"', 'I press the "a" key', said('key in 2')],
  [
    on(list() + SCROLLED),
    'I should not see "Failed" in the "#foot"',
    'I should not see "Failed" in the "No. 2." row',
    'there are "at least 3" ".row" elements',
    said('still'),
  ],
]);

describe('with strictChecks', () =>
  run(
    [
      ...Object.entries(OBSTACLES).map(([why, page]) => [
        on(page),
        'I should not see "Refunded" in the "#foot"',
        { [once('I should not see "Refunded"')]: new RegExp(`${why}[^]*leave it out with a scope`) },
      ]),
      [LIST, 'I should not see "Refunded"'],
      ...[
        'I should see "Hi"',
        'the "Hi" element is visible',
        'there is element "Hi" with value "Hi"',
        'there are "1" "Hi" elements',
      ].map((step) => [
        on(
          '<p>Hello</p><div contenteditable aria-label=Say></div><div contenteditable aria-label=Notes style="height: 200px"></div>',
        ),
        ...['Say', 'Notes'].flatMap((field) => [
          `I fill in "${field}" with "Hello ${field}"`,
          `I should see "Hello"`,
        ]),
        'I should see "Hello Notes"',
        'I fill in "Say" with "Hi"',
        'I should see "Hi" in the "Say"',
        { [step]: 'only in textbox "Say", where it was typed' },
      ]),
      [
        on('<p>unpaid<p>inactive<p>active'),
        'I should see "active"',
        { 'I should see "paid"': 'only inside "unpaid"' },
      ],
    ],
    { files: { 'kraken.config.json': { strictChecks: true } }, browsers: ['chrome'] },
  ));

test('a step on the whole page warns of a list that it has not scrolled through', async () => {
  const pages = {
    ...Object.fromEntries(Object.values(OBSTACLES).map((page, index) => [`/${index}`, page])),
    '/plain': '<p>One<p>Two<p>Three</p><div style="height: 3000px"></div>',
  };
  const steps = Object.keys(pages).map(
    (path) => `* I navigate to page "${path}"\n* I should not see "Refunded"`,
  );
  const result = await new Project({
    'features/a.feature': ['Feature: A', '@user1 @web', 'Scenario: A', ...steps].join('\n'),
  }).run(['--base-url', await site(pages), '--screenshots', 'off']);
  expect(result.events().flatMap(({ type, message }) => (type === 'warning' ? message : []))).toEqual(
    Object.keys(OBSTACLES).map((why) => expect.stringContaining(why)),
  );
});
