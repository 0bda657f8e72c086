// A name may be that of something smaller than the part that a person means. A negative check must not pass for that.
import { expect, test } from 'vitest';
import { wordAround } from '../../dist/common/text/whole-words.js';
import { Project } from '../support/project.js';
import { site } from '../support/site.js';
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();
const [BOX, BAR] = ['style="border: 1px solid"', 'style="background: silver"'];
const ICON = `<img alt=Orders width=9 height=9 src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>">`;
const [SEES_BOB, NO_BOB] = ['I should see "Bob" in the "Orders"', 'I should not see "Bob" in the "Orders"'];
const NO_OTHER = 'I should not see "Other" in the "Orders"';
const UNCLEAR = 'It is not clear which part the "Orders" is';
const [FLEX, CELL] = ['style="display: flex"', 'style="flex: 1"'];
const card = (header, body = '<p>Bob</p>') =>
  on(`<div ${BOX}>${header}${body}</div><h2>Next</h2><p>Other</p>`);

const entry = (name, licence) => `<div><ul><li><div>${name}</div><li><span>${licence}</span></ul></div>`;
const conversation = ([name, status, text]) =>
  `<div class=entry><div class=item style="display: flex"><div class=avatar><img class=face alt=${name} width=40 height=40 src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>">${status}</div>
    <div class=body style="border-bottom: 1px solid"><div class=top style="display: flex"><div class=name>${name}</div><i>now</i></div>
    <div class=bottom style="display: flex"><div class=last>${text}</div><i>unread</i></div></div></div></div>`;
const PEOPLE = [
  ['Ana', 'away', 'Lunch?'],
  ['Ben', '', 'See you'],
];
const message = (text) =>
  `<div><div class=bubble style="background: silver"><b>Ana</b><p class=text>${text}</p></div><span><button>🎉 1</button></span></div>`;
const comment = (name, text, action, replies = '') =>
  `<div class=comment><div class=own><p>${name}</p><p>${text}</p><button onclick="say('${name}')">${action}</button></div><div style="margin-left: 40px">${replies}</div></div>`;
const THREAD = on(
  comment('Han', 'Great', 'Reply', comment('Leia', 'Agreed', 'Delete')) + comment('Luke', 'Why?', 'Reply'),
);
const PRODUCT =
  on(`<div style="border: 1px solid; width: 200px"><div style="display: flex"><i>Sport</i><u>Sold out</u></div>
  <div style="display: flex"><img alt=Band width=40 height=40><b>Band</b></div><div style="display: flex"><span>79</span><button onclick="say('added')">Add</button></div></div>`);
const GROUPED = on(
  [
    ['Blue', 'Fine'],
    ['', 'Want a cat?'],
    ['Kate', 'No'],
  ]
    .map(
      ([name, text]) => `<div class=message><div class=name>${name}</div><div class=text>${text}</div></div>`,
    )
    .join(''),
);
const lone = (more = '') =>
  on(
    `<h2>Chat</h2><div><div class=from>Ana <i>12:45</i></div><div class=text ${BAR}>Hello</div>${more}<div class=state>Sent</div></div><p>Ben is typing`,
  );

