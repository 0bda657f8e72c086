import { freePort } from '../../dist/common/processes/free-port.js';
import { table } from '../support/scenarios.js';
import { inlinePages } from './pages.js';

const { at, on, run } = inlinePages();
const shadow = (inside, light = '') =>
  `<div id=host><template shadowrootmode=open>${inside}</template>${light}</div>`;

const OVER = 'position: absolute; inset: 0; width: 300px; height: 99px';
const picture = (fill) =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9" fill="${fill}"/></svg>`)}`;

/** A frame of another origin. */
const foreign = (html, more = '') => `<iframe sandbox=allow-scripts ${more} srcdoc="${html}"></iframe>`;
const FAR_DOWN = 'position: relative; margin-top: 3000px';
const whenInView = (script, id = 'x') =>
  `<script>new IntersectionObserver(([{ isIntersecting }]) => { if (isIntersecting) ${script} }).observe(${id})</script>`;

const answering = (status, headers, body, delay = 0) =>
  at((_request, response) =>
    setTimeout(
      () => response.writeHead(status, { 'content-type': 'text/html', ...headers }).end(body),
      delay,
    ),
  );
const SLOW_FORM = `<form method=post action="${answering(500, {}, 'Not saved', 400)}"><input aria-label=Name><button>Save</button></form>`;

