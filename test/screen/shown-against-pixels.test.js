// Random pages made of hiding techniques. The word is the only thing in its colour, so a picture tells whether it is shown.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BROWSERS } from '../support/browsers.js';
import { catchFailuresAt, caughtFailures } from '../support/caught-failures.js';
import { feature, Project, REPOSITORY, steps } from '../support/project.js';
import { site } from '../support/site.js';

const STYLES = [
  'display: none',
  'display: contents',
  'display: inline',
  'display: flex',
  'display: inline-block',
  'visibility: hidden',
  'visibility: visible',
  'opacity: 0',
  'opacity: 0.8',
  'filter: opacity(0)',
  'content-visibility: hidden',
  'color: transparent',
  'color: #f0f',
  'color: white',
  'font-size: 0',
  'font-size: 30px',
  'overflow: hidden',
  'height: 0',
  'height: 0; overflow: hidden',
  'width: 0; overflow: clip',
  'height: 0; contain: paint',
  'height: 60px; overflow: auto',
  'clip-path: inset(50%)',
  'clip-path: circle(0)',
  'clip-path: inset(0)',
  'position: absolute; clip: rect(0 0 0 0)',
  'position: relative',
  'position: absolute',
  'position: fixed',
  'position: absolute; left: -5000px',
  'position: fixed; top: 200%',
  'position: fixed; top: 50px; left: 50px',
  'transform: scale(0)',
  'transform: translateX(-5000px)',
  'transform: translateX(0)',
  'transform: rotateY(180deg); backface-visibility: hidden',
  'padding-top: 1200px',
  'text-indent: -5000px',
];
const WRAPPERS = [
  ...STYLES.map((style) => (inner) => `<div style="${style}">${inner}</div>`),
  (inner) => `<details><summary></summary>${inner}</details>`,
  (inner) => `<details open><summary></summary>${inner}</details>`,
  (inner) => `<div><template shadowrootmode=open><slot></slot></template>${inner}</div>`,
  (inner) => `<div><template shadowrootmode=open></template>${inner}</div>`,
];
const SEED = Number(process.env.SEED ?? 12);
const PAGES = fc
  .sample(fc.array(fc.constantFrom(...WRAPPERS), { minLength: 1, maxLength: 4 }), {
    seed: SEED,
    numRuns: Number(process.env.RUNS ?? 50),
  })
  .map(
    (wrappers) =>
      `<body style="color: #f0f; font: bold 30px sans-serif"><style>summary { display: block }</style>${wrappers.reduce((inner, wrap) => wrap(inner), '<span id=word>WWW</span>')}`,
  );

/** The other engines take longer over each picture. */
const FEWER_PAGES = 10;

const CHECKS = [
  'I should see "WWW"',
  'I should not see "WWW"',
  'the "#word" element is visible',
  'the "#word" element is not visible',
];

const JUDGE = steps(`const { PNG } = require(${JSON.stringify(`${REPOSITORY}node_modules/pngjs`)});
  When('I note whether the word has pixels', async function () {
    let hasPixels = false;
    for (const share of [0, 0.5, 1]) {
      await this.driver.execute((share) => {
        const word = document.getElementById('word');
        const scrolls = (each) => each === document.documentElement || getComputedStyle(each).overflowY === 'auto';
        const all = [...document.querySelectorAll('*')].filter(scrolls).reverse();
        for (const each of all) each.scrollTop = share === 0.5 ? each.scrollTop + word.getBoundingClientRect().top - Math.max(each.getBoundingClientRect().top, 0) : share * 1e5;
      }, share);
      const { data } = PNG.sync.read(Buffer.from(await this.driver.takeScreenshot(), 'base64'));
      for (let index = 0; index < data.length && !hasPixels; index += 4) hasPixels = data[index] - data[index + 1] > 60;
      if (hasPixels) break;
    }
    fs.appendFileSync('pixels', hasPixels + '\\n');
  });`);

test.each(BROWSERS)(
  `%s: "shown" agrees with the pixels, and a check never agrees with its negative (seed ${SEED})`,
  async (browser) => {
    const pages = PAGES.slice(0, browser === 'chrome' || process.env.RUNS ? undefined : FEWER_PAGES);
    const url = await site(Object.fromEntries(pages.map((page, index) => [`/${index}`, page])));
    const open = (index) => `I navigate to page "${url}/${index}"`;
    const config = { browser, viewport: { width: 500, height: 300 }, screenshots: 'off' };
    const project = new Project({
      'kraken.config.json': config,
      'features/web/steps.js': JUDGE,
      'features/a.feature': feature({
        '1 web': pages.flatMap((_, index) => [open(index), 'I note whether the word has pixels']),
      }),
    });
    expect((await project.run()).failures()).toEqual([]);
    const hasPixels = project.read('pixels').trim().split('\n').map(JSON.parse);
    expect(new Set(hasPixels)).toEqual(new Set([true, false]));

    const checks = hasPixels.flatMap((_, index) => [
      open(index),
      ...CHECKS.map((step) => `${step} within 0 seconds`),
    ]);
    const lineOf = (page, check) => 5 + page * (CHECKS.length + 1) + check;
    project.write({
      'features/a.feature': feature({ '1 web': checks }),
      ...catchFailuresAt(pages.flatMap((_, page) => CHECKS.map((_, check) => lineOf(page, check)))),
    });
    expect((await project.run()).failures()).toEqual([]);
    const failed = new Set(caughtFailures(project).map(({ line }) => line));
    const disagreeing = pages.flatMap((page, index) =>
      CHECKS.filter(
        (step, check) => failed.has(lineOf(index, check)) === (hasPixels[index] !== /not/.test(step)),
      ).map((step) => `${step}; pixels: ${hasPixels[index]}; ${page}`),
    );
    expect(disagreeing).toEqual([]);
  },
  600_000,
);
