// Editors, lists and controls that a library draws in its own way.
import { table } from '../support/scenarios.js';
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();
const cell = (script) =>
  on(
    `<div role=grid><div role=row><div role=gridcell tabindex=0 onkeydown="${script}">Old</div></div></div>`,
  );

/** Its cards can be dragged once they have been held, and it scrolls while the pointer is near its lower edge. */
const LIST =
  on(`<div id=list style="height: 200px; overflow: auto; user-select: none">${Array.from({ length: 30 }, (_, index) => `<div style="height: 40px">Row ${index + 1}</div>`).join('')}</div>
  <script>let pressedAt, isHeld, y;
  onpointerdown = (event) => (pressedAt = event.timeStamp);
  onpointermove = (event) => { if (pressedAt) (isHeld ??= event.timeStamp - pressedAt > 250), (y = event.clientY) };
  onpointerup = ({ clientX, clientY }) => { if (isHeld) say(document.elementFromPoint(clientX, clientY).textContent); y = 0 };
  setInterval(() => y > 170 && (list.scrollTop += 10), 10)</script>`);

run([
  [
    on('<button class=bp-skeleton style="color: transparent">Save</button>'),
    { 'the "Save" element is visible': 'is hidden' },
  ],
  [LIST, 'I drag "Row 1" onto "Row 5"', said('Row 5')],
  [
    on(`<div><label>Skills</label><div class="ui selection dropdown" style="position: relative; border: 1px solid" onclick="menu.hidden = !menu.hidden"><input style="border: 0"><span id=out>CSS</span>
      <div id=menu class=menu hidden style="position: absolute; top: 100%"><div class=item onclick="out.textContent = 'HTML'">HTML</div><div class=item>Java</div></div></div></div>`),
    'I select "HTML" from "Skills"',
    'I click "#out"',
    'I should see "Java"',
    { 'the "Skills" element should contain "Java"': 'shows "HTML"' },
  ],
  ...['<div contenteditable>Old</div>', '<iframe srcdoc="<body contenteditable>Old"></iframe>'].map(
    (editor) => [
      on(
        `<label for=x>Body</label><textarea id=x style="display: none"></textarea><div><button>Bold</button>${editor}</div>`,
      ),
      'I fill in "Body" with "New"',
      'I should not see "Old"',
      { 'the "Body" field is filled with ""': 'holds "New"' },
    ],
  ),
  [
    on('<label for=x hidden>Body</label><textarea id=x hidden></textarea><div contenteditable>Other</div>'),
    { 'I fill in "Body" with "New"': 'is hidden' },
  ],
  [cell(''), 'I click "Old"', { 'I enter text "New"': 'did not take the text' }],
  [cell('this.textContent = event.key'), 'I click "Old"', 'I enter text "7"', 'I should see "7"'],
  [on('<div id=x contenteditable=false disabled>Hi</div>'), { 'the "#x" element is enabled': 'is disabled' }],
  [
    on('<div id=x contenteditable data-placeholder=Message style="border: 1px solid"></div>'),
    'I fill in "Message" with "Hi"',
    'the "#x" field is filled with "Hi"',
  ],
  [
    on('<div contenteditable id=x onbeforeinput="event.preventDefault()">Hi</div>'),
    { 'I fill in "#x" with "Hi there"': 'did not take the text' },
  ],
  [
    on(
      '<label><b>–</b><input id=x type=checkbox style="opacity: 0" onclick="setTimeout(() => (x.checked = false))">All</label><script>x.indeterminate = true</script>',
    ),
    { 'I uncheck "#x"': 'still partly checked' },
  ],
  [
    on(
      '<style>input { appearance: none; padding: 8px; border: 1px solid } [checked] { background: green }</style><div contenteditable=false><label><input type=checkbox>Milk</label></div>',
    ),
    { 'I check "Milk"': 'was clicked, and is not checked' },
  ],
  [
    on(
      '<div><label id=l>Volume</label><input type=range aria-labelledby=l><input id=x type=number aria-labelledby=l></div>',
    ),
    'I fill in "Volume" with "40"',
    { 'the "#x" field is filled with ""': 'holds "40"' },
  ],
  ...[
    { 'the "Colours" field is filled with "Red"': 'holds "Red +1"' },
    { 'the "Colours" element should not contain "Blue"': 'leaves some of its choices out' },
  ].map((step) => [
    on(
      `<div><button role=combobox aria-label=Colours style="width: 200px"><i class=placeholder>Choose</i></button><div><span style="border: 1px solid">Red<button aria-label=Remove></button></span> <button>+1</button></div></div>`,
    ),
    step,
  ]),
  [
    on(
      `<x-sorter onclick="say('sorted')"><template shadowrootmode=open><div style="display: inline-block"><slot></slot></div></template>Age</x-sorter>`,
    ),
    'I click "Age"',
    said('sorted'),
  ],
  [
    on(
      '<x-box><template shadowrootmode=open><div style="display: grid; width: 20px; border: 1px solid"><slot></slot></div></template><input type=checkbox aria-label=All style="opacity: 0"></x-box>',
    ),
    'I check "All"',
    'the "All" element is checked',
  ],
]);

