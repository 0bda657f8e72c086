import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as api from '../dist/index.js';
import { expressionMatcher } from '../dist/plan/choreography/expression.js';
import { SETTING_NAMES } from '../dist/project/config-schema.js';
import { stepsFor, TOPICS } from '../dist/steps/all.js';
import { stepsPage } from '../scripts/steps-page.js';
import { REPOSITORY } from './support/project.js';

const read = (file) => readFileSync(join(REPOSITORY, file), 'utf8');
const prose = (file) => read(file).replace(/```.*?```/gs, '');
const PAGES = [
  'README.md',
  ...readdirSync(join(REPOSITORY, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test.each(PAGES)('%s links only to pages and headings that the package ships', (page) => {
  const anchorsOf = (file) =>
    Array.from(prose(file).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = Array.from(prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).filter(
    ([, path, anchor]) => {
      const file = path ? join(page, '..', path) : page;
      const isShipped = /^(docs\/|README\.md$|LICENSE$)/.test(file) && existsSync(join(REPOSITORY, file));
      return !isShipped || (anchor && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README links to every page', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`](${page}`))).toEqual([]);
});

test('the files that CONTRIBUTING.md names are there', () => {
  const paths = read('CONTRIBUTING.md').match(/(?<=`)(src|test|docs)\/[\w./-]*(?=`)/g);
  expect(paths.filter((path) => !existsSync(join(REPOSITORY, path)))).toEqual([]);
});

test.each([
  ['export', 'docs/api.md', Object.keys(api)],
  ['setting', 'docs/configuration.md', SETTING_NAMES],
])('every %s is in %s', (_kind, page, names) => {
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(read(page)))).toEqual([]);
});

describe('the steps', () => {
  test('docs/steps.md is what the definitions say (npm run docs writes it)', () => {
    expect(read('docs/steps.md')).toBe(stepsPage());
  });

  test.each(TOPICS)(
    'in $title, each has a sentence of its own, and an example that means only it',
    ({ platforms, steps }) => {
      const main = steps.filter(({ sameAs }) => !sameAs);
      expect(new Set(main.map(({ about }) => about)).size).toBe(main.length);
      for (const { pattern, example, argument } of main) {
        const [text, next] = example.split('\n');
        const fitting = stepsFor(platforms[0]).filter((step) =>
          expressionMatcher(step.expression ?? step.pattern)(text),
        );
        expect(
          fitting.map((step) => step.pattern),
          text,
        ).toEqual([pattern]);
        expect({ '|': 'table', '"': 'text' }[next?.[0]], text).toBe(argument);
      }
    },
  );
});
