import type { z } from 'zod';
import { SetupError, type Problem } from '../common/errors/problem.js';
import { didYouMean } from '../common/text/nearest.js';
import { listOf, quote } from '../common/text/phrases.js';
import type { DataFile, KeyPath } from './data-file.js';

const TYPE_NAMES: Record<string, string> = {
  string: 'a text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

/** The file's data in the schema's type, or every mistake in it with its line. */
export function validate<T>(schema: z.ZodType<T>, source: DataFile): T {
  const result = schema.safeParse(source.data, { error: expectation, reportInput: true });
  if (result.success) return result.data;
  const problems = result.error.issues.flatMap((issue) => problemsOf(issue, source));
  throw new SetupError(problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}

/** What a value should have been, as the end of "… must be". For unknown keys: the known ones. */
export function expectation(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_NAMES[issue.expected];
    case 'invalid_value':
      return listOf(issue.values.map(String).map(quote), 'or');
    case 'too_small':
      return issue.origin === 'number'
        ? `${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`
        : 'filled in';
    case 'too_big':
      return `at most ${issue.maximum}`;
    case 'unrecognized_keys':
      return Object.keys((issue.inst as z.ZodObject).shape).join(' ');
    default:
      return undefined;
  }
}

function problemsOf(issue: z.core.$ZodIssue, { file, lineOf }: DataFile): Problem[] {
  const path = issue.path as KeyPath;
  const name = quote(path.join('.'));
  if (issue.code === 'unrecognized_keys') {
    const known = issue.message.split(' ');
    return issue.keys.map((key) => ({
      file,
      line: lineOf([...path, key]),
      cause: `unknown setting ${quote([...path, key].join('.'))}`,
      fix: didYouMean(key, known) ?? `Remove it. The settings here are ${listOf(known)}.`,
    }));
  }
  const line = lineOf(path);
  if (issue.code === 'invalid_key') {
    return [
      { file, line, cause: `${name} is not allowed here`, fix: `It must be ${issue.issues[0]?.message}.` },
    ];
  }
  const cause =
    issue.input === undefined ? `${name} is missing` : `${name} cannot be ${JSON.stringify(issue.input)}`;
  return [{ file, line, cause, fix: `It must be ${issue.message}.` }];
}
