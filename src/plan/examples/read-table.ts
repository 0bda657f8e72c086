import { SetupError } from '../../common/errors/problem.js';
import { listOf, quote } from '../../common/text/phrases.js';
import { parseFile } from '../parse.js';
import { readExamplesText, readFeatureText } from '../read-source.js';
import { scenariosIn } from '../scenarios-in.js';
import { markdownRows } from './markdown.js';
import { namesFile, referenceOf, type Reference } from './reference.js';
import type { Row } from './row.js';
import { chooseTable, tableOf, type Table, type TableRequest } from './table.js';

type FoundTable = Table & { files: string[] };

export async function readTable(
  root: string,
  reference: Reference,
  wanted: readonly string[],
  open: string[] = [],
): Promise<FoundTable> {
  if (reference.format === 'feature') return tableOfFeature(root, reference, wanted, open);
  const { file, format, part } = reference;
  const request = { file, part, wanted, text: format === 'xlsx' ? '' : readExamplesText(root, file) };
  const rows = await (format === 'xlsx'
    ? (await import('./workbook.js')).workbookRows(root, request)
    : rowsOf(format, request));
  const { remarks = [], ...table } = tableOf(rows, request);
  const empty =
    format === 'xlsx'
      ? table.columns.filter(
          (name, index) => wanted.includes(name) && table.rows.some((row) => row[index] === ''),
        )
      : [];
  if (empty.length > 0)
    remarks.push(
      `${file} has empty cells under ${listOf(empty.map(quote))}. An error, a part of a merged cell and a formula with no saved value are read as empty too.`,
    );
  return { ...table, remarks, files: [file] };
}

async function rowsOf(format: string, request: TableRequest): Promise<Row[]> {
  if (format === 'json') return (await import('./json.js')).jsonRows(request);
  if (format === 'md' || format === 'markdown') return markdownRows(request);
  return (await import('./csv.js')).csvRows(request);
}

/** A table goes by its own name or its scenario's. It may itself come from a file. */
async function tableOfFeature(
  root: string,
  { file, part }: Reference,
  wanted: readonly string[],
  open: string[],
): Promise<FoundTable> {
  const text = readFeatureText(root, file);
  const choices = scenariosIn(parseFile(file, text).document.feature).flatMap(({ name, examples }) =>
    examples.map((each) => ({ names: namesFile(each) ? [name] : [each.name, name], examples: each })),
  );
  const { examples } = chooseTable(choices, { file, part });
  if (!namesFile(examples)) {
    const rows = [examples.tableHeader ?? [], examples.tableBody]
      .flat()
      .map(({ location, cells }) => ({ line: location.line, cells: cells.map(({ value }) => value) }));
    return { ...tableOf(rows, { file, text, wanted }), files: [file] };
  }
  const { line } = examples.location;
  if (open.includes(`${file}:${line}`))
    throw new SetupError({
      file,
      line,
      cause: `these examples come from themselves: ${[...open, `${file}:${line}`].join(', then ')}`,
      fix: 'Write the rows in one of these places.',
    });
  const table = await readTable(root, referenceOf(root, file, examples), wanted, [
    ...open,
    `${file}:${line}`,
  ]);
  return { ...table, files: [file, ...table.files] };
}
