// Random pages of titled parts. However a part is built, a step that names it must keep to it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oneOf, sample, SEED, wrongVerdicts } from './random-pages.js';

const PARTS = [
  ['Billing', 'Visa', 'Monthly', 'Pay'],
  ['Shipping', 'Harbour Road', 'Express', 'Send'],
  ['Contact', 'By phone', 'Evenings', 'Call'],
];
const TITLES = [
  (text, called) => `<h2${called}>${text}</h2>`,
  (text, called) => `<h4${called}><span>${text}</span></h4>`,
  (text, called) => `<h3${called}><a href=#>${text}</a></h3>`,
  (text, called) => `<div${called} style="font-weight: 700">${text}</div>`,
  (text, called) => `<p${called}><strong>${text}</strong></p>`,
  (text, called) => `<div${called} style="font-size: 22px">${text}</div>`,
  (text, called) => `<div${called} style="background: #ddd; padding: 4px">${text}</div>`,
];
const CLASSES = {
  none: () => '',
  own: (name) => name,
  named: (name, part) => `${part} ${name}`,
  mixed: (name, part) => (name === 'part' ? part : ''),
};
const LINE = 'display: flex; gap: 12px; align-items: center';
const HEADERS = [
  (title) => title,
  (title, box) => box('top', title),
  (title) => `<div style="float: right"><a href=#>Add</a></div>${title}`,
  (title, box) => box('top', `${title}<button>Edit</button>`, LINE),
  (title, box) => box('top', `${box('left', `${title}<span>3</span>`, LINE)}<a href=#>More</a>`, LINE),
  (title, box) => box('top', `${title}<small>All about it</small>`, 'border-bottom: 1px solid #ccc'),
  (title, box) => box('top', `<span>★</span>${box('left', `${title}<small>All about it</small>`)}`, LINE),
];
const BODIES = [
  (first, last) => [`<p>${first}</p>`, `<p>${last}</p>`],
  (first, last) => [`<ul><li>${first}<li>${last}</ul>`],
  (first, last) => [`<table><tr><th>Kind<td>${first}<tr><th>When<td>${last}</table>`],
  (first, last) => [`<p>${first}</p>`, '<h5>Details</h5>', `<p>${last}</p>`],
  (first, last) => [`<p>${first}</p>`, '<hr>', `<p>${last}</p>`],
  (first, last) => [first, last].map((text) => `<div style="border: 1px solid; margin: 4px">${text}</div>`),
  (first, last) => [`<p>${first}</p>`, `<div style="margin-top: 200px">${last}</div>`],
];
const GROUPINGS = [
  (box, header, body, button) => [header, ...body, button],
  (box, header, body, button) => [header, box('main', body.join('') + button)],
  (box, header, body, button) => [header, box('main', body.join('')), box('end', button)],
  (box, header, [first, ...rest], button) => [box('main', header + first), ...rest, button],
  (box, header, body, button) => [box('main', header + body.join('')), button],
];
const FRAMES = [
  '',
  'border: 1px solid #ccc; margin: 8px',
  'background: #eef; margin: 8px',
  'border-top: 1px solid',
];
const LAYOUTS = {
  flat: (parts) => parts.map(({ nodes }) => nodes.join('')),
  stacked: (parts, frame) => parts.map(({ box, nodes }) => box('part', nodes.join(''), frame)),
  columns: (parts, frame) => parts.map(({ box, nodes }) => box('part', nodes.join(''), `flex: 1; ${frame}`)),
  titlesAtTheSide: (parts, frame) =>
    parts.map(({ box, nodes: [start, ...rest] }) =>
      box('part', box('side', start, 'width: 250px') + box('rest', rest.join('')), `display: flex; ${frame}`),
    ),
};

const PAGES = sample(
  fc.record({
    classes: oneOf(CLASSES),
    start: fc.constantFrom('', '<p>Welcome back</p>'),
    between: fc.constantFrom('', '<hr>'),
    title: oneOf(TITLES),
    header: oneOf(HEADERS),
    bodies: fc.tuple(...PARTS.map(() => oneOf(BODIES))),
    grouping: oneOf(GROUPINGS),
    frame: oneOf(FRAMES),
    layout: oneOf(LAYOUTS),
    outerFrame: oneOf(FRAMES),
    end: fc.constantFrom('', '<h1>Help</h1><p>Ask us</p>'),
    count: fc.integer({ min: 2, max: 3 }),
    index: fc.nat(5),
    step: fc.integer({ min: 1, max: 2 }),
  }),
  30,
).map((choice) => {
  const { classes, title, header, bodies, grouping, frame, layout, count, index, step } = choice;
  const boxIn = (part) => (name, html, style) =>
    `<div class="${classes(name, part)}"${style ? ` style="${style}"` : ''}>${html}</div>`;
  const parts = PARTS.slice(0, count).map(([name, first, last, button], number) => {
    const box = boxIn(name.toLowerCase());
    const top = header(title(name, ` class="${classes('name', 'text')}"`), box);
    return { box, nodes: grouping(box, top, bodies[number](first, last), `<button>${button}</button>`) };
  });
  const all = layout(parts, frame).join(choice.between);
  const inside =
    choice.start +
    (layout === LAYOUTS.columns ? `<div style="display: flex">${all}</div>` : all) +
    choice.end;
  return {
    page: `<h1>Account</h1>${boxIn('account')('page', inside, choice.outerFrame)}`,
    own: PARTS[index % count],
    other: PARTS[(index + Math.min(step, count - 1)) % count],
  };
});

test(`a step in a titled part keeps to it (seed ${SEED})`, async () => {
  const cases = PAGES.map(({ page, own: [name, first, last, button], other }) => ({
    page,
    passes: [`I should not see "Elsewhere" in the "${name}"`],
    fails: [
      `I should not see "${first}" in the "${name}"`,
      `I should not see "${last}" in the "${name}"`,
      `the "${name}" element should not contain "${last}"`,
      `the "${button}" element is not visible in the "${name}"`,
      `I should see "${other[1]}" in the "${name}"`,
      `I should see "Ask us" in the "${name}"`,
      `I should see "Welcome" in the "${name}"`,
      `the "${other[3]}" element is visible in the "${name}"`,
    ],
  }));
  expect(await wrongVerdicts(cases)).toEqual([]);
}, 600_000);
