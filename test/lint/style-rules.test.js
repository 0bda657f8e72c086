import { dialects } from '@cucumber/gherkin';
import { expect, test } from 'vitest';
import { STYLE_RULES } from '../../dist/tools/lint/style/all.js';
import { CASES } from './style-cases.js';
import { lint, lintHere, text } from './style-support.js';

for (const [rule, options, ...files] of CASES) {
  test(`${rule} ${JSON.stringify(options) ?? ''}`, async () => {
    const { findings, exitCode } = await lintHere({
      '.gherkin-lintrc': { [rule]: options === undefined ? 'on' : ['on', options] },
      'properties.json': { URL: '/', '@user2': { PIN: 1 } },
      ...Object.fromEntries(files.map(([name, source]) => [`features/${name}.feature`, source])),
    });
    const linesIn = (name) =>
      findings.filter((each) => each.file === name && each.rule === rule).map(({ line }) => line);
    expect(files.map(([name]) => [name, ...linesIn(name)])).toEqual(
      files.map(([name, , ...lines]) => [name, ...lines]),
    );
    expect(findings.filter((each) => each.rule === rule && !each.fix)).toEqual([]);
    expect(exitCode).toBe(1);
  });
}

test('every rule has a case', () => {
  expect(CASES.map(([rule]) => rule)).toEqual(expect.arrayContaining(Object.keys(STYLE_RULES)));
});

test('keywords are understood in every language', async () => {
  const files = Object.entries(dialects)
    .map(([code, dialect]) => {
      const others = [dialect.given, dialect.when, dialect.and, dialect.but].flat();
      const then = dialect.then.find((keyword) => !others.includes(keyword));
      const source = text(
        `# language: ${code}`,
        `${dialect.feature[0]}: A`,
        '@user1 @api',
        `${dialect.scenario[0]}: S`,
        `  ${then}1`,
        `  ${then}2`,
      );
      return then ? [[`features/${code}.feature`, source]] : [];
    })
    .flat();
  const { found } = await lint({
    '.gherkin-lintrc': { 'use-and': 'on', indentation: 'on', 'no-scenario-outlines-without-examples': 'on' },
    ...Object.fromEntries(files),
  });
  expect(files.length).toBeGreaterThan(70);
  expect(found.map((each) => each.split(':')[1])).toEqual(files.map(() => '6 error use-and'));
});
