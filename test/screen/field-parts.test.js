// Several inputs under one name: the boxes of a code, and the ends of a range.
import { inlinePages, said } from './pages.js';

const { on, run } = inlinePages();
const holds = (name, value) => `the "${name}" field is filled with "${value}"`;

const boxes = (more = '') =>
  [1, 2, 3, 4]
    .map(
      (place) =>
        `<input class=box id=box${place} aria-label="Digit ${place}" style="width: 24px; height: 24px" ${more}>`,
    )
    .join('');
/** As Chakra UI's, it keeps the focus in the first empty box, or else in the last. */
const MOVES_ON = `<script>const all = [...document.querySelectorAll('.box')];
  const next = () => all.find(({ value }) => !value) ?? all[3];
  addEventListener('input', ({ target }) => { target.value = target.value.slice(-1); if (target.value) next().focus() });
  addEventListener('focusin', ({ target }) => { if (!all.includes(target)) next().focus() })</script>`;

const range = (more = '') =>
  on(
    `<label for=from>Stay</label><div style="border: 1px solid; width: 400px"><input id=from placeholder=From style="border: 0" value=May>-<input id=to placeholder=To style="border: 0" value=June ${more}></div>`,
  );

run([
  ...[
    `<label for=kept>Code</label><div><input id=kept aria-hidden=true style="position: absolute; clip: rect(0, 0, 0, 0)"><div>${boxes()}</div></div>${MOVES_ON}`,
    `<div role=group aria-label=Code>${boxes()}</div>${MOVES_ON}`,
    `<label for=box1>Code</label><div>${boxes('maxlength=1')}</div>`,
  ].map((page) => [
    on(page),
    'I fill in "Code" with "1234"',
    'I fill in "Code" with "5678"',
    holds('Digit 1', '5'),
    holds('Digit 4', '8'),
    holds('Code', '5678'),
    'the "Code" element should contain "67"',
    'I clear "Code"',
    holds('Digit 2', ''),
    'I fill in "Code" with "5678"',
    { [holds('Code', '5')]: 'holds "5678"' },
  ]),
  [
    on(`<label for=box1>Address</label><div>${boxes('maxlength=3 value=1')}</div>`),
    'I fill in "Address" with "10"',
    holds('Digit 2', '1'),
  ],
  [
    range(),
    holds('Stay', 'May - June'),
    'the "From" element should not contain "June"',
    'I clear "From"',
    holds('To', 'June'),
    { [holds('Stay', '')]: 'holds "- June"' },
  ],
  [range(), { 'the "Stay" element should not contain "June"': 'which contains "June"' }],
  [range(), 'I fill in "Stay" with "July - August"', holds('To', 'August')],
  [range('maxlength=3'), { 'I fill in "Stay" with "July - August"': 'it shows "July" and "Aug"' }],
  [
    on(`<style>input { border: 0; width: 2em } :focus { background: blue }</style><label for=hours>Start</label>
      <div style="border: 1px solid"><input id=hours role=spinbutton value=10><span>:</span><input role=spinbutton value=30></div>`),
    holds('Start', '10:30'),
    'I fill in "Start" with "11:45"',
    { [holds('Start', '11')]: 'holds "11:45"' },
  ],
  [range(), 'I clear "Stay"', holds('From', ''), holds('To', '')],
  [range('oninput="value = \'June\'"'), { 'I clear "Stay"': 'kept its text' }],
  [
    on(
      `<label for=tags>Tags</label><div style="display: flex; border: 1px solid; width: 400px"><div><div style="background: silver">Work<button aria-label="Delete Work" onclick="parentNode.parentNode.remove(); say('gone')"></button></div><input hidden></div><input id=tags style="border: 0"></div>`,
    ),
    holds('Tags', 'Work'),
    'I clear "Tags"',
    said('gone'),
    { [holds('Tags', 'Work')]: 'holds ""' },
  ],
]);
