// Editors, cells and controls that a library draws in its own way.
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();
const cell = (script) =>
  on(
    `<div role=grid><div role=row><div role=gridcell tabindex=0 onkeydown="${script}">Old</div></div></div>`,
  );

run([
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
      '<label><span style="position: relative"><svg width=12 height=12><rect class=box-indeterminate_1fn7j width=12 height=12 /></svg><input type=checkbox style="opacity: 0"></span>All</label>',
    ),
    { 'the "All" element is not checked': 'partly' },
  ],
  [
    on(
      `<div><button role=combobox aria-label=Colours style="width: 200px"><i class=placeholder>Choose</i></button><div><span style="border: 1px solid">Red<button aria-label=Remove></button></span> <button>+1</button></div></div>`,
    ),
    { 'the "Colours" field is filled with "Red"': 'holds "Red +1"' },
  ],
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