const HIDDEN = [
  '<p id=x style="color: oklch(1 0 0)">Secret</p>',
  '<div id=x style="height: 1px; overflow: hidden; background: gray"><p>Secret</p></div>',
  '<div style="transform: rotateY(180deg); transform-style: preserve-3d; backface-visibility: hidden"><p id=x>Secret</p></div>',
  `<div style="height: 40px; overflow: hidden">${foreign('<p id=x style=margin-top:90px>Secret</p>')}</div>`,
  '<p id=x style="opacity: 0">Secret</p>',
  '<div style="filter: opacity(0)"><p id=x>Secret</p></div>',
  '<p id=x style="color: transparent">Secret</p>',
  '<p id=x style="color: white">Secret</p>',
  '<div style="background: #202225"><p id=x style="color: #202225">Secret</p></div>',
  '<p id=x style="font-size: 0">Secret</p>',
  '<p id=x style="filter: blur(12px)">Secret</p>',
  '<iframe scrolling=no height=40 srcdoc="<p id=x style=margin-top:300px>Secret</p>"></iframe>',
  '<p id=x style="position: absolute; width: 1px; height: 1px; overflow: hidden; clip: rect(0 0 0 0)">Secret</p>',
  '<p id=x style="clip-path: inset(50%)">Secret</p>',
  '<div style="max-height: 0; overflow: hidden"><p id=x>Secret</p></div>',
  '<div style="height: 24px; overflow: hidden; font: 16px/18px serif">Open<p id=x style="margin: 0">Secret</p></div>',
  '<p id=x style="transform: scale(0)">Secret</p>',
  '<div style="perspective: 300px; width: 400px"><p id=x style="width: 60px; margin-left: 340px; transform: rotateY(90deg); backface-visibility: hidden">Secret</p></div>',
  '<p id=x style="position: absolute; left: -9999px">Secret</p>',
  '<p id=x style="position: fixed; left: 100%">Secret</p>',
  '<p id=x style="text-indent: -9999px; overflow: hidden">Secret</p>',
  '<select><option>Open<option id=x>Secret</select>',
  '<details><summary>More</summary><p id=x>Secret</p></details>',
  '<dialog><p id=x>Secret</p></dialog>',
  shadow('<p>No slot</p>', '<p id=x>Secret</p>'),
  '<iframe style="opacity: 0" srcdoc="<p id=x>Secret</p>"></iframe>',
  '<svg><defs><text id=x y=20>Secret</text></defs></svg>',
];
const SHOWN = [
  '<div id=x style="display: contents">Plain words</div>',
  '<i style="position: absolute; inset: 0; background: navy"></i><p id=x style="position: relative; color: white">Plain words</p>',
  '<style>div::before { content: ""; position: absolute; inset: 0; z-index: -1; background: navy }</style><div><p id=x style="color: white">Plain words</p></div>',
  '<body style="background: navy; height: 0"><p id=x style="position: absolute; top: 99px; color: white">Plain words</p>',
  `<p id=x>Plain words</p><img src="${picture('none')}" style="${OVER}">`,
  `<p id=x>Plain words</p><canvas style="${OVER}"></canvas>`,
  ...[
    '<style>i::before { content: ""; position: absolute; inset: 0; background: navy }</style><i></i>',
    '<style>html::before { content: ""; position: fixed; inset: 0; background: navy }</style>',
    '<div style="box-shadow: 0 0 0 99px navy; height: 1px"></div>',
    '<b style="position: absolute; font-size: 70px; line-height: 1">███</b>',
  ].map((under) => `${under}<p id=x style="position: relative; color: white">Plain words</p>`),
  '<div style="border-top: 50px solid navy"><p id=x style="margin-top: -35px; color: white">Plain words</p></div>',
  '<i style="position: fixed; inset: 0; background: silver"></i><main inert style="position: relative"><p id=x>Plain words</p></main>',
  '<p id=x>Plain words</p><dialog id=d>Sure?</dialog><script>d.showModal()</script>',
  '<style>p::after { content: ""; position: absolute; inset: auto 0 0; height: 2px; background: red }</style><p id=x style="position: relative">Plain words</p>',
  '<style>p::first-line { color: black }</style><p id=x style="color: white">Plain words</p>',
  '<input id=x type=submit value="Plain words">',
  '<p id=x style="margin-top: 5000px">Plain words</p>',
  '<div style="height: 50px; overflow: auto"><p id=x style="margin-top: 500px">Plain words</p></div>',
  '<div style="height: 0; overflow: hidden"><p id=x style="position: fixed">Plain words</p></div>',
  '<div style="visibility: hidden"><p id=x style="visibility: visible">Plain words</p></div>',
  '<p id=x style="text-transform: uppercase">Plain words</p>',
  '<p id=x>Pl&shy;ain&#x200b; &lrm;words</p>',
  shadow('<p id=x><slot name=b></slot> <slot name=a></slot></p>', '<b slot=a>words</b><b slot=b>Plain</b>'),
  `<iframe src="${at('<p id=x>Plain words</p>')}"></iframe>`,
  '<iframe sandbox srcdoc="<p id=x>Plain words</p>"></iframe>',
  `<iframe loading=lazy style="margin-top: 20000px" src="${at('<p id=x>Plain words</p>')}"></iframe>`,
  `${foreign('<p id=x style=margin-top:110px>Plain words</p>')}<div style="${OVER}; background: navy"></div>`,
  `<p id=x>Plain words</p>${foreign('<p style=margin-top:70px;background:navy>Help</p>', `style="${OVER}"`)}`,
  `<div style="${FAR_DOWN}; display: grid"><p id=x style="z-index: 1">Plain words</p><i style="${OVER}; background: silver"></i></div>`,
  `<p id=x style="${FAR_DOWN}; opacity: 0">Plain words</p>${whenInView('x.style.opacity = 1')}`,
  `<iframe id=y style="${FAR_DOWN}" data-src="${at('<p id=x>Plain words</p>')}"></iframe>${whenInView('y.src = y.dataset.src', 'y')}`,
  '<svg><text id=x y=20>Plain words</text></svg>',
  `${shadow('<p id=x style="position: relative; z-index: 2">Plain words</p>')}<div style="${OVER}; background: silver"></div>`,
  '<div id=y><p id=x>Plain words</p></div><script>Object.defineProperties(y, { firstChild: {}, childNodes: { value: [] }, textContent: { value: "" } })</script>',
  '<form><p id=x>Plain words</p><input name=firstChild><input name=parentNode></form>',
  '<div style="content-visibility: auto; margin-top: 9000px"><p id=x>Plain words</p></div>',
];

const rows =
  on(`<table><tr class=row><td class=name>Ada<td class=price>1,5<td class=size>900 KB<td class=note>
  <tr class=row><td class=name>Bob<td class=price>1,25<td class=size>1.2 MB<td class=note></table>
  <p class=error>Card failed.</p><p id=toast hidden>Saved</p><p>p[[ is a text</p>`);
const covered = on(
  '<p>Balance</p><div id=splash style="position: fixed; inset: 0; background: white"></div>',
);
const dead = [on(`<a href="http://127.0.0.1:${await freePort()}/">Dead</a>`), 'I click "Dead"'];
const NOTHING = 'checked nothing';
/** WebKit's driver sometimes answers before the next page has come. */
const NOT_THE_OLD_PAGE = /still on the screen|still loading|set out for another page/;

