import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { StepError } from '../../common/errors/step-errors.js';
import { messageOf } from '../../common/errors/thrown.js';
import { asText, type Json } from '../../common/text/json.js';
import { escapeRegExp, oneLine } from '../../common/text/normalize.js';
import { listOf, quote } from '../../common/text/phrases.js';
import { decode } from '../../project/decode.js';
import { requireAbility } from '../../screen/driver/browser-limits.js';
import { NotYet } from '../../screen/retry.js';
import { matcherFor, type Test } from '../matchers.js';
import { expectThat } from '../screen/expect.js';
import type { Actor, DownloadCheck, StepTopic } from '../step.js';
import { mapInOrder, showRows, type Rows } from '../tables.js';

/** The newest file of this name. A browser may number a second one, as in "list (1).csv". */
function newestOf(folder: string, file: string): { path: string; written: number } {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const { name: stem, ext } = parse(file.normalize('NFC'));
  const isIt = new RegExp(`^${escapeRegExp(stem)}( ?\\(\\d+\\))?${escapeRegExp(ext)}(\\.crdownload)?$`);
  const fitting = names.filter((name) => isIt.test(name.normalize('NFC')));
  // Firefox makes an empty file at once, and writes to one such as "list.x7Tq.csv.part".
  const isPartOfIt = (name: string): boolean =>
    name.endsWith('.part') && name.normalize('NFC').startsWith(stem.split('.')[0] ?? '');
  if (fitting.some((name) => name.endsWith('.crdownload')) || names.some(isPartOfIt))
    throw new NotYet(`${quote(file)} is still being downloaded`);
  const [newest] = fitting
    .map((name) => join(folder, name))
    .map((path) => ({ path, written: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.written - a.written);
  if (!newest)
    throw new NotYet(
      `${quote(file)} was not downloaded`,
      names.length > 0 ? `These were: ${listOf(names.map(quote))}` : undefined,
    );
  return newest;
}

/**
 * Waits for a download that `judge` accepts. If the user has acted since the same question was last
 * answered, only a new download can answer it. With no question, any earlier check counts as the same.
 */
async function expectDownload(
  actor: Actor,
  file: Json,
  question = '',
  judge?: (path: string) => unknown,
): Promise<void> {
  const { downloads, memory } = actor;
  requireAbility(actor.driver, 'downloads');
  if (downloads === undefined)
    throw new StepError(
      'Downloads can be checked only in a browser that Kraken started on this machine, and that has no `prefs` for them of its own.',
    );
  const [checks, actions] = [
    (memory.downloadChecks ??= new Map<string, DownloadCheck[]>()),
    memory.actions ?? 0,
  ];
  let passed = { path: '', written: 0 };
  await expectThat(actor, async () => {
    const { path, written } = (passed = newestOf(downloads, asText(file)));
    if (
      checks
        .get(path)
        ?.some(
          (check) =>
            check.written === written && check.actions < actions && [check.question, ''].includes(question),
        )
    )
      throw new NotYet(`${quote(asText(file))} was not downloaded again since it was last checked`);
    await judge?.(path);
  });
  checks.set(passed.path, [
    ...(checks.get(passed.path) ?? []),
    { question, written: passed.written, actions },
  ]);
}

async function rowsOf(path: string, encoding: string | undefined): Promise<Rows> {
  try {
    if (/\.xlsx$/i.test(path)) {
      const { readSheet } = await import('read-excel-file/node');
      const show = (cell: unknown): string =>
        cell instanceof Date
          ? cell.toISOString().replace('T00:00:00.000Z', '')
          : asText((cell ?? '') as Json);
      return (await readSheet(path)).map((row) => row.map(show));
    }
    if (/\.xls$/i.test(path)) throw new Error('the old .xls format cannot be read, only .xlsx');
    const text = decode(readFileSync(path), encoding);
    const header = text.split('\n', 1)[0]?.replace(/"[^"]*"/g, '') ?? '';
    const [delimiter] = [',', ';', '\t'].sort((a, b) => header.split(b).length - header.split(a).length);
    return (await import('csv-parse/sync')).parse(text, {
      delimiter,
      relax_column_count: true,
      skip_empty_lines: true,
    });
  } catch (error) {
    throw new StepError(`The download is no table that can be read: ${messageOf(error)}`);
  }
}

/** Each expected row must fit a row of the file, cell for cell from the left, in the same order. */
function expectRows(actor: Actor, file: Json, expected: Test[][], written: Rows): Promise<void> {
  return expectDownload(actor, file, JSON.stringify(written), async (path) => {
    const rows = await rowsOf(path, actor.settings.encoding);
    let position = 0;
    for (const [index, tests] of expected.entries()) {
      position =
        rows.findIndex(
          (row, each) => each >= position && tests.every((test, column) => test({ text: row[column] ?? '' })),
        ) + 1;
      if (position === 0)
        throw new NotYet(
          `${quote(asText(file))} lacks this row, or has it out of order`,
          `${showRows([written[index] ?? []])}\nIt has:\n${showRows(rows)}`,
        );
    }
  });
}

export const downloadSteps: StepTopic = {
  title: 'Web: downloads',
  platforms: ['web'],
  steps: [
    {
      pattern: 'the file {kraken-string} should be downloaded',
      about:
        'Waits for a download of this name: a new one, if the user has acted since the file was last checked.',
      example: 'the file "orders.csv" should be downloaded',
      isCheck: true,
      looksBeyondPage: true,
      keepsScreen: true,
      run: (actor, file: Json) => expectDownload(actor, file),
    },
    {
      pattern: 'the file {kraken-string} should contain {kraken-string}',
      about: 'Waits for a downloaded text file that has this text in it.',
      example: 'the file "notes.txt" should contain "Eggs"',
      isCheck: true,
      looksBeyondPage: true,
      keepsScreen: true,
      run: (actor, file: Json, text: Json) =>
        expectDownload(actor, file, JSON.stringify(text), (path) => {
          if (
            asText(text) === '' ||
            !decode(readFileSync(path), actor.settings.encoding).includes(asText(text))
          )
            throw new NotYet(`${quote(asText(file))} does not contain ${quote(asText(text))}`);
        }),
    },
    {
      pattern: 'the file {kraken-string} contains the rows:',
      about:
        'Waits for a downloaded CSV or xlsx file that has rows fitting these matchers, in this order. It may have others.',
      example: 'the file "orders.csv" contains the rows:\n| t:Eggs | t:3 |',
      argument: 'table',
      isCheck: true,
      looksBeyondPage: true,
      keepsScreen: true,
      run: async (actor, file: Json, rows: Rows) =>
        expectRows(
          actor,
          file,
          await mapInOrder(rows, (row) => mapInOrder(row, (cell) => matcherFor(actor, cell))),
          rows,
        ),
    },
    {
      pattern: 'the file {kraken-string} contains table data stored under {string} variable',
      about: 'Waits for a downloaded CSV or xlsx file that has the rows that `I store table` stored.',
      example: 'the file "orders.csv" contains table data stored under "orders" variable',
      isCheck: true,
      looksBeyondPage: true,
      keepsScreen: true,
      async run(actor, file: Json, variable: string) {
        const stored = await actor.resolve(`$$${variable}`);
        if (!Array.isArray(stored) || stored.length === 0)
          throw new StepError(`${quote(variable)} holds no rows.`);
        const rows = stored.map((row) =>
          (typeof row === 'object' && row !== null ? Object.values(row) : [row]).map(asText),
        );
        await expectRows(
          actor,
          file,
          rows.map((row) =>
            row.map(
              (cell): Test =>
                (subject) =>
                  oneLine(subject?.text ?? '') === oneLine(cell),
            ),
          ),
          rows,
        );
      },
    },
  ],
};