run([
  [
    on(
      `<p>Other</p><div style="position: fixed; inset: 0; background: #0003"><div style="background: white; width: 200px; margin: 50px auto"><b>Orders</b><p>Bob</div></div>`,
    ),
    'I should see "Bob" in the "Orders" dialog',
    { 'I should not see "Bob" in the "Other" dialog': 'nothing to look in' },
  ],
  [
    on(`<p style="height: 2000px">Other</p><div style="position: fixed; inset: 0"><div style="position: absolute; inset: 0; background: black; opacity: 0.5"></div>
      <div style="position: absolute; inset: 0 80% 0 0; background: white">Bob</div></div>`),
    'I should see "Bob" in the "dialog"',
    { 'the "dialog" element is not visible': 'is still' },
  ],
  [
    on(
      ['Orders</a><p>Bob', 'Stock</a><p>Other']
        .map((text) => `<div class=card ${BOX}><a href=#>${text}<p>Open</div>`)
        .join(''),
    ),
    SEES_BOB,
    { 'I should see "Other" in the "Orders"': 'is not in' },
  ],
  [
    on(
      '<div style="position: fixed; inset: 0"><p style="background: #0003">Bar</p><div style="background: white; height: 80%">Bob</div></div>',
    ),
    'the "dialog" element is not visible',
  ],
  [
    lone(),
    'I should see "Sent" in the "Hello" row',
    'I should not see "Read" in the "Ana" row',
    { 'I should see "typing" in the "Hello" row': 'is not in' },
  ],
  [
    on(`<div><div ${FLEX}><b>Ana</b><i>11:46</i></div><p ${BAR}>Hello</p><span>Sent</span></div>`),
    { 'I should not see "Sent" in the "Ana" row': 'is still' },
  ],
  [lone(`<p ${BAR}>Bye</p>`), { 'I should see "Sent" in the "Hello" row': 'nothing to look in' }],
  [
    THREAD,
    'I click "Reply" in the "Great"',
    said('Han'),
    { 'I click "Delete" in the "Great"': 'No element matches' },
  ],
  [
    PRODUCT,
    'I click "Add" in the "Band" row',
    said('added'),
    { 'I should not see "Sold out" in the "79" row': 'has a match' },
  ],
  [PRODUCT, { 'I should not see "Sold out" in the "79"': 'has a match' }],
  ...['', ' row'].map((kind) => [
    GROUPED,
    `I should not see "No" in the "Blue"${kind}`,
    { [`I should not see "Want a cat?" in the "Blue"${kind}`]: /is still in|has a match/ },
  ]),
  ...[PEOPLE, PEOPLE.slice(0, 1)].flatMap((people) =>
    [
      { 'I should not see "Ana" in the "Lunch?" row': 'is still in' },
      { 'I should not see "away" in the "Ana"': /is still in|has a match/ },
      { 'the "Ana" element should not contain "Lunch?"': 'is only a title' },
    ].map((check) => [
      on(people.map(conversation).join('')),
      'I should see "unread" in the "Ana" row',
      'I should not see "See you" in the "Ana" row',
      check,
    ]),
  ),
  [on(message('Hi')), { 'I should not see "🎉" in the "Hi"': 'is still in' }],
  [
    on(message('Hi') + message('Bye').replace('🎉', '👍')),
    'I click "👍 1" in the "Bye" row',
    { 'I should see "🎉" in the "Bye"': 'is not in' },
  ],
  // A line that every card has is no name of a card.
  [
    on(
      ['3', '4']
        .map(
          (tax) =>
            `<div class=card><p>Tax ${tax}</p><div style="display: flex"><b class=sum>Total</b><i>9</i></div></div>`,
        )
        .join('')
        .replace('card', 'card id=first'),
    ),
    { 'I should see "Tax" in the "Total" row in the "#first"': 'is not in' },
  ],
  [
    on(entry('alpha', 'MIT') + entry('beta', 'ISC')),
    'I should see "MIT" in the "alpha" row',
    'I should not see "ISC" in the "alpha" row',
    { 'I should not see "MIT" in the "alpha" row': 'is still in' },
  ],
  [
    on('<table><tr><td><input value=Ada><td>Paid<tr><td><input value=Bob><td>Open</table>'),
    'I should see "Open" in the "Bob" row',
    { 'I should see "Paid" in the "Bob" row': 'is not in' },
  ],
  [
    on(
      `<table width=300 style="table-layout: fixed"><tr height=60>${[16, 17, 18].map((day) => `<td aria-label="May ${day}" style="position: relative">${day === 16 ? '<div style="position: absolute; top: 0; width: 190px; background: silver">Fair</div>' : ''}`).join('')}</table>`,
    ),
    'I should not see "Fair" in the "May 18"',
    { 'I should not see "Fair" in the "May 17"': 'It is not clear which part' },
  ],
  [on(entry('alpha', 'MIT')), { 'I should not see "MIT" in the "alpha" row': 'It is not clear which part' }],
  ...[
    card('<div><h2>Orders</h2></div>', '<div class=body><p>New</p><h2>Drafts</h2><p>Bob</p></div>'),
    card(`<div ${BAR}>${ICON} Orders</div>`),
    card(`<div class=card-header ${BAR}><b>Orders</b> <i>3</i></div>`),
    card(`<h3 class=card-header>Orders</h3>`, '<div><h1>Bob</h1></div>'),
    card(
      '<div style="display: flex"><b>Orders</b><i>Today</i></div>',
      '<div style="display: flex"><u>Bob</u><i>3</i></div>',
    ),
    on('<section><div><h3>Orders</h3><p>Bob</p></div><div><h3>Sent</h3><p>Other</p></div></section>'),
    on('<form><h3>Orders</h3><p>Bob</p><h3>Sent</h3><p>Other</p></form>'),
    on(
      `<div><div class=card ${BOX}><h3>Orders</h3><p>Bob</p></div><div class=card ${BOX}><h5>Other</h5></div></div>`,
    ),
    on(`<div ${BOX}><h2>Today</h2><b class=day>Orders</b><p>Bob</p><b class=day>Sent</b><p>Other</p></div>`),
    on(
      `<div ${BOX}><div class=day><b>Orders</b><p>Bob</p></div><div class=day><b>Sent</b><p>Other</p></div></div>`,
    ),
    on('<details open><summary>Orders</summary>Bob</details><p>Other</p>'),
    on('<table><caption><a href=#>Orders</a></caption><tr><td>Bob</table><p>Other</p>'),
    on('<table><tr><th>Orders<th>State<tr><td>Bob<td>Other</table>'),
    on(
      '<style>th, td { width: 99px }</style><div><table><tr><th><a href=#>Orders</a><th>State</table><table><tr><td>Bob<td>Other</table></div>',
    ),
    on('<a href=#x data-toggle=tab>Orders</a><p id=x>Bob</p><p>Other</p>'),
    on(
      '<div><div><label for=x>Orders</label><input id=x></div><p>Bob</p></div><div><input><p>Other</p></div>',
    ),
    on(
      `<div ${BOX}><div class=item><div><p>Orders</p></div><h1>Bob</h1></div><div class=item><div><p>Sent</p></div><h1>Other</h1></div></div>`,
    ),
    on(`<div ${BOX}><p class=label>Sent</p><i>Other</i><p class=label>Orders</p><i>Bob</i></div>`),
    on(
      '<div role=region aria-labelledby=x><fieldset><legend id=x>Orders</legend><input></fieldset><p>Bob</p></div><p>Other</p>',
    ),
    on('<p id=x>Bob</p><button aria-controls=x aria-expanded=true>Orders</button><p>Other</p>'),
    on('<table><tr><th colspan=2>Orders<tr><td>1<td>Bob<tr><th colspan=2>Sent<tr><td>2<td>Other</table>'),
    on('<ul><li><a href=#>Orders</a><ul><li>Bob</ul><li><a href=#>Other</a></ul>'),
    on('<button role=tab aria-selected=true aria-controls=x>Orders</button><p id=x>Bob</p><p>Other</p>'),
    on(
      `<label for=x>Orders</label><div ${BOX}><span ${BAR}>Bob</span><input id=x role=combobox style="border: 0"></div><p style="margin: 50px">Other</p>`,
    ),
  ].map((page) => [page, SEES_BOB, NO_OTHER, { [NO_BOB]: 'is still in the "Orders"' }]),

  ...[
    card(`<div ${BAR}><b>Orders</b> <i>3</i></div>`),
    card('<div style="display: flex"><button>Back</button><div><h2>Orders</h2><p>Of today</p></div></div>'),
    card('<b>Orders</b><p>New</p><b>Total</b>'),
    card('<b>Orders</b><p>New</p><b>Total</b>', ' Bob'),
    card('<p class=x>Orders</p><ul><li>Ann</ul><p class=x>Total</p>', '<div>Bob</div>'),
    on('<ul><li><a href=#>Orders</a><ul><li>Bob</ul></ul><section><h2>Orders</h2><p>New</p></section>'),
  ].map((page) => [page, NO_OTHER, { [NO_BOB]: UNCLEAR }]),
  [
    on(
      '<div><p>Bob</p><div style="display: flex"><label for=x>Orders</label><input id=x></div></div><div><input><p>Other</p></div>',
    ),
    `${NO_OTHER} row`,
    { [`${NO_BOB} row`]: 'is still in' },
  ],
  [
    on(
      `<a href=#>Orders</a>${['Bob', 'Cy'].map((name) => `<section><h2>Orders</h2>${name}</section>`).join('')}`,
    ),
    { 'the "Orders" element should not contain "Bob"': 'one of several' },
  ],
  [
    on(
      '<details open><summary aria-label=Orders><i>arrow_down</i> <span><span><span><b>Orders</b></span></span></span></summary>Bob</details>',
    ),
    SEES_BOB,
    { 'the "Orders" element should not contain "Bob"': 'only a title' },
  ],
  [
    on(
      [
        ['Orders', 'Bob'],
        ['Sent', 'Other'],
      ]
        .map(
          ([title, text]) =>
            `<div class=entry><div style="display: flex"><b>${title}</b><i>3</i></div><p>${text}</p></div>`,
        )
        .join(''),
    ),
    `${SEES_BOB} row`,
    `${NO_OTHER} row`,
    { [`${NO_BOB} row`]: 'is still in' },
  ],
  [
    on(
      [
        ['Bob', 'Orders'],
        ['Other', 'Sent'],
      ]
        .map(
          ([title, text]) =>
            `<div class=entry><h3>${title}</h3><div style="display: flex"><i>${text}</i><i>3</i></div></div>`,
        )
        .join(''),
    ),
    `${NO_OTHER} row`,
    { [`${NO_BOB} row`]: 'It is not clear which part the "Orders" row is' },
  ],
  [
    on('<p>Other</p><div class=app-modal style="position: fixed; top: 99px"><b>Orders</b><p>Bob</p></div>'),
    `${NO_OTHER} dialog`,
    { [`${NO_BOB} dialog`]: 'is still in' },
  ],
  [card('<h2>Orders</h2>'), { 'the "Orders" element should contain "Bob"': 'For the part under a title' }],
  ...[
    '<button>Orders</button><button>Sent</button>',
    '<div style="display: flex"><div class=tab>Orders</div><div class=tab>Sent</div></div>',
    ICON,
  ].flatMap((tabs) =>
    [
      NO_BOB,
      'the "Bob" element is not visible in the "Orders"',
      'there are "0" "p" elements in the "Orders"',
    ].map((step) => [on(`<hr>${tabs}<p>Bob</p>`), NO_OTHER, { [step]: UNCLEAR }]),
  ),
  ...['Orders', '#x'].map((name) => [
    on('<input id=x aria-label=Orders value=Bob><p style="margin: 50px">Other</p>'),
    `I should not see "Other" in the "${name}"`,
    { [`I should not see "Bob" in the "${name}"`]: 'It is the value of' },
  ]),

  // The markup does not group a title with what lies under it on the screen.
  ...[
    '<table><tr><td><b>Sent</b><td><b>Orders</b><tr><td>Other<td>Bob</table>',
    ...['b', 'h4'].map(
      (tag) => `<ul><li><${tag}>Orders</${tag}><li>Ann<li>Bob<li><${tag}>Sent</${tag}><li>Other</ul>`,
    ),
    '<table><tr><td colspan=2><b>Orders</b><tr><td>1<td>Bob<tr><td colspan=2><b>Sent</b><tr><td>2<td>Other</table>',
  ].map((page) => [on(page), NO_OTHER, { [NO_BOB]: UNCLEAR }]),
  ...[
    `<div ${FLEX}><h3 ${CELL}>Orders</h3><h3 ${CELL}>Sent</h3></div><div ${FLEX}><p ${CELL}>Bob<p ${CELL}>Other</div>`,
    '<table><tr><td aria-labelledby=x><div><a id=x aria-label=Orders>10</a></div><p>Bob<td>Other</table>',
    '<table><tr><th colspan=2 aria-labelledby=x><a id=x>Orders</a><tr><td>1<td>Bob<tr><th colspan=2>Sent<tr><td>2<td>Other</table>',
    `<div ${BOX}><div role=group>Orders<p>Bob</p></div><p>Other</div>`,
    `<div ${BOX}><div ${BAR}>Other</div>${['Orders<p>Bob', 'Sent'].map((text, index) => `<div style="position: absolute; border: 1px solid; left: ${index * 9}em">${text}</div>`).join('')}</div>`,
  ].map((page) => [on(page), SEES_BOB, NO_OTHER, { [NO_BOB]: 'is still in the "Orders"' }]),
  [
    on(`<div><table width=400><tr><td height=50>Orders<tr><td height=50>Sent</table>
      ${['Bob', 'Other'].map((text, index) => `<i style="position: absolute; left: 9em; top: ${25 + 54 * index}px">${text}</i>`).join('')}</div>`),
    `${NO_OTHER} row`,
    { [`${NO_BOB} row`]: 'It is not clear which part the "Orders" row is' },
  ],
  ...[
    `<div><div><div ${FLEX}>${['Orders', 'Sent'].map((name) => `<div ${CELL}><span role=columnheader>${name}</span></div>`).join('')}</div><p>Holiday</div>
      <div style="display: flex; height: 200px"><p ${CELL}>Bob<p ${CELL}>Other</div></div>`,
    `<table>${['Orders', 'Bob', 'Other'].map((name, index) => `<tr class=level-${index % 2}><td>${name}<td>Today`).join('')}</table>`,
  ].map((page) => [on(page), NO_OTHER, { [NO_BOB]: UNCLEAR }]),
  [
    on(
      '<p>Other</p><div role=dialog><div><h2 style="font-size: 12px">Shop</h2><h2>Orders</h2></div><p>Bob</div>',
    ),
    SEES_BOB,
    NO_OTHER,
    { [NO_BOB]: 'is still in the "Orders"' },
  ],
  ...[
    '<table><tr><td rowspan=2>Bob<td>Other<tr><td>Orders</table>',
    `<div ${FLEX}><ul><li>Orders<li>Sent</ul><div style="position: relative; flex: 1"><i style="position: absolute; top: 16px">Bob</i></div></div><p>Other`,
  ].map((page) => [
    on(page),
    `${NO_OTHER} row`,
    { [`${NO_BOB} row`]: 'It is not clear which part the "Orders" row is' },
  ]),
  [
    on(
      `<section>${['Orders', 'Other'].map((name) => `<div role=alert ${BAR}>${name}<button onclick="say('${name}')" aria-label=Close></button></div>`).join('')}</section>`,
    ),
    'I click "Close" in the "Orders"',
    said('Orders'),
    { 'I should see "Other" in the "Orders"': 'is not in the "Orders"' },
  ],
  [
    on(
      `<div class=thread>${[
        ['Orders', 'Bob'],
        ['Sent', 'Other'],
      ]
        .map(
          ([name, text]) =>
            `<div class=comment><div class=content><b>${name}</b><p>Today<p>${text}</div></div>`,
        )
        .join('')}</div><div class=thread><p>More</div>`,
    ),
    `${SEES_BOB} row`,
    { 'I should see "Other" in the "Orders" row': 'is not in the "Orders" row' },
  ],
  // The box around a title has other titles too.
  ...[
    `<div ${BOX}><div class="active title">Sent</div><p>Other</p><div class=title>Orders</div><p>Bob</div>`,
    `<div ${BOX}><h1>Shop</h1><div style="display: grid; grid: auto / 1fr 1fr"><b>Orders</b><b>Sent</b><p>Bob<p>Other</div></div>`,
    `<div ${BOX}><div ${FLEX}><div><h2>Bob</h2><p>Orders</p></div><div><h2>Other</h2><p>Sent</p></div></div></div>`,
    `<div ${FLEX}><div><h2>Bob</h2><h3>Orders</h3></div><div><h2>Other</h2><h3>Sent</h3></div></div>`,
    `<main ${BAR}><p><b>Orders</b><p style="height: 500px">Bob<h3>Sent</h3><p>Other</main>`,
    `<main ${BAR}><h1>Other</h1><p><b>Orders</b><p style="height: 500px">Bob</main>`,
  ].map((page) => [on(page), SEES_BOB, { 'I should see "Other" in the "Orders"': 'is not in the "Orders"' }]),
  [
    on(`<ul><li class=open ${FLEX}><b>Orders</b><i>Today</i><li ${FLEX}><span>Bob</span><i>Monday</i></ul>`),
    NO_BOB,
  ],

  [
    on(
      `<div ${BOX}>${['Orders', 'Other'].map((name, index) => `<div style="position: absolute; left: ${index * 9}em"><div ${BAR}>${name}</div></div>`).join('')}</div>`,
    ),
    NO_OTHER,
    { 'I should see "Other" in the "Orders"': 'is not in the "Orders"' },
  ],

  [
    on(
      `<style>.title { cursor: pointer }</style><div ${BOX}><div class=title>Orders</div><p hidden>Bob</p><div class=title>Sent</div><p>Other</div>`,
    ),
    { 'I should see "Other" in the "Orders"': 'is not in the "Orders"' },
  ],
  [
    on('<table><tr><td>Orders<td>3<tr><td colspan=2>Bob<tr><td>Other<td>4</table>'),
    `${NO_OTHER} row`,
    { [`${NO_BOB} row`]: 'It is not clear which part the "Orders" row is' },
  ],

  // An empty part, and the first of some rows, are whole.
  [on('<div><h2>Orders</h2><ul></ul></div><section><h2>Sent</h2><p>Bob</p></section>'), NO_BOB],
  [on(['Orders', 'Bob'].map((name) => `<div ${BOX}><b>${name}</b> <i>3</i></div>`).join('')), NO_BOB],

  ...[
    (name) => `the "Orders" element should not contain "${name}"`,
    (name) => `there is no element "Orders" with value "t:${name}"`,
  ].flatMap((lacks) => [
    [card('<h2>Orders</h2>'), lacks('Other'), { [lacks('Bob')]: 'its part shows "Bob"' }],
    [
      card(`<div ${BAR}><b>Orders</b> <i>3</i></div>`),
      lacks('Other'),
      { [lacks('Bob')]: 'may stand for shows "Bob"' },
    ],
    [on('<a href=#>Orders</a><p>Bob</p>'), lacks('Bob')],
  ]),

  ...['position: relative; left: -9999em', 'display: none', 'visibility: hidden'].map((style) => [
    on(`<style>tr:not(:hover) div { ${style} } td { width: 99px; height: 50px }</style>
    <table style="margin-top: 200px">${['Ada', 'Bob'].map((name) => `<tr><td>${name}<td><div><button onclick="say('${name}')">Edit</button></div><button hidden>Drop</button>`).join('')}</table>`),
    'I click "Edit" in the "Bob" row',
    said('Bob'),
    { 'I click "Drop" in the "Bob" row': 'is hidden' },
  ]),
  [
    on(`<table><tr><th>Column<th>Value<tr><td>name<td><input id=x><tr><td>city<td><input></table>`),
    'I fill in "Value" with "Rob" in the "name" row',
    'the "#x" field is filled with "Rob"',
    { 'the "Value" field is filled with "Rob" in the "city" row': 'holds ""' },
  ],
]);

test.each([
  ['Status unpaid', 'paid', 'unpaid'],
  ['Count: 10', 'Count: 1', 'Count: 10'],
  ['15 items', '5 items', '15 items'],
  ['unpaid, paid', 'paid', undefined],
  ['3 Errors', 'Error', undefined],
  ['NameAda', 'Ada', undefined],
  ['今日は晴れ', '晴れ', undefined],
])('in "%s", "%s" lies only inside %s', (text, part, word) => {
  expect(wordAround(text, part)).toBe(word);
});

test('a text that is seen only inside a word gets a warning', async () => {
  const steps = ['I navigate to page "/"', 'I should see "paid"', 'I should see "active"'];
  const { output } = await new Project({
    'features/a.feature': [
      'Feature: A',
      '@user1 @web',
      'Scenario: A',
      ...steps.map((step) => `* ${step}`),
    ].join('\n'),
  }).run(['--base-url', await site({ '/': '<p>unpaid</p><p>active</p><p>inactive</p>' })]);
  expect(output).toContain('"paid" was seen only inside "unpaid"');
  expect(output).not.toContain('"active" was seen');
});
