import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StepError } from '../../errors/step-errors.js';
import { messageOf } from '../../errors/thrown.js';
import { decode } from '../../project/decode.js';
import { asText, type Json } from '../../text/json.js';
import { listOf, quote } from '../../text/phrases.js';
import { matcherFor, oneLine, type Test } from '../matchers.js';
import { NotYet, retry } from '../retry.js';
import type { Actor, StepTopic } from '../step.js';
import { mapInOrder, showRows, type Rows } from '../tables.js';

/** A browser gives a download its name only when it is whole. */
function downloaded({ downloads, settings }: Actor, file: Json): Promise<string> {
  if (downloads === undefined)
    throw new StepError(
      'Downloads can be checked only in a Chrome, Chromium or Edge on this machine that has no `prefs` of its own.',
    );
  return retry(settings.waitTimeout, () => {
    const names = existsSync(downloads) ? readdirSync(downloads) : [];
    const name = names.find((each) => each.normalize('NFC') === asText(file).normalize('NFC'));
    if (name !== undefined && !names.includes(`${name}.crdownload`))
      return Promise.resolve(join(downloads, name));
    throw new NotYet(
      `${quote(asText(file))} was not downloaded`,
      names.length > 0 ? `These were: ${listOf(names.map(quote))}` : undefined,
    );
  });
}

async function rowsOf(path: string): Promise<Rows> {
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
    const text = decode(readFileSync(path));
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
async function expectRows(actor: Actor, file: Json, expected: Test[][], written: Rows): Promise<void> {
  const rows = await rowsOf(await downloaded(actor, file));
  let position = 0;
  for (const [index, tests] of expected.entries()) {
    position =
      rows.findIndex(
        (row, each) => each >= position && tests.every((test, column) => test({ text: row[column] ?? '' })),
      ) + 1;
    if (position === 0)
      throw new StepError(
        `${quote(asText(file))} lacks this row, or has it out of order:\n${showRows([written[index] ?? []])}\nIt has:\n${showRows(rows)}`,
      );
  }
}

export const downloadSteps: StepTopic = {
  title: 'Web: downloads',
  platforms: ['web'],
  steps: [
    {
      pattern: 'the file {kraken-string} should be downloaded',
      about: 'Waits for a download of this name.',
      unseen: true,
      run: downloaded,
    },
    {
      pattern: 'the file {kraken-string} should contain {kraken-string}',
      about: 'For a text file.',
      unseen: true,
      async run(actor, file: Json, text: Json) {
        const content = decode(readFileSync(await downloaded(actor, file)));
        if (asText(text) === '' || !content.includes(asText(text)))
          throw new StepError(`${quote(asText(file))} does not contain ${quote(asText(text))}.`);
      },
    },
    {
      pattern: 'the file {kraken-string} contains the rows:',
      about:
        'For CSV and xlsx: a table of matchers. The file has these rows in this order, and may have others.',
      argument: 'table',
      unseen: true,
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
      about: 'The same, for rows that `I store table` stored.',
      unseen: true,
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
