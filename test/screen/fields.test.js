import { inlinePages, said } from './pages.js';

const { at, on, run } = inlinePages();
const field = (attributes = '', after = '') => on(`<label>Name <input id=x ${attributes}></label>${after}`);
const filled = (value, name = 'Name') => `the "${name}" field is filled with "${value}"`;
const options = (...names) =>
  names.map((name) => `<li role=option onclick="say('${name}'); list.hidden = true">${name}`).join('');
const combobox =
  on(`<span id=name>Owner</span><div role=combobox tabindex=0 aria-labelledby=name aria-controls=list onclick="list.hidden = false">Nobody</div>
  <ul role=listbox id=list hidden>${options('Ada', 'Bob')}<li role=option aria-disabled=true>Cy</ul>`);
/** A select whose list closes at each click, after `onChoice` has run with the option as `it`. */
const drawnSelect = (onChoice, more = '', shown = 'Ada') =>
  on(`<button id=box role=combobox aria-label=Owner aria-controls=list aria-expanded=false onclick="list.hidden = false; this.ariaExpanded = true">${shown}</button><p id=out></p>
  <ul role=listbox id=list hidden ${more} onclick="const it = event.target; this.hidden = true; box.ariaExpanded = false; ${onChoice}">
  <li role=option aria-selected=${shown === 'Ada'}>Ada<li role=option aria-selected=false>Bob<li role=option aria-selected=false>Cy</ul>`);
const several = (onChoice = "it.ariaSelected = it.ariaSelected !== 'true'") =>
  drawnSelect(
    `${onChoice}; box.textContent = [...this.querySelectorAll('[aria-selected=true]')].map((each) => each.textContent.trim()).join(', ')`,
    'aria-multiselectable=true',
  );
/** Its aria-selected follows the highlight or, with `marks`, tells what is chosen. Clicks are said. */
const highlighting = (onChoice, more, marks = '', attribute = 'aria-activedescendant') =>
  on(`<button id=box role=combobox aria-label=Owner aria-controls=list aria-expanded=false onclick="list.hidden = false; this.ariaExpanded = true; this.focus(); light(list.children[0])"
  onkeydown="event.key === 'ArrowDown' && light(list.children[1])">Cy</button>
  <ul role=listbox id=list hidden ${more} onmouseover="light(event.target)" onclick="const it = event.target; say(it.id); ${onChoice}">
  ${['Ada', 'Bob', 'Cy'].map((name) => `<li role=option id=${name} aria-selected=${name === marks}>${name}</li>`).join('')}</ul>
  <script>function light(it) { box.setAttribute('${attribute}', it.id); if (!'${marks}') for (const each of list.children) each.ariaSelected = each === it; }</script>`);
const [SEVERAL, CLOSE] = ['aria-multiselectable=true', 'this.hidden = true; box.ariaExpanded = false'];
const toggle = (role) =>
  `<div role=${role} tabindex=0 aria-checked=false onclick="this.ariaChecked = this.ariaChecked !== 'true'">Alerts</div>`;
const inRow = (state, inner = '') =>
  on(`<label role=button onclick="event.preventDefault(); say((x.ariaChecked = x.ariaChecked !== 'true'))"><span>Wifi</span>
  <div id=x role=switch ${state} style="width: 40px; height: 20px; background: gray">${inner}</div></label>`);
const slider = (role) =>
  on(`<div role=${role} aria-label=Volume tabindex=0 aria-valuemin=0 aria-valuemax=100 aria-valuenow=50 style="height: 20px; background: gray"
  onkeydown="this.ariaValueNow = +this.ariaValueNow + ({ ArrowUp: 5, ArrowDown: -5 }[event.key] ?? 0)"></div>`);
const TEXT = 'é 🐙 漢字 שלום \uE004 👨‍👩‍👧';

