import { table } from '../support/scenarios.js';
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();
const row = (number) =>
  `<tr><td>Invoice ${number}<td>${number === 17 ? 'Paid' : 'Open'}<td><input aria-label=Note><td><button onclick="say(${number})">Delete</button>`;
const invoices = on(`<table>${[1, 17, 170].map(row).join('')}</table>
  <section><h2>Billing</h2><label>City <input oninput="say('billing')"></label></section><section><h2>Shipping</h2><label>City <input></label></section>
  <div role=dialog aria-label="Sure?"><button onclick="say('dialog')">Delete</button></div>
  <div>${['Ada', 'Bob'].map((name) => `<div class=person><span>${name}</span> <button onclick="say('${name}')">Call</button></div>`).join('')}</div>`);
const canvas =
  on(`<canvas id=board width=200 height=100 style="margin-top: 2000px" onpointerdown="say(Math.round(event.offsetX / 5) + ',' + Math.round(event.offsetY / 5))"
  onpointermove="this.moves = event.buttons && (this.moves || 0) + 1" onpointerup="if (this.moves > 5) say('line to ' + Math.round(event.offsetX / 5) + ',' + Math.round(event.offsetY / 5))"></canvas>`);
/** The page shows "Alarm" that long after the click, and takes it away again after `stays`. */
const alarm = (after, stays = 60_000) => [
  on(
    `<p id=x></p><button onclick="setTimeout(() => { x.textContent = document.title = 'Alarm'; setTimeout(() => (x.textContent = ''), ${stays}) }, ${after})">Go</button>`,
  ),
  'I click "Go"',
];

