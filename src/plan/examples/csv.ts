import { CsvError, parse } from 'csv-parse/sync';
import { SetupError } from '../../common/errors/problem.js';
import { MAX_EXAMPLE_ROWS } from '../limits.js';
import type { Row } from './row.js';
import { HEADER_DEPTH, tooManyRows, wantedName, type TableRequest } from './table.js';

const SEPARATORS = [',', ';', '\t', '|'];
/** Excel reads such a first line, and pads it with separators when it saves the file again. */
const DECLARATION = /^"?sep=(.)"?[,;\t ]*$/i;

export function csvRows({ file, text, part, wanted }: TableRequest): Row[] {
  if (part !== undefined)
    throw new SetupError({
      file,
      cause: 'this file has only one table',
      fix: `Remove #${part} from the path.`,
    });
  const [first = ''] = text.split('\n', 1);
  const declared = DECLARATION.exec(first)?.[1];
  // DOS programs end a file with Ctrl-Z.
  const body = text.slice(
    declared ? first.length : 0,
    text.trimEnd().endsWith('\x1a') ? text.lastIndexOf('\x1a') : undefined,
  );
  const most = MAX_EXAMPLE_ROWS + HEADER_DEPTH + 1;
  const rows: Row[] = [];
  try {
    read(body, declared ?? separatorOf(file, body, wanted), most, rows);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new SetupError({
      file,
      line: brokenRowLine(body, rows.at(-1)),
      cause: 'a quoted value in this row does not end properly',
      fix: 'End the value with ", and write "" for a quote inside it.',
    });
  }
  if (rows.length >= most) throw tooManyRows(file);
  // A table copied from a chat or a README brings its fence along.
  const isFence = (row?: Row): boolean => row?.cells.length === 1 && /^```\w*$/.test(row.cells[0] ?? '');
  return isFence(rows[0]) && isFence(rows.at(-1)) ? rows.slice(1, -1) : rows;
}

/** Adds to `rows` as it goes, so that they are known when a later one is broken. */
function read(text: string, delimiter: string, most: number, rows: Row[]): void {
  parse(text, {
    delimiter,
    record_delimiter: '\n',
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
    to: most,
    on_record: (cells: string[], { lines }) => {
      const line = lines - (cells.join('').split('\n').length - 1);
      // Exports write ="007" to keep Excel from dropping the zeros.
      rows.push({ line, cells: cells.map((cell) => /^="([^"]*)"$/.exec(cell)?.[1] ?? cell) });
      return cells;
    },
  });
}

/** The separator that brings out the most of the scenario's placeholders, and then the most columns. */
function separatorOf(file: string, text: string, wanted: readonly string[]): string {
  const scored = (/\.tsv$/i.test(file) ? ['\t', ...SEPARATORS] : SEPARATORS).map((separator) => {
    const rows: Row[] = [];
    try {
      read(text.slice(0, 100_000), separator, HEADER_DEPTH, rows);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
    }
    const hits = rows.map(({ cells }) => cells.filter((cell) => wantedName(cell, wanted)).length);
    const found = Math.max(0, ...hits);
    return { separator, found, width: rows[hits.indexOf(found)]?.cells.length ?? 0 };
  });
  return scored.sort((a, b) => b.found - a.found || b.width - a.width)[0]?.separator ?? ',';
}

/** csv-parse gives the line where it gave up, which for an open quote is the file's last. */
function brokenRowLine(text: string, last: Row | undefined): number {
  const done = last ? last.line + last.cells.join('').split('\n').length - 1 : 0;
  return text.split('\n').findIndex((line, index) => index >= done && line.includes('"')) + 1;
}
