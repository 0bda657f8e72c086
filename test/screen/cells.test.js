// What a cell or a wrapper holds counts as its own, and a list step does not pass on what it cannot read.
import { table } from '../support/scenarios.js';
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();
const rowsOf = (cells) =>
  `<thead><tr><th>Name<th>Paid<tbody>${cells.map((cell, index) => `<tr class=row><td>No. ${index}<td>${cell}`).join('')}`;
const column = (...cells) => on(`<table>${rowsOf(cells)}</table>`);
const has = (row) => table('the element ".row" should have an item with values:', row);
const lacks = (row) => table('the element ".row" should not have an item with values:', row);
const sorted = (order) => `"Paid" value on the ".row" list is sorted in "${order}" order`;
const SAME = 'every ".row" element should have the same value for element "Paid"';
const BOXES = column(
  '<div><input type=checkbox></div>',
  '<div class=box><input type=checkbox checked disabled></div>',
);
const switches = (text) =>
  column(...['', 'checked'].map((state) => `<label><input type=checkbox ${state}>${text}</label>`));
const SWITCHES = switches('<span>No</span> <span>Yes</span>');
const ICONS = column(
  ...['red', 'green'].map((color) => `<div style="height: 9px; background: ${color}"></div>`),
);
const PEOPLE = [
  ['Ana', 'Paid'],
  ['Bob', 'Late'],
  ['Cleo', 'Paid'],
];
const cssGrid = (cells, style = '') =>
  `<div style="display: grid; grid-template-columns: repeat(2, 120px); ${style}">${cells.map((cell) => `<div>${cell}</div>`).join('')}</div>`;
/** The cells of these columns, placed one by one. */
const placed = (columns, style = '') =>
  `<div style="position: absolute; top: 0; overflow: hidden; background: white; ${style}"><div class=cells style="position: relative; height: 90px; width: ${columns.length * 99}px">${PEOPLE.flatMap(
    (row, y) =>
      columns.map(
        (x, at) => `<div style="position: absolute; top: ${y * 30}px; left: ${at * 99}px">${row[x]}</div>`,
      ),
  ).join('')}</div></div>`;
const inColumn = (html) =>
  `<main style="display: flex"><nav>Menu</nav><div style="position: relative; height: 90px">${html}</div></main>`;
const FLAT_GRIDS = [
  cssGrid(PEOPLE.flat()),
  inColumn(
    cssGrid(
      PEOPLE.flatMap(([name, state]) => [`<p style="display: flex"><b>•</b><i>${name}</i>`, state]),
      'align-items: center',
    ),
  ),
  inColumn(placed([0, 1])),
  inColumn(placed([0, 1]) + placed([0])),
  inColumn(placed([0]) + placed([1], 'left: 99px')),
];
const people = (columns) =>
  `<table style="width: ${columns * 150}px; table-layout: fixed; border-spacing: 0; background: white">${[
    ['Name', 'Active'],
    ...PEOPLE.map(([name]) => [
      name,
      `<input type=checkbox aria-label=Unchecked onclick="say('${name}'); this.outerHTML = '<input type=checkbox aria-label=Checked checked>'; return false">`,
    ]),
  ]
    .map(
      (row, index) =>
        `<tr style="height: 30px">${row
          .slice(0, columns)
          .map((cell) => (index ? `<td>${cell}` : `<th>${cell}`))
          .join('')}`,
    )
    .join('')}</table>`;
const FROZEN = `<div style="position: relative"><div id=body style="width: 260px; overflow: auto">${people(2)}</div><div style="position: absolute; top: 0">${people(1)}</div></div>`;
const scrolling = (text) =>
  `<div style="height: 60px; overflow: auto"><table style="border-spacing: 0">${[1, 2, 3, 4].map((row) => `<tr style="height: 30px"><td>Paid<td>${text} ${row}`).join('')}</table></div>`;

