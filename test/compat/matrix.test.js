// scripts/compare-kraken-node.js writes the real kraken-node's answers.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';
import { beforeSelected } from '../support/selection.js';
import { site } from '../support/site.js';
import { ANSWERS_FILE, answersIn, MATRIX_PAGES, matrixProject } from './matrix/project.js';

const OLD_ANSWERS = JSON.parse(readFileSync(ANSWERS_FILE, 'utf8'));

/** The differences that docs/migrating.md lists: the commands, their states, and what Kraken gives there. */
const KEPT = [
  [/moveTo|doubleClick|e\.click\(\{/, ['below'], /"x \d|(click|contextmenu) x/],
  [/dragAndDrop/, ['below', 'redrawn'], /click box/],
  [/getComputed/, ['redrawn'], /"Go on"|"button"/],
  [
    /shadow\$/,
    ['present', 'late', 'redrawn', 'hidden', 'invisible', 'covered', 'disabled', 'below'],
    /^\[\[?"(In)?"/,
  ],
  [/maximizeWindow|savePDF|uploadFile/, ['present'], /^\[/],
  [/getPuppeteer|d\.mock\(/, ['present'], /^fails$/],
  [/aria\/Go on/, ['present'], /false/],
];

let answers;
beforeSelected(
  Object.keys(OLD_ANSWERS),
  async (names) => {
    const project = new Project(matrixProject(await site(MATRIX_PAGES)));
    if (names.length < Object.keys(OLD_ANSWERS).length) project.write({ 'only.json': names });
    expect((await project.run()).failures()).toEqual([]);
    answers = answersIn(project.root);
  },
  900_000,
);

test('the stored answers are for these commands', () => {
  expect(Object.keys(answers)).toEqual(Object.keys(OLD_ANSWERS));
});

test.each(Object.entries(OLD_ANSWERS))('%s', (name, old) => {
  const [, states = [], answer] = KEPT.find(([commands]) => commands.test(name)) ?? [];
  expect(answers[name]).toEqual({
    ...old,
    ...Object.fromEntries(states.map((state) => [state, expect.stringMatching(answer)])),
  });
});
