// Fields as whole applications draw them, such as Streamlit, Gitea, Django's admin, JupyterLab, Panel and NiceGUI.
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();
const stops = (texts) =>
  on(`<input id=x type=range aria-label=Level value=0 max=${texts.length - 1}>
    <script>(x.oninput = () => x.setAttribute('aria-valuetext', ${JSON.stringify(texts)}[x.value]))()</script>`);
/** Its list has no roles, marks a choice by a class, and never says that it has closed. */
const sidebar = (title) =>
  on(`<aside><div><div id=menu role=combobox tabindex=0 aria-controls=list aria-expanded=false>${title}
    <div id=list role=listbox hidden style="position: absolute; background: white"><div class="item checked">bug</div><div class=item>docs</div></div>
    </div><div id=chosen><a>bug</a></div></div><hr><div><b>Milestone</b><p>Spring</div></aside>
    <script>
      menu.onclick = ({ target }) => {
        [list.hidden, menu.ariaExpanded] = [false, true];
        if (target.matches('.item')) target.classList.toggle('checked');
      };
      menu.onkeydown = () => {
        list.hidden = true;
        chosen.innerHTML = [...list.querySelectorAll('.checked')].map((each) => '<a>' + each.textContent + '</a>').join(' ');
      };
    </script>`);
const SIDEBAR = sidebar('<b>Labels</b>');
/** As Select2 3 draws a multiple select. */
const TAGS =
  on(`<label for=tags>Tags</label><div><ul style="border: 1px solid; display: flex; list-style: none">
    <li style="border: 1px solid"><div>java</div><a class=choice-close></a>
    <li><label for=search style="position: absolute; left: -999px">Tags</label><input id=search style="border: 0"></ul></div>
  <select id=tags multiple hidden><option selected>java<option>go</select>`);

