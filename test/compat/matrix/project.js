import { readFileSync } from 'node:fs';
import { OLD_PROJECT } from '../old-project.js';

const read = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');
const PARTS = [1, 2];

export const MATRIX_PAGES = { '/': read('page.html'), '/other': '<title>Other</title>' };
export const ANSWERS_FILE = new URL('kraken-node.json', import.meta.url);

/** A kraken-node project in which two users share the cells. */
export function matrixProject(url) {
  const scenarios = PARTS.map(
    (part) =>
      `@user${part} @web\nScenario: Part ${part}\nWhen I try part ${part} of ${PARTS.length} of the matrix at "${url}/"`,
  );
  return {
    ...OLD_PROJECT,
    'cells.cjs': read('cells.cjs'),
    'features/web/step_definitions/matrix.js': read('steps.cjs'),
    'features/matrix.feature': ['Feature: Matrix', ...scenarios].join('\n'),
  };
}

/** By command and then by state, once the project in this folder has run. */
export function answersIn(root) {
  const parts = PARTS.flatMap((part) =>
    Object.entries(JSON.parse(readFileSync(`${root}/answers${part}.json`, 'utf8'))),
  );
  return Object.fromEntries(parts.sort(([a], [b]) => (a < b ? -1 : 1)));
}
