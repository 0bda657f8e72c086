// Actions that rich-text editors and drag libraries let pass without their effect, and menus that are not tied to their buttons.
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();
const GRID = '<table><tr><td>A1<td>B1</table>';
/** It deletes everything only if it has made the selection itself. */
const editor = (takesKey) =>
  on(`<div id=x contenteditable role=textbox aria-label=Post>${GRID}</div><script>
    x.onkeydown = (event) => {
      if (event.ctrlKey && ${takesKey}) x.hasAll = true;
      else if (event.key !== 'Backspace') return;
      else (x.hasAll ? x : x.querySelector('td')).replaceChildren();
      event.preventDefault();
    };
  </script>`);
const DONE =
  '<p style="margin-top: 60px" ondragover="return false" ondrop="say(\'dropped\'); return false">Done';
const MENUS =
  on(`<style>[role=menu] { position: absolute; margin: 0; padding: 0; width: 150px; background: white } li { display: flex; height: 24px }</style>
  <ul role=menu style="left: 0; top: 0"><li aria-haspopup=true><div>Open with</div><li aria-haspopup=true><div>Share</div>
    <li role=menuitem onclick="say('renamed')"><div><u>R</u>ename</div><div>F2</div><li role=menuitem><div>Ask</div><div>Beta</div></ul>
  <ul role=menu style="left: 150px; top: 0"><li role=menuitem onclick="say('editor')">Editor<li aria-haspopup=true>More</ul>`);

run([
  [editor(true), 'I clear "Post"', 'I should not see "B1"'],
  [
    on(`<div contenteditable role=textbox aria-label=Post><img src=none.png width=30 height=30></div>`),
    { 'the "Post" field is filled with ""': 'holds a picture' },
  ],
  [editor(false), { 'I clear "Post"': 'kept a table' }],
  ...[
    { 'I clear "Locked"': 'is read-only' },
    { 'the "Locked" field is filled with ""': 'holds "Bread"' },
  ].map((step) => [
    on(
      '<div role=textbox contenteditable=false aria-label=Locked><label><input type=checkbox>Bread</label></div>',
    ),
    step,
  ]),
  [
    on(`<button style="margin: 50px" onpointerenter="say(window.hasMoved ? 'mouse' : 'unknown')">Save</button>
      <script>onpointermove = () => (hasMoved = true)</script>`),
    'I hover over "Save"',
    said('mouse'),
  ],
  [
    on(`<div draggable=true ondragstart="event.dataTransfer.setData('text/plain', 'x')">
      <input type=checkbox aria-label=Card onmousedown="return false">Card</div>${DONE}`),
    'I drag "Card" onto "Done"',
    said('dropped'),
  ],
  [
    on(`<div draggable=true ondragstart="return false">Card</div>${DONE}`),
    { 'I drag "Card" onto "Done"': 'was not picked up' },
  ],
  [
    MENUS,
    'I click "Editor" in the "Open with"',
    'I click "menuitem=Rename"',
    said('editor renamed'),
    { 'I should not see "Editor" in the "Open with"': 'is still in' },
  ],
  [MENUS, { 'I should see "Editor" in the "Share"': 'is not in' }],
  [
    on(`<button aria-haspopup=menu aria-expanded=true aria-controls=file>File</button><div id=file role=menu><p role=menuitem aria-haspopup=menu aria-expanded=true aria-controls=more>Export</div>
      <div id=more role=menu><p role=menuitem>PDF</div>`),
    { 'I should not see "PDF" in the "File"': 'one that it may mean has a match' },
  ],
  [
    on(`<div id=box style="height: 99px; overflow: auto" onscroll="rows.style.pointerEvents = 'none'; clearTimeout(box.rest); box.rest = setTimeout(() => (rows.style.pointerEvents = ''), 150)">
      <div id=rows style="padding: 300px 0"><button onclick="say('far')">Far</button></div></div>`),
    'I click "Far"',
    said('far'),
  ],
  [
    on('<div role=textbox contenteditable=false tabindex=0 aria-haspopup=listbox><p>Agenda</div>'),
    'I click "Agenda"',
    { 'I enter text "Hello"': 'takes no text' },
  ],
  [MENUS, { 'I should see "Rename" in the "More"': 'is not in' }],
  [
    MENUS,
    'the "button=Ask" element is not visible',
    { 'the "menuitem=Ask" element is not visible': /"Ask Beta" is on the screen[^]*use a selector/ },
  ],
  [
    on(
      '<button aria-haspopup=true>Actions</button><div style="position: absolute"><a href=#>Delete</a></div>',
    ),
    { 'the "Actions" element should not contain "Delete"': 'its part shows "Delete"' },
  ],
  [
    on(
      `<p>Top<p><span style="display: inline-block" onmouseover="say('tip')"><button disabled style="pointer-events: none">Purge</button></span>`,
    ),
    'I hover over "Purge"',
    said('tip'),
    { 'I click "Purge"': 'takes no clicks' },
  ],
  [on('<ul role=menu><li role=menuitem data-inactive=true>Date</ul>'), { 'I click "Date"': 'is disabled' }],
  [
    on('<div role=gridcell aria-label="Not available. March 4th"><div>4</div></div>'),
    { 'I click "4"': 'is disabled' },
  ],
]);