run([
  [TAGS, 'I select "go" from "Tags"', { 'the "Tags" field is filled with "go"': 'holds "java, go"' }],
  [TAGS, { 'the "textbox=Tags" field is filled with ""': 'holds "java"' }],
  [
    on(
      `<div><p id=name>Smoothing</p><div aria-labelledby=name style="height: 9px; background: gray"></div><input type=number aria-labelledby=name value=0.6></div>`,
    ),
    { 'I should not see "0.6" in the "Smoothing"': 'It is the value of' },
  ],
  [
    on(
      `<input aria-label=Born oninput="if (this.value.length === 1) this.value = '000' + this.value + '-01-01'">`,
    ),
    { 'I fill in "Born" with "2001-02-03"': 'holds "0002-01-01001-02-03"' },
  ],
  ...[
    '<div><label>Title</label><div tabindex=0>Draft</div></div>',
    '<div><label>Title</label></div><label>Layout</label>',
    '<div><label>Title</label></div><label><input type=checkbox>All</label>',
  ].map((start) => [
    on(
      `<div>${start}<label><input type=radio name=a>List</label><label><input type=radio name=a>Grid</label></div>`,
    ),
    { 'I fill in "Title" with "Grid"': 'No field matches' },
  ]),
  [
    on(`<label for=x>Tags</label><div style="border: 1px solid; display: flex"><span style="background: silver">Red<a role=button class=delete></a></span>
      <div><div><input id=x style="border: 0"></div><div style="position: absolute" hidden>Blue</div></div></div>`),
    'the "Tags" element should contain "Red"',
    { 'the "Tags" field is filled with ""': 'holds "Red"' },
  ],
  [
    on(`<style>input { border: 0; width: 30px; box-shadow: 0 0 0 2px transparent, 0 0 red }</style>
      <div><label>Alarm</label><div style="border: 1px solid"><input aria-label=hours>:<input aria-label=minutes></div></div>`),
    'I fill in "Alarm" with "10:30"',
    { 'the "minutes" field is filled with ""': 'holds "30"' },
  ],
  [
    on(
      '<div><div><label>Body</label></div><div><button role=switch>Markdown</button><div contenteditable>Hi</div></div></div>',
    ),
    'I fill in "Body" with "Bye"',
    { 'the "Body" field is filled with "Hi"': 'holds "Bye"' },
  ],
  [
    on(
      '<label for=x>Terms</label><textarea id=x hidden></textarea><div><div role=textbox contenteditable=false>Fixed</div></div>',
    ),
    'the "Terms" field is filled with "Fixed"',
    { 'I fill in "Terms" with "Other"': 'is read-only' },
  ],
  [
    on('<button aria-haspopup=listbox style="cursor: not-allowed">Sort</button>'),
    { 'the "Sort" element is enabled': 'is disabled' },
  ],
  [on('<a style="cursor: not-allowed"><span>Social</span></a>'), { 'I click "Social"': 'is disabled' }],
  [
    on('<input type=range aria-label=Age value=25 onkeyup="log.dataset.said = this.value">'),
    ...['30', '0', '1', '100'].flatMap((age) => [`I fill in "Age" with "${age}"`, said(age)]),
  ],
  [
    stops(['low', 'mid', 'high']),
    'I fill in "Level" with "high"',
    'the "Level" field is filled with "high"',
    { 'the "Level" element should not contain "high"': 'holds "high"' },
  ],
  [stops(['low', 'high']), { 'I fill in "Level" with "top"': 'does not stop at "top"' }],
  [
    stops(['0', '2', '4']),
    'I fill in "Level" with "2"',
    'the "Level" field is filled with "2"',
    { 'the "Level" field is filled with "1"': 'holds "2"' },
  ],
  [
    SIDEBAR,
    'I select "docs" from "Labels"',
    'I select "bug" from "Labels"',
    'the "Labels" field is filled with "bug, docs"',
    'I should not see "Spring" in the "Labels"',
    { 'the "Labels" element should not contain "bug"': 'contains "bug"' },
  ],
  [
    on(
      '<style>.bk-disabled { color: gray }</style><div role=switch aria-checked=false class=bk-disabled>Locked</div>',
    ),
    'the "Locked" element is disabled',
    { 'I click "Locked"': 'is disabled' },
  ],
  [
    on(`<div>Volume</div><div id=x role=slider aria-valuenow=1 onkeydown="x.ariaValueNow++"><div tabindex=0>o</div></div>
      <div>Plan</div><div role=radiogroup><label><input type=radio name=plan onchange="say('pro')">Pro</label></div>
      <div><div>Size: <b>5</b></div><input></div>`),
    'I fill in "Volume" with "3"',
    'I fill in "Size" with "7"',
    'I select "Pro" from "Plan"',
    said('pro'),
    { 'the "Volume" field is filled with "1"': 'holds "3"' },
  ],
  [
    on(`<div id=x role=slider tabindex=0 aria-label=Late aria-valuenow=5
      onkeydown="const by = event.key === 'ArrowUp' ? 1 : -1; x.queue = Promise.resolve(x.queue).then(() => new Promise((done) => setTimeout(done, 40))).then(() => (x.ariaValueNow -= -by))">o</div>`),
    'I fill in "Late" with "12"',
    'the "Late" field is filled with "12" for 0.3 seconds',
  ],
  [
    on(`<input id=x type=range aria-label=Storage max=30 value=10>
      <script>(x.oninput = () => ([x.ariaValueNow, x.ariaValueText] = [2 ** x.value, 2 ** x.value + ' B']))()</script>`),
    'I fill in "Storage" with "16"',
    'the "Storage" field is filled with "16 B"',
    { 'the "Storage" field is filled with "4"': 'holds "16 B"' },
  ],
  ...['Score', '#box'].map((name) => [
    on(
      '<div id=box><legend>Score</legend><span><label><input type=radio disabled>1 Star</label></span></div>',
    ),
    { [`the "${name}" element is enabled`]: 'is disabled' },
  ]),
  [
    on(`<div draggable=true style="position: fixed; left: 0; top: 0; width: 100px; height: 40px" id=card
      onpointerdown="say(event.clientX === 50 && event.clientY === 20 ? 'centre' : 'beside')"></div><p style="margin: 90px">Done`),
    'I drag "#card" onto "Done"',
    said('beside'),
  ],
  [sidebar('Labels'), { 'the "Labels" element should not contain "bug"': 'is only a title' }],
  ...[
    '<select multiple aria-label=Tags><option>Sale</select>',
    '<div role=listbox aria-label=Tags><div role=option>Sale</div></div>',
  ].flatMap((list) => [
    [
      on(list),
      'the "Tags" element should not contain "Eco"',
      { 'the "Tags" element should not contain "Sale"': 'lists "Sale"' },
    ],
    [on(list), { 'the "Tags" element should contain "Sale"': 'is not chosen' }],
  ]),
  [
    on(`<div role=combobox tabindex=0><span>Label</span><div role=listbox><input placeholder=Label>
      <div role=option onclick="say('filter')">bug</div></div></div><p>bug`),
    'I click "bug" in the "Label"',
    said('filter'),
  ],
  [
    on('<table><tr><th><span>2</span><div>Price</div><tr class=row><td>1<tr class=row><td>2</table>'),
    '"Price" value on the ".row" list is sorted in "ascending" order',
  ],
  [
    on(
      '<div><h3>Font size</h3><div><input oninput="log.dataset.said = this.value"></div></div><div><h3>Chat</h3><input placeholder=Search></div>',
    ),
    'I fill in "Font size" with "13"',
    said('13'),
    { 'I fill in "Chat" with "Hi"': 'No field matches' },
  ],
  [
    on('<div role=tablist><span role=tab>a.csv</span></div><ul><li>a.csv<li>docs</ul>'),
    'I drag "tab=a.csv" onto "docs"',
    { 'I drag "a.csv" onto "docs"': '2 elements match' },
  ],
  [
    on(`<div role=combobox aria-label=Stops tabindex=0 aria-controls=list onclick="list.hidden = false">Filter</div>
      <ul id=list role=menu hidden onchange="say(event.target.value)"><li role=menuitem><label><input type=checkbox value=Lima checked>Lima</label>
      <li role=menuitem><label style="display: block"><input type=checkbox value=Oslo>Oslo</label></ul>`),
    'I select "Lima" from "Stops"',
    'I select "Oslo" from "Stops"',
    said('Oslo'),
  ],
  [
    on(`<div style="border: 1px solid; width: 200px"><input id=x role=combobox aria-label=City value=Oslo style="border: 0; width: 150px">
      <b part=clear-button onclick="x.value = ''; say('cleared')">×</b></div>`),
    'I clear "City"',
    said('cleared'),
  ],
  [
    on(
      `<input role=combobox aria-label=Day oninput="ariaExpanded = true; document.body.style.pointerEvents = 'none'"><button>Save</button>`,
    ),
    'I fill in "Day" with "3"',
    { 'I click "Save"': 'takes no clicks while combobox "Day" is open' },
  ],
  [
    on(`<div style="border: 1px solid; display: flex"><div style="order: 1"><input aria-label=Topics style="border: 0"></div>
      <span style="background: silver">Apple<svg width=9 height=9></svg></span><span>+<!---->2</span></div>`),
    'the "Topics" element should contain "Apple"',
    { 'the "Topics" field is filled with ""': 'holds "Apple +2"' },
  ],
  ...[
    [2, 'Apple, Fig'],
    [3, '3 selected of 6'],
  ].map(([count, value]) => [
    on(`<div><label for=x>Basket</label><div><button aria-haspopup=listbox><input id=x inert readonly placeholder="${count} selected of 6"></button>
      <div role=listbox><div role=option><input type=checkbox checked>Apple</div><div role=option><input type=checkbox checked>Fig</div></div></div></div>`),
    `the "Basket" field is filled with "${value}"`,
    { 'I should not see "Fig" in the "Basket"': 'is still' },
  ]),
  [
    on(`<div><input aria-label=Run role=combobox><div role=listbox><div role=option aria-selected=true>Save</div></div></div>
      <div><input aria-label=Moons aria-haspopup=listbox><div role=listbox><div role=option aria-checked=true>Io</div></div></div>`),
    'the "Run" field is filled with ""',
    { 'the "Moons" field is filled with ""': 'holds "Io"' },
  ],
  [
    on('<button aria-haspopup=listbox aria-label=Many>multiple</button>'),
    { 'the "Many" element should not contain "Mango"': 'leaves some of its choices out' },
  ],
  [
    on(`<label id=a>Labels</label><button id=x aria-haspopup=true aria-expanded=false aria-labelledby=a onclick="list.hidden = false; ariaExpanded = true">Fig</button>
      <div id=list hidden style="position: absolute" onclick="hidden = true; x.ariaExpanded = false"><button onclick="x.textContent = 'None'">Clear all</button>
      <div role=listbox><div role=option onclick="x.textContent = 'Plum'">Plum</div></div></div>`),
    'I select "Plum" from "Labels"',
    'I clear "Labels"',
    'the "Labels" field is filled with "None"',
  ],
  [
    on(`<span id=a>Alerts</span><button class=switch aria-labelledby=a aria-pressed=false onclick="ariaPressed = true">|</button>
      <div><div><label>Backups</label></div><label><input type=checkbox onchange="say(checked)"></label></div>`),
    'I check "Alerts"',
    'I check "Backups"',
    said('true'),
    { 'I uncheck "Alerts"': 'still checked' },
  ],
  [
    on(`<div><div><label>Contract</label></div><div>Drop here<input type=file hidden onchange="say(files[0].name)"></div></div>
      <div><label>Note</label><input><input type=file hidden></div>`),
    'I upload "features/a.feature" to "Contract"',
    said('a.feature'),
    { 'I upload "features/a.feature" to "Note"': 'takes no file' },
  ],
  ...['', 'role=combobox'].map((role) => [
    on(`<div style="border: 1px solid; width: 120px">${[...'ABCDEFGH'].map((letter) => `<div><div style="background: silver; display: inline-block"><span>Tag ${letter}</span><span><button onclick="closest('div').remove()">×</button></span></div></div>`).join('')}
      <div><div></div><input ${role} aria-label=Tags size=4 style="border: 0"></div></div>`),
    'the "Tags" element should contain "Tag H"',
    { 'the "Tags" field is filled with ""': 'holds "Tag A' },
  ]),
  [
    on(`<div style="border: 1px solid"><h3>Lunch</h3><div style="background: silver; display: inline-block">Hello<button>×</button></div>
      <div><p></p><input aria-label=Say style="border: 0"></div></div>`),
    'the "Say" field is filled with ""',
  ],
  [
    on(`<label for=x>Plain</label><div style="border: 1px solid"><div>Green</div><div tabindex=0><input id=x aria-hidden=true tabindex=-1 style="opacity: 0; width: 0"></div></div>
      <div style="border: 1px solid"><input role=combobox aria-label=Topics style="border: 0"><span style="color: gray">Select...</span></div>`),
    'the "Topics" field is filled with ""',
    { 'the "Plain" field is filled with ""': 'holds "Green"' },
  ],
  [
    on(`<div><span><label for=gone>Name</label></span><div><input aria-label=Text value=Ada></div>
      <span><label>Size</label></span><div><label><input type=radio name=a>Small</label><label><input type=radio name=a onchange="say('large')">Large</label></div>
      <span><label>Town</label></span><div><label>City <input></label></div></div>`),
    'I select "Large" from "Size"',
    said('large'),
    'I should not see "Small" in the "Name"',
    { 'I should not see "Ada" in the "Name"': 'It is the value of' },
  ],
  [
    on(
      '<label id=a for=x>Start</label><input id=x value=May><div hidden><select aria-labelledby=a><option>June</select></div>',
    ),
    'the "Start" field is filled with "May"',
  ],
  ...[
    [
      'border: 1px solid',
      '<span style="background: silver"><span>Fig</span><span>×</span></span>',
      'border: 0',
    ],
    ['border: 1px solid', '<p><button title="Remove Fig from the list">Fig</button></p>', 'border: 0'],
    ['', '<span style="background: silver">Fig<button class=remove></button></span>', ''],
  ].map(([box, chip, input]) => [
    on(
      `<label for=x>Fruits</label><div style="${box}">${chip}<span><input id=x style="${input}"></span></div>`,
    ),
    { 'the "Fruits" field is filled with ""': 'holds "Fig"' },
  ]),
  [
    on(
      `<label for=x>Phone</label><div style="border: 1px solid"><button>+57<svg width=9 height=9></svg></button><span style="background: silver">(0)</span><input id=x style="border: 0"></div>`,
    ),
    'the "Phone" field is filled with ""',
  ],
  [
    on('<div><div><input></div><label>Name</label><div><input></div><label>Town</label></div>'),
    { 'I fill in "Name" with "Ada"': 'No field matches' },
  ],
  [
    on(
      '<div style="border: 1px solid"><span style="color: gray">Pick up</span><input role=combobox aria-label=Way disabled style="border: 0; background: none"></div>',
    ),
    { 'the "Way" field is filled with ""': 'holds "Pick up"' },
  ],
]);
