// Selects and fields for tags that have no role, that are emptied by a button, or whose list waits to be confirmed.
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();
const filled = (value) => `the "Owner" field is filled with "${value}"`;
const BOX = 'border: 1px solid; width: 300px; min-height: 24px; cursor: pointer';

/** Only its classes tell what it is. */
const withoutRole = (name, inner = '') =>
  on(`<div><label>Owner</label><div id=box class="${name}" tabindex=0 style="${BOX}" onclick="list.hidden = !this.classList.toggle('is-open')">${inner}<span id=value>Ada</span></div></div>
  <div id=list hidden style="position: absolute" onclick="value.textContent = event.target.textContent; box.click()"><div class=option>Ada</div><div class=option>Bob</div></div>`);

/** Its dialog keeps the marks to itself until `button` is clicked, which runs `onConfirm`. */
const confirmed = (
  button,
  onConfirm = 'box.textContent = marked().textContent; say(box.textContent)',
  onShow = 'mark(box.textContent)',
) =>
  on(`<label for=box>Owner</label><button id=box aria-haspopup=dialog aria-expanded=false onclick="show(true)">Ada</button>
  <div id=list role=dialog hidden style="position: absolute">
  <button role=radio onclick="mark('Ada')">Ada</button><button role=radio onclick="mark('Bob')">Bob</button><button onclick="${onConfirm}; show(false)">${button}</button></div>
  <script>const marked = () => list.querySelector('[aria-checked=true]');
  function mark(name) { for (const each of list.querySelectorAll('[role=radio]')) each.ariaChecked = each.textContent === name; }
  function show(isOpen) { list.hidden = !isOpen; box.ariaExpanded = isOpen; ${onShow}; }
  onkeydown = ({ key }) => key === 'Escape' && show(false);</script>`);

/** It keeps its choice when only the text goes. */
const typeahead = (onClear) =>
  on(
    `<div style="${BOX}"><input id=x role=combobox aria-label=Owner value=Ada style="border: 0" oninput="this.nextSibling.hidden = !this.value"><button aria-label="Clear input value" onclick="${onClear}">×</button></div>`,
  );
const clearedOnHover = (onClear) =>
  on(`<style>:not(:hover) > .select__clear { display: none }</style>
  <div role=combobox aria-label=Owner tabindex=0 style="${BOX}"><span id=value>Ada</span><i class=select__clear onclick="${onClear}">×</i></div>`);

