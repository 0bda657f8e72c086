// Markup that wikis, blogs and admin pages have kept for years.
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();

const UNSEEN = 'style="position: absolute; clip: rect(0 0 0 0)"';
const NAMESPACES = on(
  `<nav aria-labelledby=n><h3 id=n ${UNSEEN}>Spaces</h3><a href=#>Page</a></nav>
  <div><label for=f>Spaces</label><select id=f disabled><option>Talk</select></div>`,
);
const TOOLS = on(
  `<nav aria-label=Tools><a href=#>Upload</a></nav><main><h2>Tools</h2><p>Hammers</p><h2>Food</h2><p>Pears</p></main>`,
);
const column = (html) => `<fieldset style="float: left; border: 0">${html}</fieldset>`;
const QUICK_EDIT = on(
  column('<legend>Quick</legend>Title') + column('Pings') + column('<legend>Bulk</legend>Tags'),
);
const post = (title, date) =>
  `<tr><td><div><a href=#>${title}</a></div><div><a href=#>Edit</a> | <a href=#>Trash</a></div><td>${date}`;
const POSTS = on(
  `<table><thead><tr><th>Title<th>Date<tbody>${post('Cup final', 'Last Modified<br>2026/04/10')}${post('Plan — Draft', 'Published<br>2026/03/10')}</table>`,
);
const lacksPost = (title) =>
  `the element "tbody tr" should not have an item with values:\n| Title | ${title} |`;
const sorted = (order) => `"Date" value on the "tbody tr" list is sorted in "${order}" order`;
const ANSWERS = on(
  `<div><label><input type=radio name=a checked>Plain</label></div>
  <div><input type=radio name=a id=c><label for=c>Custom</label> <input value=Y-m-d></div>`,
);
const MENU_ITEM = on(
  `<div style="cursor: move" onclick="say('item')"><label><input type=checkbox disabled hidden><span>Gamma</span></label></div>`,
);
const FLAT = on('<form>Name: <input id=a><br>City: <input id=b value=Rome disabled><br></form>');
const card = (kind, title, html) =>
  `<div class="${kind} box" style="border: 1px solid"><h3 class="icon ${kind}">${title}</h3>${html}</div>`;
const CARDS = on(
  `<div>${card('members', 'Members', '<p>Ana<p>Bob<p>Cy</p>') + card('projects', 'Projects', 'Blog')}</div>`,
);
const attribute = (name, value) =>
  `<div class="${name} attribute"><b class=label>${name}:</b> <span class=value>${value}</span></div>`;
const titled = (title, html = '') =>
  `<hr><div><a href=# style="float: right">Add</a><p><b>${title}</b></p>${html}</div>`;
const ISSUE = on(
  `<div style="background: #ffd"><h3>Login fails</h3><div>${attribute('Priority', 'Low') + attribute('Assignee', 'Ana')}</div>
  ${titled('Description', '<p>It hangs</p>') + titled('Subtasks') + titled('Related')}</div>`,
);
const placed = (texts) =>
  `<td><div style="position: relative; width: 200px; height: 90px">${texts.map((text, index) => `<div style="position: absolute; top: ${20 * index}px">${text}</div>`).join('')}</div>`;
const CHART = on(`<table><tr>${placed(['Login', 'Search']) + placed(['Begun', 'New'])}</table>`);
const CSS_TITLE = on(
  '<style>.op::before { content: "Operators"; display: block }</style><div class=op>ana</div><div>bob</div>',
);
const NOTES = on(
  '<fieldset><legend>Notes</legend><textarea>Hello</textarea><label><input type=checkbox>Private</label></fieldset>',
);
const FOLDERS = on(
  '<ul><li class=selected><a href=#>Inbox</a><li><a href=#>Sent</a></ul><main>Server down, 2 hours ago</main>',
);
const MATRIX = on(
  `<table><thead><tr><td><td>New<td>Done<tbody><tr><td>New<td>a<td><input type=checkbox checked><tr><td>Done<td>b<td><input type=checkbox></table>`,
);
const tile = (figure, text) =>
  `<div style="background: #cde; margin: 4px"><h3>${figure}</h3><p>${text}</p></div>`;
