// What a field's box and its title tell of its value.
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();

const BARE = 'style="border: 0; outline: 0; background: none; width: 90px"';
const BADGE = 'style="background: #cde; padding: 0 4px"';
const boxed = (before, after = '', name = 'Tags') =>
  on(
    `<div style="display: flex; flex-wrap: wrap; width: 400px; padding: 4px; border: 1px solid">${before}<input aria-label=${name} ${BARE}>${after}</div>`,
  );
const line = (html) => `<div style="width: 100%">${html}</div>`;
const chip = (text) => `<span ${BADGE}>${text} <button onclick="this.parentNode.remove()">×</button></span>`;
const isEmpty = 'the "Tags" field is filled with ""';

const item = (title, field) => `<div class=item>${title}${field}</div>`;
const labelButton = (text) => `<div class=field-label><button style="all: unset">${text}</button></div>`;
const BUTTONS_AS_LABELS = on(
  item(labelButton('Title'), '<input value=Apple>') +
    item(labelButton('Code'), '<input disabled value=A-1>') +
    item(labelButton('Body'), '<iframe srcdoc="Crisp"></iframe>'),
);
const setting = (title, value) =>
  `<div role=treeitem class=row><div><div class=title><b>Editor: </b><b>${title}</b></div><p>About it</p><div><input aria-label=${title}.id value=${value}></div></div></div>`;
const SETTINGS = on(setting('Size', 14) + setting('Width', 80));
const BAR = on(
  `<div role=toolbar style="display: flex; background: #eee"><div><button aria-label=Theme aria-haspopup=listbox style="all: unset; width: 20px; height: 20px" onclick="say('theme')"></button></div><span style="margin-left: auto">100%</span></div>`,
);
const underField = (html, name = 'Tags') => on(`<div><input aria-label=${name}><div>${html}</div></div>`);
const branch = (name, level, top) =>
  `<div><div role=treeitem aria-level=${level} aria-label=${name} style="position: absolute; top: ${top}px">${name}</div></div>`;
const TREE = on(
  `<div role=tree>${branch('main.js', 2, 40) + branch('src', 1, 20) + branch('notes', 1, 60)}</div>`,
);

run([
  [
    BUTTONS_AS_LABELS,
    'I fill in "Title" with "Pear"',
    'the "Title" field is filled with "Pear"',
    'the "Title" element is enabled',
    'the "Code" element is disabled',
    'I should not see "Crisp" in the "Code"',
  ],
  [BUTTONS_AS_LABELS, { 'the "Code" element is enabled': 'is disabled' }],
  [BUTTONS_AS_LABELS, { 'the "Title" element should not contain "Apple"': 'shows "Apple"' }],
  [BUTTONS_AS_LABELS, { 'I should not see "A-1" in the "Code"': 'It is the value of' }],
  [BUTTONS_AS_LABELS, { 'I should not see "Crisp" in the "Body"': 'is still in the "Body"' }],
  [
    SETTINGS,
    'the "Editor: Width" field is filled with "80"',
    'the "Editor: Size" element should not contain "80"',
    { 'the "Editor: Size" element should not contain "14"': 'shows "14"' },
  ],
  [BAR, 'I click "Theme"', said('theme'), { 'the "Theme" field is filled with "100%"': 'holds ""' }],
  [
    on(`<div role=combobox style="border: 1px solid"><input aria-label=Tags ${BARE}><code>⌃ K</code></div>`),
    isEmpty,
  ],
  [
    underField(`<span ${BADGE}>Red</span>`),
    isEmpty,
    { 'the "Tags" element should not contain "Red"': 'shows "Red"' },
  ],
  [underField('<button>Red</button>'), 'the "Tags" element should not contain "Red"'],
  [underField(`<span ${BADGE}>hello</span>`, 'Message'), 'the "Message" element should not contain "hello"'],
  [
    TREE,
    'the "src" element should not contain "notes"',
    { 'the "src" element should not contain "main.js"': 'shows "main.js"' },
  ],

  // What else a box shows is no choice.
  ...[
    boxed('<span>https://</span>', '<span>.com</span>'),
    boxed(`<span ${BADGE}>https://</span>`, `<span ${BADGE}>kg</span>`),
    boxed('', `<span ${BADGE}>Ctrl K</span><span>0/100</span>`),
    boxed('', '<span>kg <button>×</button></span>'),
    boxed('', `<button>×</button><span ${BADGE}>EUR <svg width=9 height=9 /></span>`),
    boxed('', `<button>Add</button><button>Cancel</button>`),
    boxed('', line(`<button>Red</button><button>Green</button>`)),
    boxed('', line('Buy milk <button>×</button>') + line('Buy eggs <button>×</button>')),
  ].map((page) => [
    page,
    isEmpty,
    'I fill in "Tags" with "a"',
    'the "Tags" field is filled with "a"',
    'I clear "Tags"',
    'the "Tags" element should not contain "milk"',
  ]),
  [
    boxed(line(`<span ${BADGE}>hello</span><span ${BADGE}>there</span>`), '', 'Message'),
    'the "Message" field is filled with ""',
    'the "Message" element should not contain "hello"',
  ],
  [
    boxed('<span>To:</span>', `<button>Add</button>${line(chip('Red') + chip('Green'))}`),
    'the "Tags" field is filled with "Red, Green"',
    'I clear "Tags"',
    'I should not see "Red"',
    'I should not see "Green"',
  ],
  [
    boxed(`<span ${BADGE}>This project</span>`),
    'I clear "Tags"',
    'the "input" field is filled with ""',
    'the "input" element should not contain "project"',
    { [isEmpty]: 'shows "This project" in its box, which may be a choice' },
  ],
  [
    boxed('<span>Red</span>'),
    { 'the "Tags" element should not contain "Red"': 'shows "Red" in or beside its box' },
  ],
  [boxed('<span>Red <a href=#>×</a></span>'), { [isEmpty]: 'holds "Red"' }],
  [boxed(`<span ${BADGE}>Red</span><span ${BADGE}>Green</span>`), { 'I clear "Tags"': 'still holds' }],
]);