run([
  ...HIDDEN.map((html) => [
    on(html),
    'I should not see "Secret"',
    'the "#x" element is not visible',
    'the "Secret" element is not visible',
    { 'I should see "Secret" within 0 seconds': 'is not on the screen' },
  ]),
  ...SHOWN.map((html) => [
    on(html),
    // A page that loads or shows something only when it is scrolled to may take longer than these tests' short wait.
    `I should see "Plain words"${/lazy|IntersectionObserver/.test(html) ? ' within 20 seconds' : ''}`,
    'the "#x" element is visible',
    'the "Plain words" element is visible',
    'the "#x" element should contain "n wo"',
    { 'I should not see "Plain words" within 0 seconds': 'is still on the screen' },
  ]),
  ...[
    '<style>input { appearance: none } input::after { content: attr(aria-label) }</style><input type=radio aria-label="Bill 17">',
    '<style>b { visibility: hidden } b::after { content: "Bill 17"; visibility: visible }</style><p><b>Bill 18</b>',
    `<style>b { visibility: hidden } b::after { content: "${[...Array(30).keys()].join('\\A ')}"; visibility: visible; position: relative; top: -17em; white-space: pre }</style>
      <p style="height: 1em; line-height: 1em; overflow: hidden">Bill <b style="position: absolute"></b>`,
  ].map((html) => {
    const steps = [
      on(html),
      'I should not see "18"',
      { 'I should not see "17" within 0 seconds': 'is still on the screen' },
    ];
    // Each engine computes `content` in its own way.
    return () => [steps];
  }),
  [
    on('<p style="text-transform: uppercase">Plain</p>'),
    'I should see "PLAIN"',
    { 'I should see "plain"': 'The nearest texts there: "PLAIN"' },
  ],
  [on('<p>Pay</p><iframe srcdoc="by card"></iframe><p>today</p>'), 'I should see "Pay by card today"'],
  [
    on('<input value=Hello aria-label=Message>'),
    { 'I should see "Hello"': 'It is typed in textbox "Message"' },
  ],
  [on('<p id=x style="opacity: 0">a</p>'), { 'the "#x" element is visible': 'is hidden: it is transparent' }],
  [covered, { 'I should see "Balance"': 'is covered by div #splash' }],
  [covered, { 'I should not see "Balance"': 'under div #splash' }],
  [covered, { 'the "p" element is visible': 'is covered by' }],
  ...[
    '<label><input id=x type=checkbox checked> Agree</label>',
    '<label><input id=x type=checkbox checked hidden> Agree</label>',
    '<label><input id=x type=checkbox checked style=appearance:none;width:32px;height:16px;border-radius:8px;background:blue> Agree</label>',
    '<div style=margin:30px><input id=x type=checkbox checked></div>',
  ].flatMap((choice) =>
    [choice, foreign(choice, 'height=90')].map((html) => [
      on(`${html}<div style="${OVER}; width: 330px; background: navy"></div>`),
      { 'the "#x" element is checked': 'is covered by' },
    ]),
  ),
  ...['', 'Agree'].map((text) => [
    on(
      `<label style="position: relative; padding-left: 60px"><input id=x type=checkbox checked style="position: absolute; left: 0"><i style="position: absolute; inset: -4px auto -4px 0; width: 50px; background: navy"></i>${text}</label>`,
    ),
    'the "#x" element is checked',
  ]),
  [
    on(
      `<button id=x style="border-radius: 50%; padding: 20px">+</button><div style="${OVER}; background: navy"></div>`,
    ),
    { 'the "#x" element is visible': 'is covered by' },
  ],
  [
    on(
      '<div role=checkbox aria-checked=true aria-label=Agree><label><input type=checkbox checked hidden>Agree</label></div>',
    ),
    'the "Agree" element is checked',
  ],
  [
    on(`<input id=x value=5><div style="${OVER}; background: navy"></div>`),
    { 'the "#x" field is filled with "5"': 'is covered by' },
  ],
  [
    on(
      `${foreign('<p>Balance</p><p style=margin-top:70px>Sum</p>', 'id=f')}<div style="${OVER}; background: navy"></div>`,
    ),
    'I switch to the "#f" frame',
    'I should see "Sum"',
    { 'the "Balance" element is visible': 'is covered by' },
  ],

  ...['<p>Balance</p>', foreign('Balance', 'height=60')].map((html) => [
    on(`<div style="${FAR_DOWN}">${html}<div style="${OVER}; backdrop-filter: blur(9px)"></div></div>`),
    { 'I should see "Balance"': 'is covered by' },
  ]),
  [on(`<p>Balance</p><div style="${OVER}; backdrop-filter: blur(1px)"></div>`), 'I should see "Balance"'],
  ...[
    'backdrop-filter: blur(9px)',
    'background: linear-gradient(blue, navy)',
    'background: white; pointer-events: none',
  ].map((style) => [
    on(`<p>Balance</p><div style="position: fixed; inset: 0; ${style}"></div>`),
    { 'I should see "Balance"': 'is covered by' },
  ]),
  ...[
    `<main inert><p>Balance</p></main><div style="${OVER}; background: navy"></div>`,
    `<p>Balance</p><div inert style="${OVER}; background: navy"></div>`,
    '<style>::backdrop { background: black }</style><p>Balance</p><dialog id=d>Sure?</dialog><script>d.showModal()</script>',
    '<iframe srcdoc="<p>Balance</p>"></iframe><div style="position: fixed; inset: 0; background: navy"></div>',
    ...['div', 'p'].map(
      (tag) =>
        `<style>${tag}::after { content: ""; ${OVER}; background: silver }</style><div><p>Balance</p></div>`,
    ),
    `${foreign('<p>Balance</p>')}<div style="${OVER}; background: navy"></div>`,
    `${foreign("<iframe srcdoc='<p>Balance</p>' height=80></iframe>")}<div style="${OVER}; background: navy"></div>`,
    `<div style="${FAR_DOWN}"><p>Balance</p><div style="${OVER}; background: navy"></div></div>`,
    `<style>div::after { content: ""; ${OVER}; background: silver }</style><div style="${FAR_DOWN}"><p>Balance</p></div>`,
    ...['100%', '150%'].map(
      (height) =>
        `<p style="${FAR_DOWN}">Balance</p><div style="position: fixed; inset: 0; overflow: auto"><div style="height: ${height}; background: white"></div></div>`,
    ),
    ...[0, 500].map(
      (top) =>
        `<div style="width: 200px; height: 60px; overflow: auto"><p style="margin: ${top}px 0 500px">Balance</p></div><div style="${OVER}; background: navy"></div>`,
    ),
    `${shadow('<p><slot></slot></p>', 'Balance')}<div style="${OVER}; background: navy"></div>`,
    `${shadow('<p>Balance</p>')}<div style="${OVER}; background: navy"></div>`,
    `<p>Here, far to the right, is your Balance</p><div style="${OVER}; left: 150px; background: navy"></div>`,
  ].map((html) => [on(html), { 'I should see "Balance"': 'is covered by' }]),
  ...[
    `<img src="${picture('red')}" style="${OVER}; object-fit: cover">`,
    `<div style="${OVER}; background: url(${picture('red')})"></div>`,
    `<canvas id=c style="${OVER}"></canvas><script>c.getContext('2d').fillRect(0, 0, 300, 150)</script>`,
    `<svg style="${OVER}"><rect width=300 height=99 /></svg>`,
    `<iframe style="${OVER}" srcdoc="<body bgcolor=red>"></iframe>`,
    foreign('<div style=margin:-8px;height:80px;background:red></div>', `style="${OVER}"`),
    foreign('<meta name=color-scheme content=dark>', `style="${OVER}"`),
    `<div style="${OVER}; background: red; pointer-events: none"></div>`,
  ].map((cover) => [on(`<p>Balance</p>${cover}`), { 'I should see "Balance"': 'is covered by' }]),
  [
    on(
      '<style>body::after { content: ""; position: fixed; inset: 0; background: white }</style><p>Balance</p>',
    ),
    { 'I should see "Balance"': 'is covered by' },
  ],
  [
    on(
      '<p style="margin: 1000px 0">Top</p><p>End</p><div style="position: fixed; inset: auto 0 0; height: 200px; background: black"></div>',
    ),
    'I should see "Top"',
    { 'I should see "End"': 'is covered by' },
  ],
  [
    on('<p style="width: 90px; white-space: nowrap; overflow: hidden">Payment of the invoice has failed</p>'),
    'I should see "Payment"',
    { 'I should see "failed"': 'is not on the screen' },
  ],
  [
    on(
      '<span style="display: block; width: 20px; height: 20px; background: blue"><input type=range aria-label=Volume style="width: 100%; clip-path: inset(50%)"></span>',
    ),
    'I fill in "Volume" with "70"',
    { 'the "Volume" element is not visible': 'is still visible' },
  ],
  [
    on('<p>Loading…</p><p>Save as</p>'),
    'the "Save" element is not visible',
    'the "text=Loading" element is not visible',
    { 'I wait for the "Loading" element to disappear': '"Loading…" is on the screen' },
  ],

  [
    on('<span>3</span><span style="margin-left: 60px">9</span>'),
    'I should see "3 9"',
    { 'I should see "39"': '"39"' },
  ],

  [
    on(
      `<p>Steady</p><script>setInterval(() => { document.querySelector('iframe')?.remove(); document.body.insertAdjacentHTML('beforeend', '<iframe srcdoc=In></iframe>') }, 90)</script>`,
    ),
    'I should see "Steady"',
    { 'I should see "Gone" within 2 seconds': /is not on the screen|kept changing/ },
  ],

  [
    on(
      `<p style="${FAR_DOWN}; opacity: 0">Secret</p><script>onscroll = () => (document.title = scrollY)</script>`,
    ),
    'I should not see "Secret"',
    'the "p" element is not visible',
    'the title should be "0" within 5 seconds',
  ],

  [
    on(`<p id=x style="${FAR_DOWN}; opacity: 0">Late</p>${whenInView('x.style.opacity = 1')}`),
    { 'the "#x" element is not visible': 'is still visible' },
  ],

  // Values
  [on('<label>Age</label> <input disabled><input>'), { 'the "Age" element is enabled': 'is disabled' }],
  [
    on('<a href=# style="pointer-events: none; opacity: 0.4">Next</a>'),
    { 'the "Next" element is enabled': 'is disabled' },
  ],
  [
    on('<div><label>Age</label> <input disabled value=42></div>'),
    'the "Age" element is disabled',
    { 'the "Age" element should not contain "42"': 'which contains' },
  ],
  [
    on('<label>Size <select><option value=2>1<option value=3>2</select></label>'),
    { 'the "Size" field is filled with "2"': 'holds "1"' },
  ],
  [
    on('<ul style="display: flex; flex-direction: column-reverse"><li><b>1</b><li><b>2</b></ul>'),
    { '"b" value on the "li" list is sorted in "ascending" order': 'is not in ascending order' },
  ],
  [
    on('<table><thead><tr><th>Name<th>Price<tbody><tr><td>Tea<td>2<tr><td>Jam<td>1</table>'),
    table('there are following elements in table "tbody tr":', 'Price | Name', '2 | Tea', '1 | Jam'),
    { '"Price" value on the "tbody tr" list is sorted in "ascending" order': 'is not in ascending order' },
  ],
  [
    rows,
    'there is element "#toast" with value "f:isPresent"',
    'there is element "#toast" with value "attribute:id:toast"',
    'there is no element "#toast" with value "Saved"',
    { 'there is element "#toast" with value "Saved"': 'is hidden' },
  ],
  [rows, { 'the "#toast" element should contain "Saved"': 'is hidden' }],
  [rows, { 'the "#toast" element should not contain "Error"': 'is hidden' }],
  [rows, { 'the "#toast" element is enabled': 'is hidden' }],
  [rows, { 'I store the "#toast" element text as "x" variable': 'is hidden' }],
  [rows, { 'there is element ".error" with value "f:isNotChecked"': 'is not "f:isNotChecked"' }],
  [
    rows,
    'the ".error" element should not contain "paid"',
    { 'the ".error" element should contain "paid"': 'shows "Card failed.", which does not contain "paid"' },
  ],
  [rows, { 'the ".error" element should not contain "failed"': 'which contains "failed"' }],
  [
    rows,
    'I store "failed." as "word"',
    'there is element ".error" with value "r:^(?<what>Card) <$$word>$"',
    'I store "C..d" as "dots"',
    { 'there is element ".error" with value "r:<$$dots>"': 'is not' },
  ],
  [
    rows,
    '".price" value on the ".row" list is sorted in "descending" order',
    '".size" value on the ".row" list is sorted in "ascending" order',
    { '".price" value on the ".row" list is sorted in "ascending" order': 'is not in ascending order' },
  ],
  [
    rows,
    { 'every ".row" element should have the same value for element "(//td)[1]"': 'has different values' },
  ],

  // Negative checks that would check nothing
  ...[
    'I should not see "x"',
    'the "#x" element is not visible',
    'the "#x" element is not present',
    'there is no element "#x" with value "x"',
    'there are "0" "li" elements',
    'the cookie "x" should be "f:isNotPresent"',
    'the page should be accessible',
  ].map((step) => [{ [step]: `No page is open, so this step has ${NOTHING}` }]),
  [
    on(`<p>Chat</p><iframe src="http://127.0.0.1:${await freePort()}/"></iframe>`),
    'I should see "Chat"',
    'I should not see "Error" in the "p"',
    { 'I should not see "Error"': NOTHING },
  ],
  [
    on(`<body onload="f.src = '${at(() => undefined)}'"><iframe id=f></iframe>`),
    { 'I should not see "Error"': NOTHING },
  ],
  (browser) =>
    browser === 'webkit'
      ? []
      : [
          [
            on(`<iframe src="${at((_request, response) => response.writeHead(204).end())}"></iframe>`),
            'I should not see "Error"',
          ],
        ],
  [on('<iframe></iframe>'), 'I should not see "Error"'],
  [
    on(`<iframe src="${answering(200, { 'x-frame-options': 'DENY' }, 'Error')}"></iframe>`),
    { 'I should not see "Error"': NOTHING },
  ],
  [`I navigate to page "${answering(500)}"`, { 'I should not see "Error"': NOTHING }],

  // After a click or a key that leads to another page, no check passes on the old one
  ...[
    ['I click "Save"'],
    ['I press the "enter" key'],
    ['I enter text "Enter"'],
    ['I enter text "Tab"', 'I enter text "Space"'],
  ].map((send) => {
    const steps = [on(SLOW_FORM), 'I click "Name"', ...send];
    return (browser) => [
      [
        ...steps,
        browser === 'webkit'
          ? { 'I should not see "Not saved" within 0 seconds': NOT_THE_OLD_PAGE }
          : 'I should see "Not saved" within 0 seconds',
      ],
    ];
  }),
  (browser) => [
    [
      on(`<iframe src="${at(SLOW_FORM)}"></iframe>`),
      'I click "Save"',
      {
        'I should not see "Not saved" within 0 seconds':
          browser === 'webkit' ? NOT_THE_OLD_PAGE : /still on the screen|still loading/,
      },
    ],
  ],
  [
    on(`<a href="${at('<button onclick="history.back()">Return</button>')}">On</a>`),
    'I click "On"',
    'I click "Return"',
    'I should see "On"',
    'I go forward',
    'I should see "Return" within 0 seconds',
    'I go back',
    'I should not see "Return" within 0 seconds',
  ],
  (browser) =>
    browser === 'firefox'
      ? [
          [
            on(`<a href="${answering(302, { location: 'mailto:ada@example.com' })}">Mail</a>`),
            'I click "Mail"',
          ],
        ]
      : [],
  [...dead, { 'I should not see "Balance" within 2 seconds': 'its own error page' }],
  ...['p[[', '//p[@class=error', 'tr:visible', 'css=a b]', 'xpath=//[', 'buton=Save', 'li:contains(x)'].map(
    (name) => [rows, { [`the "${name}" element is not present`]: 'is not a valid selector' }],
  ),
  [
    rows,
    'the "text=p[[" element is not present',
    'the "text=p[[ is a text" element is visible',
    'the "Sure? (yes)" element is not visible',
    { 'the "P.error" element is not visible': 'is still visible' },
  ],
  [
    rows,
    table('the element ".row" should not have an item with values:', '.badge | f:isPresent'),
    table('the element ".row" should have an item with values:', '.name | Ada', '.note | '),
    {
      [table('the element ".row" should not have an item with values:', '.nmae | Ada')]:
        'has no item with ".nmae"',
    },
  ],
  [
    on('<input value=Secret><textarea disabled aria-label=Output>Secret</textarea>'),
    { 'I should not see "Secret"': 'It is the value of' },
  ],
  [
    on('<input id=x aria-label=Note><button onclick="x.disabled = true">Send</button>'),
    'I fill in "Note" with "Secret"',
    'I click "Send"',
    'I should not see "Secret"',
  ],
  [
    on('<canvas><table><tr><td>Secret</table></canvas>'),
    'I should not see "Other"',
    { 'I should not see "Secret"': 'drawn on a canvas' },
  ],
  () => [[on('<canvas><table><tr><td>Secret</table></canvas>'), { 'I should see "Secret"': 'is not on' }]],
  [rows, { 'I should not see "x" in the "Carl" row': 'There is nothing to look in' }],
  // The download is last, since WebKit's bar for it stays over every later page.
  ...[answering(204), answering(200, { 'content-disposition': 'attachment' }, 'Data')].map((path) => [
    on(`<a href="${path}">Get</a>`),
    'I click "Get"',
    'I should see "Get"',
  ]),
]);