/** Only the lists take a drop. */
const column = (title, cards) =>
  `<div class=column style="width: 150px"><h3>${title}</h3><div class=cards style="min-height: 90px; background: silver" ondragover="return false" ondrop="say('${title}')">${cards
    .map((card) => `<div class=card draggable=true ondrop="say('at ${card}')"><b>${card}</b><p>Notes</div>`)
    .join('')}</div></div>`;
const BOARD = on(
  `<div style="display: flex; gap: 20px" ondragstart="event.dataTransfer.setData('text', 'card')">${column('Open', ['Bug'])}${column('Review', ['Idea', 'Task'])}${column('Closed', [])}</div>`,
);
const drawnSelect = (inner, style = '') =>
  on(
    `<div role=combobox tabindex=0 aria-label=Pet style="border: 1px solid; width: 200px; ${style}">${inner}</div>`,
  );
const ADDRESS = on(
  `<form id=f><input aria-label=Tag onblur="this.after(this.value); this.value = ''"><input aria-label=City id=city>
  <select aria-label=Zone id=zone><option>North<option>South</select><input type=checkbox aria-label=Gift id=gift><input aria-label=Note>
  <select aria-label=Country onchange="city.value = ''; zone.value = 'North'; gift.checked = false"><option>Chile<option>Peru</select></form>`,
);
const form = (...rows) => table('I fill the "#f" form with:', ...rows);
const TOPPINGS = on(
  `<fieldset><legend>Toppings</legend><label><input type=checkbox id=ham>Ham</label><label><input type=checkbox>Egg</label>
  <label><input type=checkbox onclick="ham.checked = false">None</label></fieldset>`,
);
const chip = (text) => `<span style="background: silver">${text}</span>`;
const pin = (name, left) =>
  `<div title=${name} style="position: absolute; top: 50px; left: ${left}px; width: 40px; height: 40px; border-radius: 50%; background: red"></div>`;

