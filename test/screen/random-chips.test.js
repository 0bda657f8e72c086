// Random fields for tags. However a field draws its choices, no step may take it for one without them.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oneOf, sample, SEED, wrongVerdicts } from './random-pages.js';

const NAMES = {
  label: ['<label for=f style="display: block">Tags</label>', ''],
  aria: ['', 'aria-label=Tags'],
  placeholder: ['', 'placeholder=Tags'],
};
const BARE = 'style="border: 0; outline: 0; background: none; width: 90px"';
const INPUTS = {
  text: (name) => `<input id=f ${name} ${BARE}>`,
  search: (name) => `<input id=f type=search ${name} ${BARE}>`,
  combobox: (name) => `<input id=f role=combobox aria-expanded=false ${name} ${BARE}>`,
};
const BOXES = [
  'border: 1px solid #888',
  'border-bottom: 1px solid #888',
  'background: #eee',
  'box-shadow: inset 0 0 0 1px #888',
  'outline: 1px solid #888',
];
const LOOKS = ['background: #cde', 'border: 1px solid #47a', 'box-shadow: 0 0 0 1px #47a'];
const REMOVERS = [
  (text) => text,
  (text) => `${text} <button>×</button>`,
  (text) => `<a href=#>x</a> ${text}`,
  (text) => `${text} <svg width=10 height=10><path d="M0 0L9 9" stroke=red /></svg>`,
  (text) => `<span>${text}</span><i class=close hidden></i>`,
];
const CHIP_TAGS = ['span', 'div', 'li', 'x-chip'];
const PLACES = {
  before: (chips, input) => chips + input,
  after: (chips, input) => input + chips,
  above: (chips, input) => `<div style="width: 100%; display: flex">${chips}</div>${input}`,
  below: (chips, input) => `${input}<div style="width: 100%; display: flex">${chips}</div>`,
  prefixed: (chips, input) => `<span>To:</span>${chips}${input}`,
};

const wrapped = (html, depth) =>
  depth > 0 ? wrapped(`<div style="display: flex">${html}</div>`, depth - 1) : html;
const depth = fc.integer({ min: 0, max: 3 });

const FIELDS = sample(
  fc
    .record({
      name: oneOf(NAMES),
      input: oneOf(INPUTS),
      box: oneOf(BOXES),
      look: oneOf(LOOKS),
      remover: oneOf(REMOVERS),
      tag: oneOf(CHIP_TAGS),
      place: oneOf(PLACES),
      typed: fc.constantFrom('', 'value=Bl'),
      texts: fc.constantFrom(['Red'], ['Green', 'Red']),
      depths: fc.tuple(depth, depth),
    })
    // One badge with no button, after the input, is taken for a unit.
    .filter(
      ({ remover, texts, place }) =>
        ![REMOVERS[0], REMOVERS[3]].includes(remover) ||
        texts.length > 1 ||
        ![PLACES.after, PLACES.below].includes(place),
    ),
  30,
).map(({ name: [label, name], input, box, look, remover, tag, place, typed, texts, depths }) => {
  const chips = texts.map(
    (text) => `<${tag} style="display: block; margin: 2px; padding: 2px; ${look}">${remover(text)}</${tag}>`,
  );
  const inside = place(wrapped(chips.join(''), depths[0]), wrapped(input(`${name} ${typed}`), depths[1]));
  return `<div>${label}<div style="display: flex; flex-wrap: wrap; width: 400px; padding: 4px; ${box}">${inside}</div></div>`;
});

test(`no check takes a field with chips for one without them (seed ${SEED})`, async () => {
  const fails = [
    'the "Tags" field is filled with ""',
    'the "Tags" element should not contain "Red"',
    'I should not see "Red" in the "Tags"',
    'there is no element "Tags" with value "t:Red"',
  ];
  const passes = [
    'the "Tags" element should not contain "Yellow"',
    'I should not see "Yellow" in the "Tags"',
  ];
  expect(await wrongVerdicts(FIELDS.map((page) => ({ page, passes, fails })))).toEqual([]);
}, 600_000);