run([
  [
    on(
      `<div role=combobox aria-label=Owner tabindex=0 style="${BOX}"><span style="background: silver">Ada</span> <span style="background: silver">+<!---->2</span></div>`,
    ),
    { 'the "Owner" element should not contain "Bob"': 'leaves some of its choices out' },
  ],
  [
    on(
      `<label for=x>Owner</label><div style="${BOX}; display: flex"><div class=item data-value=1>Ada</div><input id=x style="border: 0; width: 4px"></div>`,
    ),
    filled('Ada'),
    { [filled('')]: 'holds "Ada"' },
  ],
  // While it is open it hides its choice, and a click on that takes it away.
  [
    on(`<div id=box role=combobox aria-label=Owner aria-controls=list aria-expanded=false tabindex=0 style="${BOX}" onclick="show(true)"><span id=value>Ada</span></div>
      <ul id=list role=listbox hidden><li role=option aria-selected=true onclick="value.textContent = ''; this.ariaSelected = false; show(false)">Ada</ul>
      <script>function show(isOpen) { [list.hidden, value.hidden, box.ariaExpanded] = [!isOpen, isOpen, isOpen]; } onkeydown = () => show(false)</script>`),
    'I select "Ada" from "Owner"',
    { [filled('')]: 'holds "Ada"' },
  ],
  [
    withoutRole('base-selection-label'),
    'I select "Bob" from "Owner"',
    filled('Bob'),
    { 'I select "Cy" from "Owner"': 'has no choice "Cy"' },
  ],
  [
    withoutRole('base-selection-label', '<input tabindex=-1 style="border: 0">'),
    { [filled('')]: 'holds "Ada"' },
  ],
  // Its only input is read-only, and has no size.
  [
    on(`<div><label>Owner</label><div id=box class=app-select style="${BOX}" onclick="list.hidden = !list.hidden"><input readonly style="width: 0; border: 0; padding: 0"><span id=value>Ada</span></div></div>
    <div id=list hidden style="position: absolute" onclick="value.textContent = event.target.textContent; box.click()"><div>Ada</div><div>Bob</div></div>`),
    'I fill in "Owner" with "Bob"',
    { [filled('')]: 'holds "Bob"' },
  ],
  [
    on('<div><span>Owner:</span><div role=combobox tabindex=0 aria-label=Owner>Ada</div></div>'),
    { 'the "Owner:" field is filled with ""': 'holds "Ada"' },
  ],
  [withoutRole('no-select'), { [filled('Ada')]: 'No field matches "Owner"' }],
  [
    on(
      '<div><label>Owner of this task <button aria-haspopup=dialog aria-expanded=false>?</button></label><input id=x></div>',
    ),
    'I fill in "Owner of this task" with "Bob"',
    'the "#x" field is filled with "Bob"',
  ],

  [
    on('<span role=combobox tabindex=0 aria-labelledby=name aria-label=Ada>Ada</span><p id=name>Owner</p>'),
    { [filled('')]: 'holds "Ada"' },
  ],
  ...['', '<span style="background: silver">+2</span><span></span>'].map((between) => [
    on(
      `<div style="${BOX}"><span style="background: silver">Ada<i class=tag-close>×</i></span>${between}<input aria-label=Owner style="border: 0"></div>`,
    ),
    { 'I clear "Owner"': 'keeps the choice "Ada"' },
  ]),
  [
    on('<label class=box-indeterminate><input type=checkbox style="opacity: 0">Owner</label>'),
    { 'the "Owner" element is not checked': 'partly checked' },
  ],

  // A click on a chip undoes the marks that wait for OK.
  [
    on(`<div role=combobox aria-label=Owner aria-controls=list aria-expanded=false tabindex=0 id=box style="${BOX}" onclick="show(true)"></div>
    <div id=popup hidden style="position: absolute"><ul role=listbox id=list aria-multiselectable=true onclick="event.target.ariaSelected = event.target.ariaSelected !== 'true'"><li role=option>Ada</li><li role=option>Bob</li></ul>
    <button onclick="keep([...list.querySelectorAll('[aria-selected=true]')].map((each) => each.textContent)); show(false)">OK</button></div>
    <script>function show(isOpen) { popup.hidden = !isOpen; box.ariaExpanded = isOpen; }
    function keep(names) {
      box.innerHTML = names.map((name) => '<span style="background: silver">' + name + '<button onclick="keep([])">×</button></span>').join('');
      for (const each of list.children) each.ariaSelected = names.includes(each.textContent);
    }
    keep(['Ada']);</script>`),
    'I fill in "Owner" with "Bob"',
    filled('Bob'),
  ],
  [confirmed('OK'), 'I select "Bob" from "Owner"', filled('Bob'), said('Bob')],
  [confirmed('OK', ''), { 'I select "Bob" from "Owner"': 'lost the choice "Bob" when its list closed' }],
  [confirmed('Aceptar'), { 'I select "Bob" from "Owner"': 'lost the choice "Bob" when its list closed' }],

  [
    confirmed('Aceptar', '', 'if (isOpen && !marked()) mark(box.textContent)'),
    { 'I select "Bob" from "Owner"': 'lost the choice "Bob" when its list closed' },
  ],
  [
    on(
      `<div style="${BOX}"><span style="background: silver">a.pdf<button onclick="this.parentNode.remove()">×</button></span><input aria-label=Owner value=Hi style="border: 0"><button>Send</button></div>`,
    ),
    filled('Hi'),
    'I clear "Owner"',
    'I should see "a.pdf"',
  ],
  ...['Ada', 'ada.king@example.com'].map((name) => [
    on(
      `<div style="${BOX}"><span style="background: silver">${name}<button onclick="this.parentNode.remove()">×</button></span><input aria-label=Owner placeholder="Send to" style="border: 0"></div>`,
    ),
    { [filled('')]: `holds "${name}"` },
  ]),

  [
    on(
      `<div style="${BOX}"><span style="background: silver">Ada<i class=tag-close>×</i></span><div><input aria-label=Owner style="border: 0"><svg width=9 height=9></svg></div></div>`,
    ),
    { [filled('')]: 'holds "Ada"' },
  ],
  // It never says whether it is open, and is so while it has the focus.
  [
    on(`<input id=x role=listbox aria-label=Owner value=Ada onfocus="names.hidden = false" onblur="names.hidden = true">
    <div id=names role=listbox hidden style="position: absolute" onmousedown="say(x.value = event.target.textContent)"><div role=option>Ada</div><div role=option>Bob</div></div>`),
    'I click "Owner"',
    'I select "Bob" from "Owner"',
    said('Bob'),
    { 'I select "Cy" from "Owner"': 'has no choice "Cy"' },
  ],
  // Its button for clearing opens its list.
  [
    on(`<div id=box role=combobox aria-label=Owner aria-controls=list aria-expanded=false tabindex=0 style="${BOX}" onkeydown="event.key === 'Escape' && show(false)"><span id=value>Ada</span><i class=select__clear onclick="value.textContent = ''; show(true); box.blur()">×</i></div>
    <div id=list role=listbox hidden><div role=option>Bob</div></div><script>function show(isOpen) { list.hidden = !isOpen; box.ariaExpanded = isOpen; }</script>`),
    'I clear "Owner"',
    'I should not see "Bob"',
  ],
  [
    on(`<div id=box role=combobox aria-label=Owner aria-controls=list aria-expanded=false tabindex=0 style="${BOX}" onclick="show(true)" onkeydown="show(false)"></div>
    <div id=list role=listbox hidden><div role=option aria-selected=false>Bob</div></div><script>function show(isOpen) { list.hidden = !isOpen; box.ariaExpanded = isOpen; }</script>`),
    'I clear "Owner"',
    'I should not see "Bob"',
  ],

  // A choice is in view, though it is the value of an input. A search is not.
  [typeahead(''), { 'I should not see "Ada"': 'It is the value of' }],
  [typeahead(''), 'I fill in "Owner" with "Bob"', 'I should not see "Bob"'],
  [
    on(`<input id=x role=combobox aria-label=Owner aria-controls=names oninput="names.hidden = false">
    <div id=names role=listbox hidden onclick="this.hidden = true"><div role=option>Bob</div></div>`),
    'I select "Bob" from "Owner"',
    { 'I should not see "Bob"': 'It is the value of' },
  ],
  // A chip lies over the middle of its box, and a click on it opens nothing.
  [
    on(`<div style="${BOX}" onmousedown="names.hidden = event.target.matches('span')"><span style="background: silver; display: inline-block; width: 170px">Ada</span><input id=x role=combobox aria-controls=names aria-label=Owner style="border: 0; width: 4px"></div>
    <div id=names role=listbox hidden><div role=option>Bob</div></div>`),
    'I click "Owner"',
    'I should see "Bob"',
  ],
  [
    on(
      `<fieldset><legend>Owner</legend>${['Ada', 'Other'].map((name) => `<label><input type=radio name=x>${name}</label>`).join('')}<input aria-label=Who></fieldset>`,
    ),
    'I select "Ada" from "Owner"',
    { [filled('Other')]: 'holds "Ada"' },
  ],
  [
    on('<div disabled><div role=slider aria-label=Owner tabindex=0 aria-valuenow=3>3</div></div>'),
    { 'the "Owner" element is enabled': 'is disabled' },
  ],

  // Names that the page has not tied to their fields
  [
    on(
      '<div><label>Owner</label><span role=combobox tabindex=0 aria-labelledby=x><b id=x>Ada</b></span></div>',
    ),
    { [filled('')]: 'holds "Ada"' },
  ],
  [
    on(
      `<div role=combobox tabindex=0 style="${BOX}"><b>Owner</b></div><div role=combobox tabindex=0>Ada</div>`,
    ),
    { [filled('Ada')]: '"Owner" holds' },
  ],
  [
    on(
      `<fieldset><span>Owner</span>${['Ada', 'Bob'].map((name) => `<label><input type=radio name=x onclick="say('${name}')">${name}</label>`).join('')}</fieldset>`,
    ),
    'I select "Bob" from "Owner"',
    said('Bob'),
  ],
  [
    on(
      '<label><input type=checkbox onclick="say(checked)"><span>I accept</span> <a href=#>the terms</a></label>',
    ),
    'I check "I accept"',
    said('true'),
  ],
  [
    on(
      `<div style="width: 20px; height: 20px; background: gray"><div style="height: 0"><input type=range aria-label=Owner value=20 style="position: absolute; clip: rect(0 0 0 0)"></div></div>`,
    ),
    'I fill in "Owner" with "30"',
    { [filled('20')]: 'holds "30"' },
  ],

  [typeahead("x.value = ''; say('cleared')"), 'I clear "Owner"', said('cleared')],
  [typeahead(''), { 'I clear "Owner"': 'still holds "Ada" after a click on its button' }],
  [
    on(
      `<div style="${BOX}"><input id=x aria-label=Owner value=2026-03-01 style="border: 0"><i class=picker-clear onclick="x.value = ''; say('cleared')">×</i></div>`,
    ),
    'I clear "Owner"',
    said('cleared'),
  ],
  [
    on(
      `<div role=combobox aria-label=Owner tabindex=0 style="${BOX}"><span>Ada<button aria-label="Remove Ada" onclick="this.parentNode.remove()">×</button></span></div>`,
    ),
    filled('Ada'),
    'I clear "Owner"',
    filled(''),
  ],
  [clearedOnHover("value.textContent = ''"), 'I clear "Owner"', filled('')],
  [
    clearedOnHover('this.parentNode.outerHTML = this.parentNode.outerHTML'),
    { 'I clear "Owner"': 'has no empty choice' },
  ],
  [clearedOnHover("value.textContent = 'Bob'"), { 'I clear "Owner"': 'has no empty choice' }],
  [
    on(`<div style="height: 6px; background: gray"><div tabindex=0 style="position: absolute" onkeydown="x.ariaValueNow = +x.ariaValueNow + ({ ArrowUp: 5 }[event.key] ?? 0)">
    <input id=x type=range readonly tabindex=-1 aria-label=Owner aria-valuenow=20 style="position: absolute; width: 0; height: 0"></div></div>`),
    'I fill in "Owner" with "30"',
    { 'I fill in "Owner" with "32"': 'does not stop at "32"' },
  ],
]);