run([
  [BOARD, 'I drag "Bug" onto "Closed"', said('Closed')],
  [
    on(
      `<div style="display: flex" ondragstart="event.dataTransfer.setData('text', 'card')">${column('Open', ['Bug']).replace('column', 'first')}${column('Review', ['Idea'])}</div>`,
    ),
    'I drag "Bug" onto "Review"',
    said('at Idea Review'),
  ],
  [BOARD, 'I drag "Bug" onto "Review"', said('at Idea Review')],
  [BOARD, 'I drag "Bug" onto "Task"', said('at Task Review')],
  [drawnSelect('Cat'), 'the "Pet" field is filled with "Cat"'],
  [
    drawnSelect('Cat', 'color: #707070'),
    { 'the "Pet" field is filled with "Cat"': 'pale colour of a prompt' },
  ],
  [drawnSelect('10'), 'the "Pet" element should not contain "Cat"'],
  ...[chip(2), `${chip(2)} ${chip('Dog')}`, '3 items selected'].map((inner) => [
    drawnSelect(inner),
    { 'the "Pet" element should not contain "Cat"': 'leaves some of its choices out' },
  ]),
  [
    on('<div id=x class=multiselect><div role=combobox tabindex=0 aria-label=Pet>4 pets</div></div>'),
    { 'the "#x" element should not contain "Cat"': 'leaves some of its choices out' },
  ],
  [drawnSelect('4 pets'), 'the "Pet" element should not contain "Cat"'],
  ...[
    '<style>.item--disabled { color: silver }</style><ul role=listbox><li role=option class=item--disabled><span id=x>Fig</span></ul>',
    '<style>li { color: silver } li:not(.item--disabled) { color: black }</style><ul role=listbox><li role=option id=x class=item--disabled>Fig</ul>',
    '<div class=trigger--disabled style="opacity: .5; cursor: not-allowed"><button id=x style="cursor: pointer">Add</button></div>',
    '<div id=x><div class=select--disabled style="cursor: not-allowed">Rome</div></div>',
    '<div><label id=x for=none>Volume</label><div><div role=slider aria-disabled=true hidden></div></div></div>',
    '<label><input id=x type=checkbox readonly style="pointer-events: none">Parking</label>',
  ].map((page) => [
    on(page),
    'the "#x" element is disabled',
    { 'the "#x" element is enabled': 'is disabled' },
  ]),
  [on('<ul role=listbox><li role=option class=item--disabled>Fig</ul>'), 'the "Fig" element is enabled'],
  [ADDRESS, form('Tag | new', 'Country | Peru', 'City | Lima', 'Zone | South', 'Gift | true', 'Note | Hi')],
  [
    on(
      `<form id=f><input aria-label=City><select aria-label=Zone onchange="say(confirm('Sure?'))"><option>North<option>South</select></form>`,
    ),
    form('City | Lima', 'Zone | South'),
    'I accept the dialog',
    said('true'),
  ],
  ...['City | Lima', 'Zone | South', 'Gift | true'].map((row) => [
    ADDRESS,
    { [form(row, 'Country | Peru')]: 'a later field of the table undid that' },
  ]),
  [TOPPINGS, 'I fill in "Toppings" with "Ham, Egg"'],
  [
    TOPPINGS,
    { 'I fill in "Toppings" with "Ham, None"': '"Ham" in "Toppings" was unchecked by another choice' },
  ],
  [
    on(
      `<div role=slider aria-label=Volume tabindex=0 aria-valuenow=40 onkeydown="if (event.key === 'ArrowRight') ariaValueNow++">o</div>`,
    ),
    'I fill in "Volume" with "45"',
  ],
  [
    on('<button role=combobox aria-label=Pet data-placeholder-shown><span>Select one</span></button>'),
    { 'the "Pet" field is filled with "Select one"': 'holds ""' },
  ],
  [
    on(`<div role=combobox style="width: 200px" onclick="list.hidden = false"><input id=size role=combobox aria-label=Size aria-controls=list inputmode=none style="pointer-events: none; border: 0"></div>
      <div role=listbox id=list hidden><div role=option onclick="size.value = 10; list.hidden = true">10</div></div>`),
    'I select "10" from "Size"',
  ],
  ...[
    '<div onclick="box.click()"><input id=box type=checkbox aria-label=Sound onclick="event.stopPropagation()" style="position: absolute; width: 0; height: 0; opacity: 0"><div style="width: 40px; height: 20px; background: gray; cursor: pointer"></div></div>',
    '<div role=treeitem onclick="box.checked = true"><label style="pointer-events: none"><input id=box type=checkbox>Sound</label></div>',
    '<div role=listbox><div role=option><p><input id=box type=checkbox></p><div><p>Sound</p><p>On a call</p></div></div></div>',
    '<label title=Sound><input id=box type=checkbox><svg width=9 height=9></svg></label>',
  ].map((page) => [on(page), 'I check "Sound"', 'the "#box" element is checked']),
  [
    on('<div role=treeitem><label style="pointer-events: none"><input type=checkbox>Sound</label></div>'),
    { 'I check "Sound"': 'was clicked, and is not checked' },
  ],
  [
    on(`<label for=kept>Tags</label><div style="border: 1px solid"><span style="background: silver">css<i role=button aria-label="remove tag">×</i></span><span contenteditable role=textbox style="display: inline-block; width: 99px" onclick="say('clicked')"></span></div>
      <input id=kept tabindex=-1 style="position: absolute; left: -9999px">`),
    'I should see "css" in the "Tags"',
    'I click "Tags"',
    said('clicked'),
    { 'the "css" element is not visible in the "Tags"': 'is still visible' },
  ],
  [
    on(
      `<div><label for=day>Birthday</label><input id=day type=hidden><input readonly value=May onclick="say('opened')"><input aria-label=Year></div>`,
    ),
    'I click "Birthday"',
    said('opened'),
    'the "Birthday" field is filled with "May"',
    { 'I fill in "Birthday" with "June"': 'is read-only' },
  ],
  [
    on(
      '<input aria-label=Name><label>Notes</label><div role=toolbar><select></select></div><div><p contenteditable>Hello</div>',
    ),
    'I fill in "Notes" with "Bye"',
    { 'I should see "Hello"': 'is not on the screen' },
  ],
  [
    on(
      ['under', 'over']
        .map(
          (name) =>
            `<div style="position: absolute; background: silver; padding: 1em"><button onclick="say('${name}')">Buy</button></div>`,
        )
        .join(''),
    ),
    'I click "Buy"',
    said('over'),
  ],
  ...[
    { 'I should see "cancel"': 'It is the name of an icon' },
    { 'I should not see "cancel"': 'It is the name of an icon' },
  ].map((step) => [
    on(
      `<table><tr><th><i style="font-family: 'Material Icons'; letter-spacing: -5px">cancel</i>Size<tr class=row><td>1<tr class=row><td>2</table>`,
    ),
    'the "cancel" element is visible',
    '"Size" value on the ".row" list is sorted in "ascending" order',
    step,
  ]),
  [
    on('<table><tr><th>Amount<tr class=row><td>1 cup<tr class=row><td>3 tbsp</table>'),
    {
      '"Amount" value on the ".row" list is sorted in "ascending" order':
        'amounts that Kraken cannot compare',
    },
  ],
  [
    on(
      `<div><label for=files>Files</label><p>Such as cv.pdf</p>${'<div>'.repeat(6)}<input id=files type=file hidden><button>Upload</button><ul><li>my cv.txt</ul>`,
    ),
    'the "Files" field is filled with "my cv.txt"',
    { 'I should not see "cv.txt" in the "Files"': 'is still in' },
  ],
  [
    on(
      '<div style="position: relative"><input type=file style="position: absolute; opacity: 0"><input placeholder="Select file" disabled></div>',
    ),
    'I upload "features/a.feature" to "Select file"',
  ],
  [
    on(`<x-radio id=dogs style="display: inline-block"></x-radio><label for=dogs>Dogs</label><script>dogs.attachShadow({ mode: 'open' }).innerHTML = 'o';
      Object.assign(dogs, { checked: false, onclick: () => (dogs.checked = true) })</script>`),
    'the "Dogs" element is not checked',
    'I check "Dogs"',
    { 'the "Dogs" element is not checked': 'checked' },
  ],
  [
    on(
      `<div style="position: relative"><input type=checkbox onclick="say('opened')" style="position: absolute; opacity: 0; width: 100%; height: 100%; margin: 0"><div>Help</div></div>`,
    ),
    'I click "Help"',
    said('opened'),
  ],
  [
    on(
      `<button onclick="say('closed')"><span style="position: absolute; clip: rect(0, 0, 0, 0)">Close</span><svg width=9 height=9><title>cross icon</title></svg></button>`,
    ),
    'I click "Close"',
    said('closed'),
  ],
  [
    on('<div class=step role=button>Cart</div><div class="step step-disabled"><div><p>Payment</div></div>'),
    'the "Cart" element is enabled',
    { 'the "Payment" element is enabled': 'is disabled' },
  ],
  [on(pin('Under', 50) + pin('Over', 60)), 'the "Under" element is visible'],
  [on(pin('Under', 50) + pin('Over', 50)), { 'the "Under" element is visible': 'is covered by' }],
]);
