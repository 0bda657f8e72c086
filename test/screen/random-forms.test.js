// Random forms whose labels are tied to nothing. A name must mean the field that a person reads it for.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oneOf, sample, SEED, wrongVerdicts } from './random-pages.js';

const NAMES = ['Home', 'Work', 'School', 'Club'];
const LABELS = [
  (name) => `<label>${name}</label>`,
  (name) => `<span>${name}</span>`,
  (name) => `<b>${name}</b>`,
  (name) => `<span><span>${name}</span> <i>*</i></span>`,
];
const CHOICES = [
  (isOn) => `<input type=checkbox ${isOn ? 'checked' : ''}>`,
  (isOn) => `<button role=switch aria-checked=${isOn} style="width: 30px; height: 16px"></button>`,
];
const FIELDS = [
  (value) => `<input value=${value} size=8>`,
  (value) => `<textarea cols=8>${value}</textarea>`,
  (value) => `<select><option>${value}</select>`,
];
const WRAPPERS = [
  (html) => html,
  (html) => `<span>${html}</span>`,
  (html) => `<span><span>${html}</span></span>`,
];
const each = (pairs, draw) => pairs.map(draw).join('');
const twoAtATime = (pairs) => [pairs.slice(0, 2), pairs.slice(2)];
const blocks = (pair) => each(pair, (html) => `<div>${html}</div>`);
const cells = (row) => each(row, (html) => `<td>${html}`);
const grid = (columns, html) =>
  `<div style="display: grid; grid-template-columns: repeat(${columns}, max-content); gap: 4px 12px">${html}</div>`;
const labelsOverFields = (pairs) => [0, 1].map((side) => pairs.map((pair) => pair[side]));
/** In each pair, the label comes first, unless it follows a checkbox. */
const IN_LINE = {
  lines: (pairs) => each(pairs, (pair) => `<p>${pair.join(' ')}</p>`),
  breaks: (pairs) => each(pairs, (pair) => `${pair.join(' ')}<br>`),
  oneLine: (pairs) => each(pairs, (pair) => `${pair.join(' ')}&emsp;&emsp;`),
  spread: (pairs) =>
    each(
      pairs,
      (pair) =>
        `<div style="display: flex; justify-content: space-between; width: 400px">${pair.join('')}</div>`,
    ),
  table: (pairs) => `<table>${each(pairs, (pair) => `<tr>${cells(pair)}`)}</table>`,
  wideTable: (pairs) => `<table>${each(twoAtATime(pairs), (row) => `<tr>${cells(row.flat())}`)}</table>`,
  grid: (pairs) => grid(2, pairs.flat().join('')),
  wideGrid: (pairs) => grid(4, pairs.flat().join('')),
  columns: (pairs) =>
    `<div style="display: flex">${each(labelsOverFields(pairs), (column) => `<div>${each(column, (html) => `<div style="height: 44px">${html}</div>`)}</div>`)}</div>`,
  floated: (pairs) =>
    each(
      pairs,
      ([one, other]) => `<div style="float: right">${other}</div><div style="height: 44px">${one}</div>`,
    ),
};
const STACKED = {
  flat: (pairs) => each(pairs, blocks),
  boxes: (pairs) =>
    grid(
      2,
      each(pairs, (pair) => `<div>${blocks(pair)}</div>`),
    ),
  tableRows: (pairs) =>
    `<table>${each(twoAtATime(pairs).flatMap(labelsOverFields), (row) => `<tr>${cells(row)}`)}</table>`,
  gridRows: (pairs) => grid(2, twoAtATime(pairs).flatMap(labelsOverFields).flat().join('')),
  flexRows: (pairs) =>
    each(
      twoAtATime(pairs).flatMap(labelsOverFields),
      (row) =>
        `<div style="display: flex">${each(row, (html) => `<div style="width: 150px">${html}</div>`)}</div>`,
    ),
  reversed: (pairs) =>
    each(
      pairs,
      (pair) =>
        `<div style="display: flex; flex-direction: column-reverse; margin: 16px">${blocks(pair.toReversed())}</div>`,
    ),
  reversedFlat: (pairs) =>
    `<div style="display: flex; flex-direction: column-reverse">${each(pairs.toReversed(), (pair) => blocks(pair.toReversed()))}</div>`,
  captions: (pairs) => each(pairs, (pair) => `<div style="margin: 20px">${blocks(pair.toReversed())}</div>`),
};

