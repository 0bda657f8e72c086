import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lint, scenario, text } from './style-support.js';

const FILE = 'features/a.feature';
const LAYOUT = { '.gherkin-lintrc': { extends: 'kraken:layout' } };
const MESSY = [
  ' Feature: Año ',
  '',
  '',
  '',
  '@user1   @api # two  spaces',
  'Scenario Outline: S',
  '# note',
  'Given <a>',
  '  """',
  '    deep  ',
  '',
  '',
  ' shallow',
  '  """',
  '\tAnd b',
  '\t  | x  y |',
  'Examples:',
  '| a |',
  '| 1 |  ',
].join('\n');
const TIDY = text(
  'Feature: Año',
  '',
  '  @user1 @api # two  spaces',
  '  Scenario Outline: S',
  '# note',
  '    Given <a>',
  '      """',
  '        deep  ',
  '',
  '',
  '      shallow',
  '      """',
  '    And b',
  '      | x  y |',
  '    Examples:',
  '      | a |',
  '      | 1 |',
);

async function fixed(content, config = LAYOUT) {
  const result = await lint({ ...config, [FILE]: content }, ['--fix']);
  return { ...result, bytes: readFileSync(result.project.path(FILE)) };
}

const FORMS = {
  LF: (source) => Buffer.from(source),
  'CRLF and a byte order mark': (source) => Buffer.from(`\uFEFF${source.replaceAll('\n', '\r\n')}`),
  'UTF-16LE': (source) => Buffer.from(`\uFEFF${source}`, 'utf16le'),
  'UTF-16BE': (source) => Buffer.from(`\uFEFF${source}`, 'utf16le').swap16(),
};

test.each(Object.keys(FORMS))('--fix corrects the layout in one go, and keeps %s', async (form) => {
  const { bytes, found } = await fixed(FORMS[form](MESSY));
  expect(bytes.toString('latin1')).toBe(FORMS[form](TIDY).toString('latin1'));
  expect(found).toEqual([]);
});

test('each line keeps its own ending, and rules that are off fix nothing', async () => {
  const { bytes } = await fixed('Feature: A \r\n@user1\nScenario: S \r\nGiven a', {});
  expect(String(bytes)).toBe('Feature: A\r\n@user1\nScenario: S\r\nGiven a');
});

test('the last line break can be removed', async () => {
  const { bytes } = await fixed(scenario('Given a', '', ' '), {
    '.gherkin-lintrc': { 'new-line-at-eof': ['on', 'no'] },
  });
  expect(String(bytes)).toBe(scenario('Given a').trimEnd());
});

test('a definition is laid out like a scenario, and its doc string is kept', async () => {
  const { bytes } = await fixed(
    scenario('Given I log in', 'Definition: I log in ', 'Given b', '"""', 'Definition: c ', '"""'),
  );
  expect(String(bytes)).toBe(
    text(
      'Feature: A',
      '  @user1 @api',
      '  Scenario: S',
      '    Given I log in',
      '  Definition: I log in',
      '    Given b',
      '    """',
      '    Definition: c ',
      '    """',
    ),
  );
});

test('a file of definitions needs no Feature line', async () => {
  const { bytes, findings } = await fixed(text('# language: es', 'Definition: entro ', 'Dado I wait'));
  expect(String(bytes)).toBe(text('# language: es', '  Definition: entro', '    Dado I wait'));
  expect(findings).toContainEqual(expect.objectContaining({ line: 3, rule: 'no-fixed-sleeps' }));
});

test.each([
  ['Latin-1', Buffer.from(scenario('Given año '), 'latin1'), 'it is not valid UTF-8'],
  [
    'a step that trimming would turn into a description',
    Buffer.from(scenario('Given ')),
    'a new layout might change its meaning',
  ],
  ['a syntax error', Buffer.from(scenario('Given a ', 'oops')), undefined],
])('a file with %s is left alone', async (_name, content, reason) => {
  const { bytes, stderr, found } = await fixed(content);
  expect(bytes).toEqual(content);
  expect(found).not.toEqual([]);
  if (reason) expect(stderr).toContain(`${FILE} was not fixed: ${reason}`);
});