run([
  ...FLAT_GRIDS.map((grid) => [
    on(grid),
    'I should see "Late" in the "Bob" row',
    'I should not see "Paid" in the "Bob" row',
    { 'I should not see "Late" in the "Bob" row': 'is still in' },
  ]),
  [
    on(
      `<div style="position: relative">${people(2).replace('300px', '600px')}<div style="position: absolute; top: 0">${people(1)}</div>
      <div style="position: absolute; top: 0; left: 450px">${people(1).replaceAll(/Ana|Bob|Cleo/g, 'Delete')}</div></div>`.replace(
        '>Bob',
        '>',
      ),
    ),
    { 'I should not see "Delete" in the "Bob" row': 'is still in' },
  ],
  [
    on(
      ['', '<small>Sale</small>']
        .map(
          (badge, index) =>
            `<div class=card style="background: silver"><div style="display: flex"><p>${badge}</p><b class=title>No. ${index}</b><i>Oak</i></div><button>Remove</button></div>`,
        )
        .join(''),
    ),
    { 'I should not see "Remove" in the "No. 1" row': 'is still in' },
  ],
  [
    on(
      `<div style="display: flex">${['<i>Photos</i>', '<b>New</b> <i>Mail</i>'].map((html) => `<div class=tile style="width: 99px; height: 90px; border: 1px solid">${html}</div>`).join('')}</div>`,
    ),
    'I should see "New" in the "Mail"',
    { 'I should see "New" in the "Photos"': 'is not in' },
  ],
  // Neither cards side by side nor the layout of one entry are such a grid.
  [
    on(cssGrid([...PEOPLE, ['Dan', 'Late']].map(([name, state]) => `<b>${name}</b><p>${state}`))),
    { 'I should see "Paid" in the "Bob" row': 'the "Bob" row' },
  ],
  ...['li', 'div'].map((tag) => [
    on(
      PEOPLE.map(
        ([name, state]) => `<${tag}>${cssGrid(['Name', name, 'State', state, 'Team', 'Ops'])}<hr></${tag}>`,
      ).join(''),
    ),
    'I should see "Late" in the "Bob" row',
    { 'I should see "Paid" in the "Bob" row': 'is not in' },
  ]),
  ...['', '<script>body.scrollLeft = 40</script>'].map((scroll) => [
    on(FROZEN + scroll),
    'I check "Active" in the "Bob" row',
    said('Bob'),
    { 'there are "2" "Bob" elements': '1 element' },
  ]),
  [
    on(scrolling('Old') + scrolling('New')),
    'there are "8" "Paid" elements',
    { 'I should see "New" in the "Old 3" row': 'is not in' },
  ],
  ...['f:isChecked', 'true'].map((matcher) => [
    BOXES,
    has(`Paid | ${matcher}`),
    { [lacks(`Paid | ${matcher}`)]: 'has such an item' },
  ]),
  [BOXES, sorted('ascending'), { [sorted('descending')]: 'is not in descending order: item' }],
  [BOXES, { [SAME]: 'has different values: "false" and "true"' }],
  ...[
    [SWITCHES, lacks('Paid | true'), 'has such an item: item 2'],
    [SWITCHES, lacks('Paid | Yes'), 'has such an item: item 2'],
    [SWITCHES, SAME, '"No" and "Yes"'],
    [switches('Sure'), SAME, '"Sure" and "Sure (checked)"'],
  ].map(([page, step, error]) => [page, has('Paid | false'), { [step]: error }]),
  [
    column('<input value=4> kg', '<input value=3> kg'),
    has('Paid | 3 kg'),
    sorted('descending'),
    { [SAME]: '"4 kg" and "3 kg"' },
  ],
  [
    on(
      '<style>table { table-layout: fixed; width: 600px }</style><div style="width: 200px"><div style="overflow: hidden"><table><tr><th>Name<th>Paid</table></div><div style="overflow: auto"><table><tr class=row><td>Paid<td>yes</table></div></div>',
    ),
    { [lacks('Paid | yes')]: 'has such an item' },
  ],
  [BOXES, 'the ".box" element is disabled', { 'the ".box" element is enabled': 'is disabled' }],
  [
    column('<input value=3>', '<input value=4>'),
    lacks('Paid | 5'),
    { [lacks('Paid | 4')]: 'has such an item' },
  ],
  ...[SAME, sorted('ascending'), lacks('Paid | yes'), lacks('Paid | f:isChecked')].map((step) => [
    ICONS,
    { [step]: 'shows only pictures in "Paid"' },
  ]),
  [
    on(
      '<style>th, td { width: 99px }</style><div><table><tr><th>Name<th>Paid</table><div><div><div><table><tr class=row><td>Ann<td>yes</table></div></div></div></div>',
    ),
    has('Paid | yes'),
    { [lacks('Paid | yes')]: 'has such an item' },
  ],
  [
    on('<table><tr><th>Paid<th>Name<tr class=row><td rowspan=2>yes<td>Ann<tr class=row><td>Bob</table>'),
    {
      [table('the element ".row" should not have an item with values:', 'Name | Bob', 'Paid | yes')]:
        'has such an item',
    },
  ],
  ...[SAME, sorted('ascending')].map((step) => [
    on('<table><tr><th>Name<th>Paid<tr class=row><td colspan=2>No records</table>'),
    lacks('Paid | yes'),
    { [step]: 'has only a note across its columns' },
  ]),
  [
    on(`<table>${rowsOf(['<hr>', '<hr color=red>']).replaceAll('<td>', '<td aria-selected=false>')}</table>`),
    { [SAME]: 'shows only pictures' },
  ],
  [
    on(
      '<p id=bar><button disabled>Add</button><button disabled>Send</button><p id=card>Note <button disabled>Edit</button><p id=half><button disabled>Cut</button><button>Copy</button>',
    ),
    'the "#card" element is enabled',
    'the "#half" element is enabled',
    { 'the "#bar" element is enabled': 'is disabled' },
  ],
  [
    on('<table><tr><th><a>Paid&nbsp;▼</a><tr class=row><td>2<tr class=row><td>1</table>'),
    sorted('descending'),
    { 'the "Paid" element is not visible': '"Paid ▼" is on the screen' },
  ],
  [column('', ''), SAME, lacks('Paid | yes')],
  [
    on(`<div><template shadowrootmode=open><div role=grid><slot></slot></div></template>
      <div role=row><span role=columnheader>Paid</span></div><div role=row class=row><span role=gridcell>yes</span></div></div>`),
    lacks('Paid | no'),
    { [lacks('Paid | yes')]: 'yes' },
  ],
]);
