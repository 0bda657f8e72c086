// Actions that rich-text editors and drag libraries let pass without their effect.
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
]);