run(
  [
    // Typing
    [field('value=old'), `I fill in "Name" with "${TEXT}"`, filled(TEXT), 'I clear "Name"', filled('')],
    [
      field(`onkeydown="say('+' + event.key)" onkeyup="say('-' + event.key)"`),
      'I click "Name"',
      'I enter text "ab"',
      said('+a -a +b -b'),
    ],
    [
      field(`value="1,000" onfocus="setTimeout(() => (this.value = this.value.replace(',', '')))"`),
      'I fill in "Name" with "25"',
      filled('25'),
    ],
    [
      field(`oninput="this.value = this.value.replace(/\\D/g, '').replace(/(...)(?=.)/g, '$1-')"`),
      'I fill in "Name" with "555123"',
      filled('555-123'),
    ],
    [field(`readonly onfocus="this.readOnly = false"`), 'I fill in "Name" with "a"', filled('a')],
    [
      on('<div contenteditable aria-label=Name><p>old</p><p>text</p></div>'),
      'I fill in "Name" with "new 🐙"',
      filled('new 🐙'),
    ],
    [
      on(`<iframe src="${at('<label>Name <input></label>')}"></iframe>`),
      'I fill in "Name" with "a"',
      'I enter text "b"',
      filled('ab'),
    ],
    [
      field('onfocus="other.focus()"', '<input id=other aria-label=Search>'),
      { 'I fill in "Name" with "a"': 'does not keep the focus, which goes to textbox "Search"' },
    ],
    [
      field('oninput="other.focus()"', '<input id=other aria-label=Search>'),
      { 'I fill in "Name" with "abc"': 'the text would have gone to textbox "Search"' },
    ],
    [field('onkeydown="return false"'), { 'I fill in "Name" with "abc"': 'did not take the text' }],
    [field(`oninput="this.value = ''"`), { 'I fill in "Name" with "abc"': 'did not take the text' }],
    [field('type=number'), { 'I fill in "Name" with "abc"': 'did not take the text' }],
    [field('', '<button>Go</button>'), 'I click "Go"', { 'I enter text "abc"': 'which takes no text' }],
    [
      field('', '<div id=veil style="position: fixed; inset: 0"></div>'),
      { 'I fill in "Name" with "a"': 'is covered by' },
    ],

    // Selecting
    [combobox, 'I select "Bob" from "Owner"', said('Bob')],
    [
      on('<label><input type=checkbox checked aria-checked=false hidden>Wifi</label>'),
      { 'the "Wifi" element is checked': 'is not checked' },
    ],
    [
      on(
        '<style>:checked + b { color: green }</style><label><input type=checkbox checked aria-checked=false hidden><b>Wifi</b></label>',
      ),
      { 'the "Wifi" element is not checked': 'is checked' },
    ],
    [
      inRow('aria-checked=true', '<input type=checkbox hidden>'),
      { 'the "Wifi" element is not checked': 'is checked' },
    ],
    [inRow('aria-checked=true', '<input type=checkbox hidden>'), 'I uncheck "Wifi"', said('false')],
    [on('<div style="opacity: 0.18"><div>20</div></div>'), { 'I click "20"': 'is disabled' }],
    [inRow('aria-checked=true aria-disabled=true'), { 'the "Wifi" element is enabled': 'is disabled' }],
    [
      on(`<label for=tags>Tags</label><div role=combobox aria-controls=list style="border: 1px solid" onclick="list.hidden = false">
        <select id=tags multiple hidden></select><input type=search aria-label=Tags></div><ul role=listbox id=list hidden>${options('Red')}</ul>`),
      'I select "Red" from "Tags"',
      said('Red'),
    ],
    [
      on(`<div role=combobox tabindex=0 aria-label=Item aria-controls=list onclick="menu.hidden = false">None</div>
        <div id=menu hidden style="position: fixed; height: 100px; overflow: auto; background: white"
          onscroll="if (scrollTop > 300 && !list.children[1]) list.insertAdjacentHTML('beforeend', '<li role=option style=margin-top:400px onclick=say(innerText);menu.hidden=true>Far')">
        <ul role=listbox id=list style="height: 600px">${options('Near')}</ul></div>`),
      'I select "Far" from "Item"',
      said('Far'),
    ],
    ...[
      ['', 'Apple'],
      ['is-transparent', ''],
    ].map(([more, value]) => [
      on(
        `<div style="border: 1px solid"><b class="selected-item placeholder ${more}">Apple</b><input role=combobox aria-label=Fruit style="all: unset"></div>`,
      ),
      `the "Fruit" field is filled with "${value}"`,
      { [`the "Fruit" field is filled with "${value ? '' : 'Apple'}"`]: 'holds' },
    ]),
    [
      on(
        '<div style="border: 1px solid; position: relative"><input role=combobox aria-label=Tags readonly value="1 chosen" style="position: absolute; opacity: 0; z-index: -1"><b>Red</b><input aria-hidden=true hidden></div>',
      ),
      'the "Tags" field is filled with "Red"',
    ],
    ...['', 'disabled'].map((state) => [
      on(
        `<div onclick="say('hit')"><template shadowrootmode=open><button ${state} style="pointer-events: none"><slot></slot></button></template>Starred</div>`,
      ),
      ...(state ? [{ 'I click "Starred"': /takes no clicks|disabled/ }] : ['I click "Starred"', said('hit')]),
    ]),
    ...[
      drawnSelect(''),
      drawnSelect('', '', 'Choose'),
      drawnSelect("out.append('Bob is away')"),
      drawnSelect("box.ariaInvalid = true; out.append('Bob is away')", '', 'Choose'),
      highlighting(CLOSE, ''),
      highlighting('', SEVERAL),
      highlighting('', SEVERAL, '', 'data-active'),
    ].map((page) => [page, { 'I select "Bob" from "Owner"': 'did not take the choice' }]),
    [
      drawnSelect("setTimeout(() => (box.textContent = 'B.'), 200)"),
      'I select "Bob" from "Owner"',
      `${filled('B.', 'Owner')} within 0 seconds`,
    ],
    // A choice that the app takes and then undoes is for a check to find, so that a test can be about the undoing.
    [
      drawnSelect(
        "box.textContent = 'Bob'; window.onkeydown = () => setTimeout(() => (box.textContent = 'Ada'), 300)",
      ),
      'I select "Bob" from "Owner"',
      'I press the "F2" key',
      { [`${filled('Bob', 'Owner')} for 20 seconds`]: 'holds "Ada", not "Bob"' },
    ],
    ...["out.append('Sent')", "fetch('/').then((answer) => answer.text())"].map((action) => [
      drawnSelect(action, '', 'Choose'),
      'I select "Bob" from "Owner"',
    ]),
    [
      highlighting("box.append(', ' + it.id)", SEVERAL),
      'I select "Ada" from "Owner"',
      filled('Cy, Ada', 'Owner'),
    ],
    [highlighting('', SEVERAL, 'Ada'), 'I select "Ada" from "Owner"', said('')],
    [highlighting('', SEVERAL, 'Ada', 'data-active'), 'I select "Ada" from "Owner"', said('')],
    [drawnSelect("out.role = 'dialog'; out.append('Sure?')"), 'I select "Bob" from "Owner"'],
    [highlighting('it.ariaSelected = true', SEVERAL, 'Cy'), 'I select "Bob" from "Owner"', said('Bob')],
    [several(), 'I select "Bob" from "Owner"', filled('Ada, Bob', 'Owner')],
    [several(), 'I fill in "Owner" with "Bob, Cy"', filled('Bob, Cy', 'Owner')],
    [several('it.ariaSelected = true'), { 'I fill in "Owner" with "Bob"': 'keeps the choice "Ada"' }],
    [
      on(
        '<div style="border: 1px solid"><b style="background: silver">Ada</b><input role=combobox aria-label=Name style="all: unset"></div>',
      ),
      'I fill in "Name" with "Bob"',
      { [filled('Bob')]: 'holds "Ada Bob"' },
    ],
    [
      on(
        '<label for=x>Name</label><div aria-disabled=true style="border: 1px solid">Ada<input id=x role=combobox disabled style="visibility: hidden"></div>',
      ),
      filled('Ada'),
      'the "Name" element is disabled',
      { 'the "Name" element should not contain "Ada"': 'which contains "Ada"' },
    ],
    [field('value=Ada hidden'), { 'the "Name" element should not contain "Ada"': 'is hidden' }],
    [
      on(
        '<table><tr><td>Ada<td><input type=checkbox><tr><td>Bob<td><input type=checkbox onchange="say(checked)"></table>',
      ),
      'I check "checkbox" in the "Bob" row',
      said('true'),
    ],
    [combobox, { 'I select "Zed" from "Owner"': 'has no choice "Zed"' }],
    [combobox, { 'I select "Cy" from "Owner"': '"Cy" is disabled' }],
    [field(), { 'I select "Ada" from "Name"': 'has no choice "Ada"' }],
    [
      field('list=names', '<datalist id=names><option>Ada</datalist>'),
      'I select "Ada" from "Name"',
      filled('Ada'),
      { 'I select "Zed" from "Name"': 'It has "Ada"' },
    ],
    [
      on(
        `<ul role=listbox aria-label=Owner><li role=option aria-selected=false onclick="this.ariaSelected = true">Ada<li role=option>Bob</ul>`,
      ),
      'I select "Ada" from "Owner"',
      filled('Ada', 'Owner'),
      { 'I select "Bob" from "Owner"': 'did not take the choice' },
    ],
    [
      on(
        `<select aria-label=Owner onchange="this.value = 'Ada'"><option>Ada<option>Bob<option disabled>Cy</select>`,
      ),
      { 'I select "Bob" from "Owner"': 'did not take the choice' },
    ],
    [
      on(`<select aria-label=Owner><option>Ada<option disabled>Cy</select>`),
      { 'I select "Cy" from "Owner"': 'is disabled' },
    ],

    [
      on(`<select aria-label=Owner><option>Ada<option>Bob<option value=c>Cy</select>`),
      'I click "Bob"',
      filled('Bob', 'Owner'),
      'I click view with selector "[value=c]"',
      filled('Cy', 'Owner'),
    ],

    // Choices and steppers
    ...['checkbox', 'switch'].map((role) => [
      on(toggle(role)),
      'I check "Alerts"',
      'I check "Alerts"',
      'the "Alerts" element is checked',
      'I uncheck "Alerts"',
      'the "Alerts" element is not checked',
    ]),
    [
      on(`<div role=radiogroup aria-label=Mode>${toggle('radio')}</div>`),
      'I select "Alerts" from "Mode"',
      'the "Alerts" element is checked',
    ],
    ...['opacity: 0', 'display: none', 'position: absolute; left: -999px'].map((style) => [
      on(
        `<label><input type=checkbox style="${style}">I take <a href="/gone">the terms and conditions</a> too</label>`,
      ),
      'I check "I take the terms and conditions too"',
      'the "input" element is checked',
    ]),
    [
      on('<label><input type=checkbox onclick="say(1); return false">Alerts</label>'),
      { 'I check "Alerts"': 'was clicked, and is not checked' },
    ],
    [
      on('<label><input type=checkbox id=x>All</label><script>x.indeterminate = true</script>'),
      { 'the "All" element is not checked': 'is partly checked' },
    ],
    ...['slider', 'spinbutton'].map((role) => [
      slider(role),
      'I fill in "Volume" with "85"',
      filled('85', 'Volume'),
      { 'I fill in "Volume" with "12"': 'does not stop at "12"' },
    ]),

    [
      on(
        '<div style="border: 1px solid"><b>Ada</b> <b>Bob</b><input role=combobox aria-label=Name style="all: unset"></div>',
      ),
      filled('Ada, Bob'),
      { 'I clear "Name"': 'still holds "Ada Bob"' },
    ],

    // An input in a combobox, with the chips beside it
    [
      on(`<div role=combobox><div style="border: 1px solid"><b>Ada</b>
        <input aria-label=Name style="border: 0; background: white"></div></div>`),
      filled('Ada'),
      { 'I clear "Name"': 'still holds "Ada"' },
    ],
    [
      on('<div role=toolbar><b>Ada</b> <input role=combobox aria-label=Name></div>'),
      { [filled('')]: 'holds "Ada"' },
    ],
    [
      on(`<div role=combobox aria-label=Name aria-expanded=true aria-controls=list style="border: 1px solid">Ada</div>
        <ul id=list role=listbox aria-multiselectable=true><li role=option>Bob</ul>`),
      { 'I clear "Name"': 'still holds "Ada"' },
    ],
    // The field changes as its list opens, and is not empty for that
    ...[
      ['Ada, Bob', 'Ada', 'keeps the choice'],
      ['2 items', '1 item', 'still holds'],
      ['Eve + 2', 'Zoe + 1', 'still holds'],
    ].map(([before, after, problem]) => [
      on(`<div role=combobox aria-label=Name aria-controls=list style="border: 1px solid"
        onclick="this.innerText = '${after}'; document.all.list.hidden = false">${before}</div>
        <ul id=list role=listbox aria-multiselectable=true hidden><li role=option>Ada<li role=option>Bob</ul>`),
      { 'I clear "Name"': `${problem} "${after}"` },
    ]),
    // A chip that had no room takes the place of one that goes
    [
      on(`<div role=combobox aria-label=Name aria-expanded=true aria-controls=list style="border: 1px solid">
        <span style="background: silver"><b id=chip>Ada</b><button aria-label=Remove
          onclick="say(chip.innerText); chip.innerText === 'Ada' ? (chip.innerText = 'Eve') : this.parentNode.remove()">×</button></span>&nbsp;</div>
        <ul id=list role=listbox aria-multiselectable=true><li role=option>Bob</ul>`),
      'I clear "Name"',
      said('Ada Eve'),
    ],
    // A whole select that is called a listbox, with a bare icon on its chip
    ...[
      [filled('Ada'), 'I fill in "Name" with "Bob"', said('removed Bob'), { [filled('')]: 'holds "Bob"' }],
      ['I clear "Name"', said('removed')],
    ].map((steps) => [
      on(`<div id=box role=listbox aria-label=Name aria-expanded=false aria-multiselectable=true tabindex=0 style="border: 1px solid; width: 300px"
        onclick="list.hidden = false; this.ariaExpanded = true" onkeydown="list.hidden = true; this.ariaExpanded = false">
        <a style="background: silver">Ada<i class="delete icon" onclick="say('removed'); this.parentNode.remove()">×</i></a><i>▾</i>
        <div id=list hidden style="position: absolute"><div role=option aria-checked=false
          onclick="say('Bob'); this.ariaChecked = true; box.prepend('Bob')">Bob</div></div></div>`),
      ...steps,
    ]),
    // Options that are transparent checkboxes, in a list that does not say that it takes several
    [
      on(`<div id=box role=combobox aria-label=Name aria-expanded=true aria-controls=list style="border: 1px solid">Ada</div>
        <div id=list role=listbox onchange="say(event.target.id); box.innerText = [...this.querySelectorAll(':checked')].map(({ id }) => id).join(', ')">
        ${['Ada checked', 'Bob', 'Eve'].map((each) => `<p><input type=checkbox role=option style="opacity: 0; position: absolute" id=${each}><label for=${each}>${each.slice(0, 3)}</label>`).join('')}</div>`),
      'I select "Ada" from "Name"',
      'I fill in "Name" with "Bob, Eve"',
      said('Bob Eve Ada'),
    ],
    // A list whose marks do not tell what the field holds
    [
      on(`<div id=box role=combobox aria-label=Name aria-expanded=true aria-controls=list style="border: 1px solid">Ada</div>
        <ul id=list role=listbox aria-multiselectable=true><li role=option>Ada<li role=option onclick="box.append(', Bob')">Bob</ul>`),
      { 'I fill in "Name" with "Bob"': 'keeps the choice "Ada"' },
    ],
    // A choice that becomes the placeholder while the field has the focus
    ...['Ada', 'Search'].map((placeholder) => [
      on(
        `<input role=combobox aria-label=Name value=Ada onfocus="this.value = ''; this.placeholder = '${placeholder}'">`,
      ),
      placeholder === 'Ada' ? { 'I clear "Name"': 'still holds "Ada"' } : 'I clear "Name"',
    ]),
    [on('<div role=combobox aria-label=Name><div class="default text">Pick one</div></div>'), filled('')],
    // A field for tags that has no role
    [
      on(
        `<div style="border: 1px solid"><span style="background: silver">Ada<button>×</button></span><input aria-label=Name style="all: unset"></div>`,
      ),
      { [filled('')]: 'holds "Ada"' },
    ],
    // Chips that are the options of a listbox, in the field's box or in a layer under it
    [
      on(`<div style="border: 1px solid; display: flex"><div role=listbox><button role=option onclick="this.remove(); say('gone')">Ada
        <i class=dismissIcon style="display: inline-block; width: 9px; height: 9px; background: gray"></i></button></div>
        <input role=combobox aria-label=Name style="all: unset"></div>`),
      filled('Ada'),
      'I clear "Name"',
      said('gone'),
    ],
    [
      on(`<div style="position: relative"><div role=combobox aria-label=Name style="position: absolute; inset: 0; border: 1px solid"></div>
        <div role=listbox><span role=option style="background: silver">Ada</span></div></div>`),
      { [filled('')]: 'holds "Ada"' },
    ],
    // Chips below a select that goes on showing its prompt. A message there is none.
    ...[
      ['', '×', 'Ada'],
      ['role=alert', '×', ''],
      ['', 'Open', ''],
    ].map(([role, button, value]) => [
      on(`<div><button aria-haspopup=listbox aria-label=Name><span class=placeholder>Pick</span></button></div>
        <div ${role}><span style="background: silver">Ada<button>${button}</button></span></div>`),
      filled(value),
      { [filled(value ? '' : 'Ada')]: `holds "${value}"` },
    ]),
    // An editor for tags, beside the hidden input that the label names
    [
      on(`<style>[contenteditable]:empty::before { content: 'Add' }</style><label for=i>Name</label>
        <div style="border: 1px solid"><span><i role=button aria-label="remove tag">×</i>Ada</span><span contenteditable></span></div>
        <input id=i tabindex=-1 value=kept style="position: absolute; left: -9999em">`),
      filled('Ada'),
      'I fill in "Name" with "Bob"',
      filled('Ada Bob'),
      { [filled('Bob')]: 'holds "Ada Bob"' },
    ],
    [
      on('<div contenteditable role=combobox aria-label=Name style="border: 1px solid"><p>Ada</p></div>'),
      filled('Ada'),
      { [filled('')]: 'holds "Ada"' },
    ],
    // Choices that show only as marks in the list
    ...[`this.ariaChecked = false; say('gone')`, ''].map((onClick) => [
      on(`<input role=combobox aria-label=Name aria-expanded=false aria-controls=menu onclick="menu.hidden = false; this.ariaExpanded = true">
        <div id=menu role=menu hidden><p role=menuitemcheckbox aria-checked=true onclick="${onClick}">Ada<p role=menuitemcheckbox aria-checked=false>Bob</div>`),
      ...(onClick ? ['I clear "Name"', said('gone')] : [{ 'I clear "Name"': 'keeps the choice "Ada"' }]),
    ]),
    // A select that shows its choice in an input
    ...['Ada', ''].map((value) => [
      on(
        `<button aria-haspopup=listbox aria-label=Name><input readonly inert placeholder=Pick value="${value}"></button>`,
      ),
      filled(value),
      { [filled(value ? '' : 'Pick')]: `holds "${value}"` },
    ]),
    // Chips in a shadow root, in a listbox that has no box. A click on a chosen option would take it away.
    [
      on(`<div style="border: 1px solid; display: flex"><span id=host></span><input role=combobox aria-label=Name aria-controls=list oninput="document.all.list.hidden = false" style="all: unset"></div>
        <ul id=list role=listbox hidden><li role=option onclick="host.remove()">Ada</ul>
        <script>host.attachShadow({ mode: 'open' }).innerHTML = '<div role=listbox style="display: contents"><b role=option style="background: silver">Ada</b></div>'</script>`),
      'I select "Ada" from "Name"',
      filled('Ada'),
      { [filled('')]: 'holds "Ada"' },
    ],
    // A white input in a white box, under which the open list is as wide as it. Its chip is one button.
    [
      on(`<div style="border: 1px solid; display: flex"><button title="Remove Ada" onclick="this.remove(); say('gone')">Ada</button>
        <div style="position: relative"><input role=combobox aria-label=Name aria-controls=list style="border: 0">
        <div id=list role=listbox style="position: absolute; width: 100%; background: silver"><p role=option>Bob</div></div></div>`),
      filled('Ada'),
      'I clear "Name"',
      said('gone'),
    ],
    // A second click on the choice takes it away
    [
      on(`<button id=box role=combobox aria-label=Name aria-controls=list onclick="list.hidden = false">Ada</button>
        <ul id=list role=listbox hidden><li role=option onclick="list.hidden = true; box.innerText = 'Pick'">Ada</ul>`),
      { 'I select "Ada" from "Name"': 'did not take the choice' },
    ],
    // A field that is drawn anew for each choice that goes
    [
      on(`<div id=box style="border: 1px solid"></div><script>
        const draw = (names) => box.innerHTML = names.map((name) => '<b style="background: silver">' + name + '</b> ').join('') + '<input role=combobox aria-label=Name style="all: unset">';
        const names = ['Ada', 'Bob', 'Eve']; draw(names);
        box.onkeyup = () => { say(names.pop()); draw(names); };</script>`),
      'I clear "Name"',
      said('Eve Bob Ada'),
    ],
    // A page whose clock is faked
    [
      on(`<input aria-label=Name onkeydown="return this.value < 'A'">
        <script>setTimeout = requestAnimationFrame = performance.now = () => 0</script>`),
      'I click "Name"',
      'I fill in "Name" with "A"',
      { 'I enter text "da"': 'did not take the text' },
    ],
    // A label that only stands beside its checkbox, and one that draws a switch
    ...[
      `<div onclick="this.firstChild.checked = true"><input type=checkbox style="position: absolute; opacity: 0; z-index: -1"><label style="display: block; padding: 4px 30px">Terms</label></div>`,
      `<button id=s role=switch aria-checked=false onclick="this.ariaChecked = true" style="all: unset"></button><label for=s>Terms</label>`,
    ].map((html) => [on(html), 'I check "Terms"', { 'the "Terms" element is not checked': 'is checked' }]),
    // An option with a background is no chip
    ...['listbox', 'combobox aria-expanded=true aria-controls=list'].map((role) => [
      on(`<div role=${role} aria-label=Name style="border: 1px solid"><div id=list>
        <div role=option style="background: silver" onclick="say('taken'); this.ariaSelected = true">Ada</div></div></div>`),
      'I select "Ada" from "Name"',
      said('taken'),
    ]),
    // An option that gets a tick is still the one that was wanted
    [
      on(`<ul role=listbox aria-label=Name aria-multiselectable=true onclick="const on = event.target.ariaSelected !== 'true';
        event.target.ariaSelected = on; event.target.innerText = event.target.id + (on ? ' ✓' : ''); say(event.target.id)">
        <li role=option id=Ada aria-selected=true>Ada ✓<li role=option id=Bob aria-selected=false data-value=Bob>Bob</ul>`),
      'I fill in "Name" with "Bob"',
      said('Bob Ada'),
    ],
    [
      on('<input role=combobox inputmode=none aria-label=Name>'),
      { 'I fill in "Name" with "Bob"': 'has no choice "Bob"' },
    ],
    // A list that marks the typed text
    ...[
      ['<mark>Java</mark>Script', false],
      ['Old <mark>Java</mark>', false],
      ['<mark>Java</mark>++', false],
      ['<mark>Java</mark> (new)', true],
      ['<mark>Java</mark> <small>island</small>', true],
    ].map(([option, isIt]) => [
      on(`<input role=combobox aria-label=Name aria-controls=list oninput="document.all.list.hidden = false">
        <ul id=list role=listbox hidden><li role=option onclick="say('taken'); list.hidden = true">${option}</ul>`),
      ...(isIt
        ? ['I select "Java" from "Name"', said('taken')]
        : [{ 'I select "Java" from "Name"': 'has no choice "Java"' }]),
    ]),
    // A hidden select, and after it a box whose middle is a chip's button, with a list that fades away
    [
      on(`<label for=s>Tags</label><select id=s multiple style="opacity: 0; position: fixed; width: 1px; height: 1px">
        <option value=1>Red<option value=2>Blue</select>
        <div id=box role=combobox aria-controls=list aria-expanded=false style="border: 1px solid; width: 200px"
          onclick="list.style.opacity = 1; this.ariaExpanded = true"><b style="position: absolute; pointer-events: none">Green</b><button style="margin: 0 70px; width: 60px" onclick="say('removed')">×</button></div>
        <ul id=list role=listbox aria-multiselectable=true style="opacity: 0; transition: opacity .15s" onclick="
          say(event.target.innerText); event.target.ariaSelected = true; box.firstChild.append(event.target.innerText); list.style.opacity = 0; box.ariaExpanded = false">
          <li role=option aria-selected=false>Red<li role=option aria-selected=false>Blue</ul>`),
      'I select "Red, 2" from "Tags"',
      said('Red Blue'),
    ],
    // A date in parts, whose label names the input that is kept for the form
    [
      on(
        `<label for=d>Name</label><div role=group>${['12', '31', '9999']
          .map(
            (most) =>
              `<span role=spinbutton contenteditable aria-valuemax=${most} aria-valuenow=1 data-placeholder onkeydown="return false">--</span>`,
          )
          .join(
            '/',
          )}<input id=d type=date tabindex=-1 style="position: fixed; opacity: 0; pointer-events: none"></div>`,
      ),
      filled(''),
      { 'I fill in "Name" with "2027-03-04"': 'it shows "--/--/--"' },
    ],

    // Files
    [
      on('<div hidden><label>Choose <input type=file></label></div>'),
      { 'I upload "note.txt" to "Choose"': 'is hidden' },
    ],
    [
      on(
        `<button onclick="Object.assign(document.createElement('input'), { type: 'file', onchange() { this.files[0].text().then(say) } }).click()">Choose</button>`,
      ),
      'I upload "note.txt" to "Choose"',
      said('hello'),
    ],
    [
      on(`<label>Choose <input type=file hidden onchange="say(this.files[0].name)"></label>`),
      'I upload "note.txt" to "Choose"',
      said('note.txt'),
    ],
    [
      on(`<button onclick="x.click()">Choose</button><label for=x style="position: absolute; clip: rect(0 0 0 0)">Choose</label>
        <input id=x type=file hidden onchange="say(this.files[0].name)">`),
      'I upload "note.txt" to "Choose"',
      said('note.txt'),
    ],
    [on('<button>Choose</button>'), { 'I upload "note.txt" to "Choose"': 'opened no file chooser' }],
    [field(), { 'I upload "note.txt" to "Name"': 'takes no file' }],
  ],
  { waitTimeout: '1s', files: { 'data/note.txt': 'hello' } },
);