run([
  [
    invoices,
    'I click "Delete" in the "Invoice 17" row',
    'I click the "Delete" element in the "Invoice 1" row',
    'I click "Delete" in the "dialog"',
    'I click "Delete" in the "Sure?" dialog',
    'I click "Call" in the "Bob" row',
    said('17 1 dialog dialog Bob'),
  ],
  [
    invoices,
    'I store "Invoice 170" as "which"',
    'I click "Delete" in the "$$which" row in the "table"',
    said('170'),
  ],
  [
    invoices,
    'I fill in "Note" in the "Invoice 17" row with "a"',
    'I fill in "Note" with "b" in the "Invoice 1" row',
    'the "Note" field in the "Invoice 17" row is filled with "a"',
    {
      'the "Note" field is filled with "a" in the "Invoice 1" row': '"Note" in the "Invoice 1" row holds "b"',
    },
  ],
  [
    invoices,
    'I fill in "City" with "x" in the "Billing"',
    said('billing'),
    'there are "1" "input" elements in the "Shipping"',
  ],
  [
    invoices,
    'I should see "Paid" in the "Invoice 17" row',
    'I should not see "Paid" in the "Invoice 1" row',
    { 'I should see "Paid" in the "Invoice 170" row': '"Paid" is not in the "Invoice 170" row' },
  ],
  [invoices, { 'I click "Delete" in the "Open" row': '2 parts of the screen could be the "Open" row' }],
  [invoices, { 'I click "Delete" in the "Invoice 7" row': 'the "Invoice 7" row is not on the screen' }],
  [
    invoices,
    { 'I click "Call" in the "Invoice 17" row': 'No element matches "Call" in the "Invoice 17" row' },
  ],
  [invoices, { 'I click "Delete"': 'button "Delete" in row "Invoice 17", at ' }],

  ...[
    '<article><div><span><button>Edit</button></span><h2 title=Post>Post</h2></div><p>Body</p></article><p>Other</p>',
    '<div><div><button>Edit</button><h2>Post</h2></div><p>Body</p></div><h2>Next</h2><p>Other</p>',
    '<h2>First</h2><p>Other</p><h2>Post</h2><p>Body</p><h2>Next</h2><p>Other</p>',
    '<div style="border: 1px solid"><div style="display: flex"><i style="width: 9px"></i><span>Post</span></div><p>Body</p></div><p>Other</p>',
  ].map((html) => [
    on(html),
    'I should not see "Other" in the "Post"',
    'there are "1" "p" elements in the "Post"',
    { 'I should not see "Body" in the "Post"': 'is still in the "Post"' },
  ]),
  [
    on('<table><tr><td rowspan=2>Ada<td>OK<tr><td>Late<tr><td>Bob<td>Ill</table>'),
    'I should not see "Ill" in the "Ada" row',
    { 'I should not see "Late" in the "Ada" row': 'is still in' },
  ],
  // A column that stays in view, and two tables that are only at the same height
  [
    on(`<div style="position: relative"><table><tr><td style="visibility: hidden">Ada<td>Late<tr><td style="visibility: hidden">Bob<td>Ill</table>
    <table style="position: absolute; top: 0"><tr><td>Ada<tr><td>Bob</table></div>`),
    'I should see "Ill" in the "Bob" row',
    'I should not see "Ill" in the "Ada" row',
    { 'I should not see "Late" in the "Ada" row': 'is still in' },
  ],
  ...[
    ['<tr><td>Ada<td>Late<tr><td>Bob<td>Ill<tr><td>Sum', '<tr><td>Ada<tr><td>Bob'],
    [
      '<tr><td rowspan=2>Ada<td>OK<tr><td>Late<tr><td>Bob<td>Ill',
      '<tr><td rowspan=2>Ada<td>1<tr><td>2<tr><td>Bob',
    ],
  ].map(([rows, fixed]) => [
    on(`<style>tr { height: 30px } #wide td:is(:first-child:not(:only-child)) { visibility: hidden }</style>
    <div style="position: relative"><table id=wide>${rows}</table><table style="position: absolute; top: 0">${fixed}</table></div>`),
    'I should not see "Ill" in the "Ada" row',
    { 'I should not see "Late" in the "Ada" row': 'is still in' },
  ]),
  ...[
    '<div style="width: 90px; overflow: auto"><table width=900><tr><td>Ada</table></div><table><tr><td>Late</table>',
    '<table width=900><tr><td>Late</table><div style="position: fixed; padding-left: 90px"><table><tr><td>Ada</table></div>',
  ].map((tables) => [
    on(`<div style="display: flex">${tables}</div>`),
    { 'I should see "Late" in the "Ada" row': 'is not in' },
  ]),
  // A row that groups some of its parts, and two cards side by side
  ...[
    ['<div style="display: flex"><i>/pets</i><b>Ada</b></div><button>Drop</button>', true],
    [
      ['Ada', 'Drop'].map((name) => `<div style="display: flex"><i>-</i><b>${name}</b></div>`).join(''),
      false,
    ],
  ].map(([parts, isOneRow]) => [
    on(`<div style="display: flex; gap: 9px">${parts}</div>`),
    `I should ${isOneRow ? '' : 'not '}see "Drop" in the "Ada" row`,
    { [`I should ${isOneRow ? 'not ' : ''}see "Drop" in the "Ada" row`]: '"Drop" is' },
  ]),
  [
    on(
      ['Ada', 'Bob']
        .map(
          (name) =>
            `<div style="display: flex">${'<div>'.repeat(6)}${name}${'</div>'.repeat(6)}<button onclick="say('${name}')">Call</button></div>`,
        )
        .join(''),
    ),
    'I click "Call" in the "Bob" row',
    said('Bob'),
  ],
  // Open panels, each in a box or in a flat run
  ...['div', 'none'].map((tag) => [
    on(
      ['Ada', 'Bob']
        .map((name) => `<button aria-expanded=true>${name}</button><p>Of ${name}</p>`)
        .map((html) => (tag === 'div' ? `<div>${html}</div>` : html))
        .join(''),
    ),
    'I should not see "Of Bob" in the "Ada"',
    { 'I should not see "Of Ada" in the "Ada"': 'is still in' },
  ]),
  [
    on(
      '<table><tr><td><button aria-expanded=true><b>Ada</b> <i>v</i></button><td>Late<tr><td>Bob<td>Ill</table>',
    ),
    { 'I should see "Ill" in the "Ada"': 'is not in' },
  ],
  [
    on('<ul><li>Ann Marie (admin)</ul>'),
    'I should see "admin" in the "Ann Marie" row',
    { 'I should see "admin" in the "Ann" row': 'nothing to look in' },
  ],

  [canvas, 'I click "#board" at 20, 30', 'I click "#board" at 50%, 90%', said('4,6 20,18')],
  [canvas, 'I drag "#board" at 10, 10 onto "#board" at 150, 60', said('2,2 line to 30,12')],
  [canvas, { 'I click "#board" at 300, 10': 'has no such position: it is 200 by 100 pixels' }],

  [
    ...alarm(1500),
    'I should see "Alarm" within 20 seconds',
    'the title should be "Alarm" within 1 second for 0.2 seconds',
    table('the error messages should be displayed within 1 second:', '#x | Alarm'),
  ],
  [
    ...alarm(60_000),
    'I should not see "Alarm" for 1 second',
    { 'I should see "Alarm" within 0.7 seconds': 'waited 700 ms' },
  ],
  [...alarm(1500), { 'I should not see "Alarm" for 20 seconds': 'of the 20 s that it had to hold' }],
  [
    ...alarm(1500, 100),
    { 'the "Alarm" element is not visible for 20 seconds': 'of the 20 s that it had to hold' },
  ],
  [
    ...alarm(0, 2000),
    { 'I should see "Alarm" within 10 seconds for 20 seconds': 'of the 20 s that it had to hold' },
  ],
  [...alarm(60_000), { 'I should see "Alarm" for 1 second': 'put "within 5 seconds" before the "for"' }],
]);
