import { SetupError, type Problem } from '../../common/errors/problem.js';
import { count, listOf, quote } from '../../common/text/phrases.js';
import { MAX_EXAMPLE_ROWS, pastLimit } from '../limits.js';
import { tidyLine } from '../spaces.js';
import { oddRowRemarks } from './odd-rows.js';
import type { Row } from './row.js';

export interface Table {
  columns: string[];
  rows: string[][];
  remarks?: string[];
}

/** What a reader is asked for. */
export interface TableRequest {
  file: string;
  text: string;
  /** What follows `#` in the reference: which of the file's tables. */
  part?: string;
  /** The names that the scenario has in angle brackets. */
  wanted: readonly string[];
}

/** A header as a placeholder's name: the very name if there is one, else the one that differs only in case or spacing. */
export function wantedName(header: string, wanted: readonly string[]): string | undefined {
  const key = (text: string): string => tidyLine(text).trim().replace(/\s+/g, ' ').toLowerCase();
  const own = key(header);
  return wanted.includes(header) ? header : wanted.find((name) => key(name) === own);
}

/** How far down a header is looked for, under titles and notes. */
export const HEADER_DEPTH = 20;

/** Finds the header, and drops what spreadsheets leave around a table: titles, empty rows, unnamed columns. */
export function tableOf(all: Row[], { file, wanted }: TableRequest): Table {
  const filled = all.filter(({ cells }) => cells.some((cell) => cell.trim() !== ''));
  const scores = filled
    .slice(0, HEADER_DEPTH)
    .map(({ cells }) => new Set(cells.flatMap((cell) => wantedName(cell, wanted) ?? [])).size);
  // Only a row with one cell can be a title: anything wider above the header may be data.
  const firstWide = filled.findIndex(({ cells }) => cells.filter((cell) => cell.trim() !== '').length > 1);
  const candidates = firstWide < 0 ? scores : scores.slice(0, firstWide + 1);
  const best = Math.max(0, ...candidates);
  const [header, ...body] = filled.slice(Math.max(0, candidates.indexOf(best)));
  if (header && best === 0 && wanted.length > 0) {
    throw new SetupError({
      file,
      line: header.line,
      cause: `the scenario uses none of the columns here: ${listOf(header.cells.filter(Boolean).map(quote))}`,
      fix: `Start the table with a row that names ${listOf(wanted.map(quote), 'or')}.`,
    });
  }
  if (!header || body.length === 0)
    throw new SetupError({
      file,
      line: header?.line,
      cause: 'this table has no rows',
      fix: 'Write a header, and a row under it for each example.',
    });
  if (body.length > MAX_EXAMPLE_ROWS) throw tooManyRows(file);

  const names = columnNames(header.cells, wanted);
  const width = names.findLastIndex(Boolean) + 1;
  const problems = body
    .filter(({ cells }) => cells.slice(width).some((cell) => cell.trim() !== ''))
    .slice(0, 10)
    .map(({ line }): Problem => ({
      file,
      line,
      cause: `this row has more cells than the header's ${count(width, 'column')}`,
      fix: 'Name the column. If a value holds the separator, put it in double quotes, or write \\| in Markdown.',
    }));
  const twice = wanted.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice !== undefined)
    problems.unshift({
      file,
      line: header.line,
      cause: `two columns are named ${quote(twice)}`,
      fix: 'Rename one.',
    });
  if (problems.length > 0) throw new SetupError(problems);

  const kept = names.flatMap((name, index) => (name ? [index] : []));
  return {
    columns: names.filter(Boolean),
    rows: body.map(({ cells }) => kept.map((index) => cells[index] ?? '')),
    remarks: oddRowRemarks(file, body),
  };
}

function columnNames(headers: string[], wanted: readonly string[]): string[] {
  const missing = wanted.filter((name) => !headers.includes(name));
  return headers.map((header) =>
    wanted.includes(header) ? header : (wantedName(header, missing) ?? header.trim()),
  );
}

export function tooManyRows(file: string): SetupError {
  return pastLimit(
    { file },
    'this table has',
    MAX_EXAMPLE_ROWS,
    'rows',
    'Share the rows among several features.',
  );
}

/** The one table of a file, or the one that `#part` names. */
export function chooseTable<Choice extends { names: string[] }>(
  choices: Choice[],
  { file, part }: Pick<TableRequest, 'file' | 'part'>,
): Choice {
  const fitting = choices.filter(
    ({ names }) => part === undefined || names.some((name) => wantedName(name, [part])),
  );
  if (fitting.length === 1) return fitting[0] as Choice;
  if (choices.length === 0)
    throw new SetupError({
      file,
      cause: 'there is no table of examples in this file',
      fix: 'Add one, or name another file.',
    });
  const amount = fitting.length === 0 ? 'is no table' : `are ${fitting.length} tables`;
  const names = [...new Set(choices.flatMap(({ names }) => names.find(Boolean) ?? []))];
  throw new SetupError({
    file,
    cause: `there ${amount} ${part === undefined ? 'in this file' : `named ${quote(part)} here`}`,
    fix:
      names.length > 1 || (names.length > 0 && fitting.length === 0)
        ? `Choose one by ending the path with ${listOf(
            names.map((name) => `#${name}`),
            'or',
          )}.`
        : 'Give the table a name of its own, and end the path with # and that name.',
  });
}