const TILES = `<div style="display: flex">${tile(150, 'Orders') + tile(65, 'Visitors')}</div>`;
const OVER_CARDS = on(`<h5>Small</h5>${TILES}<h5>Large</h5><div>${tile(9, 'Users')}</div>`);
const party = (role, name, phone) =>
  `<div class=col>${role}<address><strong>${name}</strong><br>${'Street<br>'.repeat(6)}${phone}</address></div>`;
const INVOICE = on(
  `<div style="display: flex; gap: 40px; background: #eee">${party('From', 'Ada', 111) + party('To', 'Ben', 222)}
  <div class=col><b>Invoice 7</b><br><b>Order:</b> 4F3<br><b>Account:</b> 968</div></div>`,
);
const GROUPS = on(
  `<table><thead><tr><th colspan=3>Overview<th>Rate<tr><th>Name<th>Type<th>State<th>In<tbody><tr><td>orders<td>classic<td>idle<td>5</table>`,
);
const drawnBox = (id) =>
  `<div style="display: inline-block; position: relative; width: 20px; height: 20px; background: green"><input id=${id} type=checkbox style="position: absolute; opacity: 0"><ins style="position: absolute; inset: 0; opacity: 0" onclick="previousSibling.click()"></ins></div>`;
const member = (name, day) => `<li><a href=#>${name}</a><div>${day}</div>`;
const HEADERS = on(
  '<table><tr><th valign=top><label>Headers:</label><td><div><input> = <input></div><div><input value=h2> = <input></div></table>',
);
const twoOf = (entry) => on(entry('Ada', '5 EUR') + entry('Ben', '7 EUR'));
const ENTRIES = [
  twoOf(
    (name, sum) =>
      `<div style="display: flex; gap: 9px"><b>${name}</b><i>paid</i><b>${sum}</b><i>due</i></div>`,
  ),
  twoOf(
    (name, sum) =>
      `<div style="display: flex"><div>${name}<p>Rome</p></div><div>${sum}<p>due</p></div></div>`,
  ),
  twoOf(
    (name, sum) =>
      `<div style="border: 1px solid">New<p><b>${name}</b><p><b>${sum}</b><p><b>In stock</b></div>`,
  ),
];

