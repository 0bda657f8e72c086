// Random lists. However an entry is built, a step that names it must keep to it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oneOf, sample, SEED, wrongVerdicts } from './random-pages.js';

const PEOPLE = [
  ['Ada Byron', 'Paid', 'London'],
  ['Ben Okri', 'Overdue', 'Lagos'],
  ['Cy Twombly', 'Draft', 'Rome'],
];
const FRAMES = [
  '',
  'border-bottom: 1px solid #ccc',
  'border: 1px solid #ccc; margin: 6px',
  'background: #eef; margin: 6px',
];
const FLOWS = {
  stacked: '',
  line: 'display: flex; gap: 12px',
  spread: 'display: flex; justify-content: space-between',
  grid: 'display: grid; grid-template-columns: 1fr 1fr',
};
const CLASSES = {
  none: () => '',
  own: (name) => name,
  utility: (name) => `flex ${name}`,
  state: (name, state = '') => `${state} ${name}`,
};
const LISTS = ['', 'display: flex; flex-direction: column', 'display: grid; grid-template-columns: 1fr 1fr'];

const style = oneOf(FLOWS);
/** Which of the four parts share a box. */
const GROUPINGS = [
  (box, [a, b, c, d]) => [a, b, c, d],
  (box, [a, b, c, d]) => [box(0, a, b), c, d],
  (box, [a, b, c, d]) => [box(0, a, b), box(1, c, d)],
  (box, [a, b, c, d]) => [box(0, a, b, c), d],
  (box, [a, b, c, d]) => [a, box(0, b, c, d)],
  (box, [a, b, c, d]) => [a, box(0, b, c), d],
  (box, [a, b, c, d]) => [box(0, box(1, a, b), c), d],
  (box, [a, b, c, d]) => [box(0, box(1, a, b, c, d))],
];

const PAGES = sample(
  fc
    .record({
      tag: fc.constantFrom('div', 'div', 'div', 'li', 'article', 'x-item'),
      classes: oneOf(CLASSES),
      between: fc.constantFrom('', '', '<hr>', '<div style="height: 8px"></div>'),
      isWrapped: fc.boolean(),
      badged: fc.nat(5),
      frame: fc.constantFrom(...FRAMES),
      list: fc.constantFrom(...LISTS),
      flows: fc.tuple(style, style, style),
      grouping: fc.constantFrom(...GROUPINGS),
      order: fc.constantFrom([0, 1, 2, 3], [0, 2, 1, 3], [1, 0, 2, 3], [0, 3, 2, 1], [2, 0, 3, 1]),
      nameTag: fc.constantFrom('span', 'div', 'b', 'h3', 'a'),
      count: fc.integer({ min: 1, max: 3 }),
      index: fc.nat(5),
    })
    // Nobody could tell how far an entry goes if its name looks like its other texts.
    .filter(({ classes, nameTag }) => classes !== CLASSES.none || nameTag !== 'div'),
  40,
).map(
  ({
    tag,
    classes,
    between,
    isWrapped,
    badged,
    frame,
    list,
    flows,
    grouping,
    order,
    nameTag,
    count,
    index,
  }) => {
    const called = (name, state) => ` class="${classes(name, state)}"`;
    const box = (number, ...parts) =>
      `<div${called(`g${number}`)} style="${flows[number]}">${parts.join('')}</div>`;
    const entry = ([name, state, city], number) => {
      const parts = [
        `<${nameTag}${nameTag === 'a' ? ' href=#' : ''}${called('name')}>${name}</${nameTag}>`,
        `<div${called('state')}>${state}</div>`,
        `<div${called('city')}>${city}</div>`,
        `<button>Delete</button>`,
      ];
      const inside = grouping(
        box,
        order.map((each) => parts[each]),
      );
      if (number === badged) inside.unshift('<em>New</em>');
      const html = `<${tag}${called('entry', state)} style="display: block; padding: 6px; ${frame}; ${flows[2]}">${inside.join('')}</${tag}>`;
      return isWrapped ? `<div${called('column')}>${html}</div>` : html;
    };
    const people = PEOPLE.slice(0, count);
    return {
      page: `<h1>Invoices</h1><div style="width: 700px; ${list}">${people.map(entry).join(between)}</div>`,
      own: people[index % count],
      other: count > 1 ? people[(index + 1) % count] : ['', 'Invoices'],
    };
  },
);

test(`a step in an entry keeps to it (seed ${SEED})`, async () => {
  const cases = PAGES.map(({ page, own: [name, state, city], other: [, otherState] }) => ({
    page,
    passes: [`I should not see "Elsewhere" in the "${name}"`],
    fails: [`in the "${name}" row`, `in the "${name}"`].flatMap((scope) => [
      `I should not see "${state}" ${scope}`,
      `I should not see "${city}" ${scope}`,
      `the "Delete" element is not visible ${scope}`,
      `I should see "${otherState}" ${scope}`,
    ]),
  }));
  expect(await wrongVerdicts(cases)).toEqual([]);
}, 600_000);
