import { parse } from '@cucumber/tag-expressions';
import { SetupError } from '../common/errors/problem.js';
import { messageOf } from '../common/errors/thrown.js';
import { listOf, quote } from '../common/text/phrases.js';
import type { PlannedFeature, PlannedTest } from '../protocol/plan.js';
import { normalTag } from './user-tags.js';

export type TestFilter = (test: PlannedTest) => boolean;

/** The expression sees the tags of all the test's users together, so `not @slow` drops the whole test. */
export function byTags(expression: string): TestFilter {
  try {
    const parsed = parse(expression.replace(/@[^\s()]+/g, normalTag));
    return ({ tags }) => parsed.evaluate(tags);
  } catch (error) {
    throw new SetupError({
      cause: messageOf(error),
      fix: 'Join tags with and, or, not and parentheses, such as: --tags "@chat and not @slow"',
    });
  }
}

/** Matches the name of the feature, the rule or any scenario, as plain text or as a regular expression. */
export function byName(pattern: string): TestFilter {
  let expression: RegExp | undefined;
  try {
    expression = new RegExp(pattern, 'i');
  } catch {
    // A pattern that is not a valid expression is matched as text alone.
  }
  const matches = (name: string): boolean =>
    name.toLowerCase().includes(pattern.toLowerCase()) || expression?.test(name) === true;
  return (test) =>
    matches(test.name) || test.users.some(({ pickles }) => pickles.some(({ name }) => matches(name)));
}

/** A line selects the test that it lies in. A line above the first test selects them all. */
export function atLines(feature: PlannedFeature, tests: PlannedTest[], lines: number[]): PlannedTest[] {
  const length = feature.source.trimEnd().split('\n').length;
  const starts = (feature.document.feature?.children ?? []).flatMap(({ rule, scenario }) => {
    const block = rule ?? scenario;
    const owner = tests.find((test) => (rule ? test.line === rule.location.line : test === tests[0]));
    return block ? [{ line: (block.tags[0] ?? block).location.line, owner }] : [];
  });
  const chosen = lines.flatMap((line) => {
    if (line < 1 || line > length) {
      throw new SetupError({
        file: feature.uri,
        line,
        cause: `there is no such line: the file has ${length}`,
        fix: `Use ${
          listOf(
            tests.map(({ id }) => quote(id)),
            'or',
          ) || 'another file'
        }.`,
      });
    }
    const start = starts.findLast((each) => each.line <= line);
    return start ? (start.owner ?? []) : tests;
  });
  return tests.filter((test) => chosen.includes(test));
}