run([
  ...ENTRIES.flatMap((page) => [
    [page, { 'I should not see "5 EUR" in the "Ada"': /still|not clear/ }],
    [page, { 'I should not see "5 EUR" in the "Ada" row': /still|not clear/ }],
  ]),
  [
    on('<table dir=rtl border><tr><td>From:<td>Ada<td>To:<td>Ben</table>'),
    { 'I should not see "Ben" in the "To:"': /still|not clear/ },
  ],
  [
    on('<p><label for=a>Login</label> <input id=a> <input type=password value=secret></p>'),
    'the "Login" element should not contain "secret"',
  ],
  [
    on(`<div style="display: flex">${tile(150, 'Orders') + tile(65, 'Visitors') + tile(9, 'Users')}</div>`),
    'I should see "65" in the "Visitors" row',
    { 'I should see "150" in the "Visitors" row': 'is not in' },
  ],
  [
    OVER_CARDS,
    'I should see "Visitors" in the "Small"',
    'I should not see "Users" in the "Small"',
    { 'I should not see "Visitors" in the "Small"': 'still' },
  ],
  [
    on(`<div>${TILES}<div><h4>Activity</h4><p>Posts</p></div></div>`),
    'I should see "Posts" in the "Activity"',
    { 'I should see "150" in the "Activity"': 'is not in' },
  ],
  [INVOICE, 'I should see "Ada" in the "From"', { 'I should see "Ben" in the "From"': 'is not in' }],
  [INVOICE, 'I should see "222" in the "Ben"', { 'I should see "968" in the "Ben"': 'is not in' }],
  [
    INVOICE,
    'I should see "4F3" in the "Order:" row',
    { 'I should see "968" in the "Order:" row': 'is not in' },
  ],
  [INVOICE, { 'I should not see "4F3" in the "Invoice 7"': /still|not clear/ }],
  [
    GROUPS,
    'I should see "idle" in the "Overview" in the "orders" row',
    'I should not see "5" in the "Overview" in the "orders" row',
    {
      'the element "tbody tr" should not have an item with values:\n| Overview | idle |': 'has such an item',
    },
  ],
  [
    on(
      '<div><label for=a>Name</label><input id=a><div style="background: #ce5454; color: white">Too short</div></div>',
    ),
    { 'the "Name" element should not contain "short"': 'shows an error' },
  ],
  [
    on('<p><label for=a>Email</label> <input id=a><p><label for=a>Confirm</label> <input id=b>'),
    'I fill in "Confirm" with "x"',
    'the "#b" field is filled with "x"',
    'the "Email" field is filled with ""',
  ],
  [
    on(`${drawnBox('a')} Skiing<br>${drawnBox('b')} Running`),
    'I check "Running"',
    'the "Skiing" element is not checked',
  ],
  [
    on(`<ul>${member('Norman', 'Yesterday') + member('Jane', 'Today')}</ul>`),
    'I should see "Today" in the "Jane"',
    { 'the "Norman" element should not contain "Yesterday"': 'is only a title' },
  ],
  [HEADERS, { 'the "Headers:" field is filled with ""': '4 elements match' }],
  [HEADERS, { 'the "Headers:" element should not contain "h2"': 'shows "h2"' }],
  [
    on(
      '<div style="display: flex"><div style="background: #eee; height: 200px"><b>Following</b></div><div><input><br><input></div></div>',
    ),
    { 'I fill in "Following" with "a"': 'No field matches' },
  ],
  [
    on('<div id=top><b>Shop</b></div><div id=main style="height: 400px"><h2>Bug 1</h2><p>Open</p></div>'),
    { 'I should see "Open" in the "Bug 1" row': 'nothing to look in' },
  ],
  [
    on(`<table border><tr><td>Saw<td>Blue<td>9</table>
    <div style="border: 1px solid"><p>Plan</p><mark>Soon</mark> <mark>Urgent</mark></div>
    <p>By <a href=# class="user active">Ana</a></p>`),
    'I should see "Saw" in the "Blue"',
    'I should see "Plan" in the "Urgent"',
    'the "Ana" element should not contain "Plan"',
  ],
  [CARDS, 'I should see "Cy" in the "Members"', { 'I should see "Blog" in the "Members"': 'is not in' }],
  [
    ISSUE,
    'I should see "Ana" in the "Assignee:" row',
    'I should see "hangs" in the "Description"',
    'I should not see "Low" in the "Assignee:"',
    'I should not see "hangs" in the "Subtasks"',
    { 'I should see "Ana" in the "Description"': 'is not in' },
  ],
  [
    CHART,
    'I should see "New" in the "Search" row',
    { 'I should see "Begun" in the "Search" row': 'is not in' },
  ],
  [
    CSS_TITLE,
    'I should see "ana" in the "Operators"',
    'I should not see "bob" in the "Operators"',
    { 'the "Operators" element is not visible': 'still visible' },
  ],
  [NOTES, 'I fill in "Notes" with "Hi"', { 'the "Notes" element should not contain "Hi"': 'shows "Hi"' }],
  [
    on('<table><tr><td>city<td><select><option></select><td><input value=Oslo></table>'),
    { 'the "city" element should not contain "Oslo"': 'shows "Oslo"' },
  ],
  [
    on('<table><tr><td>city<td>text<td><input><td><input value=Oslo></table>'),
    { 'the "city" element should not contain "Oslo"': 'is only a title' },
  ],
  [
    on(
      '<a href=#>Files</a><p style="border: 1px solid"><label>Files</label> <input value=a.pdf readonly> <input></p>',
    ),
    { 'the "Files" element should not contain "a.pdf"': 'is only a title' },
  ],
  [on('<b>Billing</b><p>Visa</p>'), { 'the "Billing" element should not contain "Visa"': 'is only a title' }],
  [
    FOLDERS,
    'the "Inbox" element should not contain "2"',
    'the "Sent" element should not contain "Server"',
    { 'the "Inbox" element should not contain "Server"': 'is only a title' },
  ],
  [
    on('<table><tr class=selected><td>Display<tr><td>Mail</table><main>Time zone 2</main>'),
    'I should not see "2" in the "Display"',
    'I should not see "Time" in the "Mail"',
    { 'I should not see "Time" in the "Display"': 'not clear' },
  ],
  [
    MATRIX,
    'I should see "b" in the "New" in the "Done" row',
    { 'I should see "a" in the "New" in the "Done" row': 'is not in' },
  ],
  [
    on('<dl><dt>Bug 3<dd>Slow<dt>Bug 4<dd>Broken</dl>'),
    'I should see "Slow" in the "Bug 3" row',
    { 'I should see "Broken" in the "Bug 3" row': 'is not in' },
  ],
  [
    on(`<label for=a>Password <a href=# style="float: right">Lost it</a></label><input id=a>
    <button title="Attach a file">Attach</button><button onclick="say('file')">Attach a file</button>`),
    'I fill in "Password" with "a"',
    'I click "Attach a file"',
    said('file'),
  ],
  [
    on(`<label for=a>To</label><textarea id=a role=combobox tabindex=-1 style="position: absolute; left: -5000px">bob,</textarea>
    <div style="border: 1px solid"><span style="background: #cde">bob <button>×</button></span><input role=combobox style="border: 0"></div>`),
    'the "To" field is filled with "bob"',
  ],
  [NAMESPACES, 'the "Spaces" element is disabled', { 'I should not see "Talk" in the "Spaces"': 'still' }],
  [NAMESPACES, { 'I should see "Page" in the "Spaces"': 'is not in' }],
  [
    TOOLS,
    'I should see "Upload" in the "Tools"',
    'I should not see "Pears" in the "Tools"',
    { 'I should not see "Hammers" in the "Tools"': 'not clear which part' },
  ],
  [
    QUICK_EDIT,
    'I should not see "Tags" in the "Quick"',
    { 'I should not see "Pings" in the "Quick"': 'not clear' },
  ],
  [
    on('<ul style="display: flex"><li><b>Files</b><li><a href=#>Upload</a></ul><p>logo.svg</p>'),
    { 'I should not see "logo.svg" in the "Files"': 'not clear' },
  ],
  [
    on('<fieldset><legend>Move</legend><p>Who may move it</p><input disabled></fieldset>'),
    { 'the "Move" element is enabled': 'is disabled' },
  ],
  [
    on(
      '<label for=f>Pages</label><div aria-disabled=true style="border: 1px solid; height: 20px"><input id=f disabled hidden></div>',
    ),
    'the "Pages" element is disabled',
  ],
  [POSTS, lacksPost('Cup'), lacksPost('Edit'), { [lacksPost('Cup final')]: 'has such an item' }],
  [POSTS, { [lacksPost('Plan')]: 'has such an item' }],
  [POSTS, sorted('descending'), { [sorted('ascending')]: 'is not in ascending order' }],
  [
    ANSWERS,
    'the "Custom" field is filled with "false"',
    { 'the "Custom" field is filled with ""': 'the field beside it holds "Y-m-d"' },
  ],
  [ANSWERS, { 'the "Custom" element should not contain "Y-m"': 'shows "Y-m-d"' }],
  [ANSWERS, { 'I fill in "Custom" with "d/m"': 'It is a radio button' }],
  [MENU_ITEM, 'I click "Gamma"', said('item'), { 'the "Gamma" element is disabled': /is (enabled|hidden)/ }],
  [
    on('<label><input type=checkbox aria-checked=mixed>Text</label>'),
    { 'the "Text" element is not checked': 'partly checked' },
  ],
  [
    on(`<label><input type=radio id=a>Mono (<a href=#>Preview</a>)</label>
    <label role=radio aria-checked=true><input type=radio role=presentation checked><span>Partial<label>Some pages</label></span></label>`),
    'I check "Mono"',
    'the "#a" element is checked',
    'the "Partial" element is checked',
  ],
  [
    on('<div role=group aria-label=Expiry><select id=a><option>Other<option>Week</select><input></div>'),
    'I select "Week" from "Expiry"',
    'the "#a" field is filled with "Week"',
  ],
  [
    FLAT,
    'I fill in "Name" with "Ada"',
    'the "#a" field is filled with "Ada"',
    { 'the "City:" element should not contain "Rome"': 'Rome' },
  ],
  [FLAT, { 'the "City:" element is enabled': 'is disabled' }],
  [
    on('<table><tr><th>User<th>Groups<tr><td><input><td><input id=a><tr><td>ada<td>admin</table>'),
    'I fill in "Groups" with "ed"',
    'the "#a" field is filled with "ed"',
  ],
  [
    on('<form>Weight <input> kg <input> lb</form><p>hello</p><input placeholder=Write>'),
    'the "hello" element should contain "hello"',
    { 'I fill in "kg" with "1"': 'No field matches' },
  ],
]);