const parts = {
  label: oneOf(LABELS),
  wrappers: fc.tuple(oneOf(WRAPPERS), oneOf(WRAPPERS)),
  index: fc.nat(3),
};
const pageOf = ({ label, wrappers, layout, isLabelLast }, fieldOf) =>
  `<h1>Places</h1><form>${layout(
    NAMES.map((name, index) => {
      const pair = [wrappers[0](label(name)), wrappers[1](fieldOf(index))];
      return isLabelLast ? pair.toReversed() : pair;
    }),
  )}</form>`;

const WITH_FIELDS = sample(
  fc.record({ ...parts, field: oneOf(FIELDS), layout: oneOf({ ...IN_LINE, ...STACKED }) }),
  20,
).map((form) => {
  const isFilledWith = (value) => `the "${NAMES[form.index]}" field is filled with "${value}"`;
  return {
    page: pageOf(form, (index) => form.field(`v${index}`)),
    passes: form.layout === STACKED.captions ? [] : [isFilledWith(`v${form.index}`)],
    fails: [...NAMES.keys()].flatMap((index) =>
      index === form.index
        ? `the "${NAMES[index]}" element should not contain "v${index}"`
        : isFilledWith(`v${index}`),
    ),
  };
});

const WITH_CHOICES = sample(
  fc
    .record({ ...parts, choice: oneOf(CHOICES), layout: oneOf(IN_LINE), isLabelLast: fc.boolean() })
    // Nobody reads a text at the far side of the page for a checkbox before it.
    .filter(({ layout, isLabelLast }) => !(isLabelLast && layout === IN_LINE.floated)),
  20,
).map((form) => ({
  page: pageOf(form, (index) => form.choice(index === form.index)),
  passes: [`the "${NAMES[form.index]}" element is checked`],
  fails: NAMES.map((name, index) => `the "${name}" element is ${index === form.index ? 'not ' : ''}checked`),
}));

const WITH_TEXTS = sample(
  fc.record({
    ...parts,
    look: fc.constantFrom(
      ['b', ''],
      ['b', ':'],
      ['span', ':'],
      ['div style="display: inline; font-weight: 600; padding-left: 20px"', ''],
    ),
    frame: fc.constantFrom('', 'border: 1px solid'),
    layout: oneOf({ ...IN_LINE, ...STACKED }).filter((each) => each !== STACKED.captions),
  }),
  20,
).map(({ look: [tag, colon], frame, index, ...form }) => {
  const page = pageOf(
    { ...form, label: (name) => `<${tag}>${name}${colon}</${tag.split(' ')[0]}>` },
    (each) => `<span>v${each}</span>`,
  );
  const name = `"${NAMES[index]}${colon}"`;
  return {
    page: page.replace('<form>', `<div style="${frame}">`).replace('</form>', '</div>'),
    passes: [`I should not see "Elsewhere" in the ${name}`],
    fails: [
      `I should not see "v${index}" in the ${name}`,
      `the ${name} element should not contain "v${index}"`,
      ...[...NAMES.keys()].flatMap((other) =>
        other === index ? [] : `I should see "v${other}" in the ${name}`,
      ),
    ],
  };
});

test(`a label that is tied to nothing names the field that it stands at (seed ${SEED})`, async () => {
  expect(await wrongVerdicts([...WITH_FIELDS, ...WITH_CHOICES, ...WITH_TEXTS])).toEqual([]);
}, 600_000);
