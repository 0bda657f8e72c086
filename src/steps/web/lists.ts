import { StepError } from '../../errors/step-errors.js';
import { asText, type Json } from '../../text/json.js';
import { count, listOf, quote } from '../../text/phrases.js';
import { countTest, matcherFor } from '../matchers.js';
import { NotYet, retry } from '../retry.js';
import type { Actor, StepTopic } from '../step.js';
import { mapInOrder, pairsOf, showRows, type Rows } from '../tables.js';
import type { Snapshot } from './find-in-page.js';
import { findAll, findSome } from './find.js';

/** One item of a list: for each column, the first element of that name in it. */
type Item = (Snapshot | undefined)[];

/** Repeats `judge` on the list's visible items until it returns no complaint. */
function expectItems(
  actor: Actor,
  list: Json,
  columns: string[],
  judge: (items: Item[]) => string | false | undefined,
): Promise<void> {
  return retry(actor.settings.waitTimeout, async (isLast) => {
    const wanted = { name: list, purpose: 'list', inner: columns } as const;
    const items = (await findAll(actor, wanted))
      .filter(({ visible }) => visible)
      .map(({ inner }) => inner.map(([first]) => first));
    const complaint = judge(items);
    if (!complaint) return;
    if (items.length === 0) await findSome(actor, wanted, isLast);
    const rows = items.map((item) => item.map((cell) => cell?.text ?? '(none)'));
    throw new NotYet(
      `${quote(asText(list))} ${complaint}`,
      columns.length > 0 && items.length > 0 ? showRows([columns, ...rows]) : undefined,
    );
  });
}

async function itemTest(actor: Actor, matchers: string[]): Promise<(item: Item) => boolean> {
  const tests = await mapInOrder(matchers, (matcher) => matcherFor(actor, matcher));
  return (item) => tests.every((test, index) => test(item[index]));
}

async function expectFitting(
  actor: Actor,
  list: Json,
  rows: Rows,
  judge: (fitting: number, all: number) => string | false,
): Promise<void> {
  const pairs = pairsOf(rows);
  const fits = await itemTest(
    actor,
    pairs.map(([, matcher]) => matcher),
  );
  await expectItems(
    actor,
    list,
    pairs.map(([name]) => name),
    (items) => judge(items.filter(fits).length, items.length),
  );
}

function expectColumn(
  actor: Actor,
  list: Json,
  column: Json,
  read: (cell: Snapshot) => string | undefined,
  judge: (values: string[]) => string | false,
): Promise<void> {
  return expectItems(actor, list, [asText(column)], (items) => {
    const values = items.map(([cell]) => cell && read(cell));
    if (items.length === 0) return 'has no items';
    return values.includes(undefined)
      ? `has an item without ${quote(asText(column))}`
      : judge(values as string[]);
  });
}

const allEqual = (values: string[]): string | false =>
  new Set(values).size > 1 && `has different values: ${listOf([...new Set(values)].slice(0, 5).map(quote))}`;

/** As numbers when all are, whatever currency sign or unit they carry; otherwise as a person would sort words. */
function isSorted(values: string[], sign: number): boolean {
  const numbers = values.map((value) =>
    Number(/^\p{Sc}?\s?(-?[\d,]*\.?\d+)\s?\p{Sc}?%?$/u.exec(value)?.[1]?.replaceAll(',', '')),
  );
  const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
  const order = (index: number): number =>
    numbers.some(Number.isNaN)
      ? collator.compare(values[index] ?? '', values[index + 1] ?? '')
      : (numbers[index] ?? 0) - (numbers[index + 1] ?? 0);
  return values.slice(1).every((_value, index) => order(index) * sign <= 0);
}

export const listSteps: StepTopic = {
  title: 'Web: lists and tables',
  platforms: ['web'],
  steps: [
    {
      pattern: 'there are {kraken-string} {kraken-string} elements',
      about: 'Counts the visible matches. The amount is like `3`, `at least 3`, `below 3` or `within 2 4`.',
      run(actor, amount: Json, list: Json) {
        const fits = countTest(asText(amount));
        return expectItems(
          actor,
          list,
          [],
          ({ length }) => !fits(length) && `matches ${count(length, 'element')}, not ${asText(amount)}`,
        );
      },
    },
    {
      pattern: 'there are following elements in table {kraken-string}:',
      about:
        'The first row names the columns. The others have a matcher for each cell of each item, in order.',
      argument: 'table',
      async run(actor, list: Json, [columns = [], ...rows]: Rows) {
        const tests = await mapInOrder(rows, (row) => itemTest(actor, row));
        await expectItems(actor, list, columns, (items) => {
          if (items.length !== rows.length) return `has ${count(items.length, 'row')}, not ${rows.length}`;
          const wrong = items.findIndex((item, index) => !tests[index]?.(item));
          return wrong >= 0 && `differs in row ${wrong + 1}`;
        });
      },
    },
    {
      pattern: 'there are {kraken-string} following elements for element {kraken-string}:',
      about: 'Counts the items, and each must fit a table of names and matchers.',
      argument: 'table',
      run(actor, amount: Json, list: Json, rows: Rows) {
        const fits = countTest(asText(amount));
        return expectFitting(actor, list, rows, (fitting, all) =>
          fits(all)
            ? fitting < all && `has ${count(all - fitting, 'item')} that the table does not fit`
            : `has ${count(all, 'item')}, not ${asText(amount)}`,
        );
      },
    },
    {
      pattern: 'the element {kraken-string} should have an item with values:',
      about: 'At least one item fits such a table.',
      argument: 'table',
      run: (actor, list: Json, rows: Rows) =>
        expectFitting(actor, list, rows, (fitting) => fitting === 0 && 'has no such item'),
    },
    {
      pattern: 'the element {kraken-string} should not have an item with values:',
      about: 'No item does.',
      argument: 'table',
      run: (actor, list: Json, rows: Rows) =>
        expectFitting(actor, list, rows, (fitting) => fitting > 0 && 'has such an item'),
    },
    {
      pattern: 'every {kraken-string} element should have the same value for element {kraken-string}',
      about: 'Compares one column of all items.',
      run: (actor, list: Json, column: Json) =>
        expectColumn(actor, list, column, ({ text }) => text, allEqual),
    },
    {
      pattern:
        'every {kraken-string} element should have the same value for element {kraken-string} attribute {kraken-string}',
      about: 'The same, for an attribute.',
      run: (actor, list: Json, column: Json, attribute: Json) =>
        expectColumn(actor, list, column, ({ attributes }) => attributes[asText(attribute)], allEqual),
    },
    {
      pattern: '{kraken-string} value on the {kraken-string} list is sorted in {kraken-string} order',
      about: '`ascending` or `descending`; as numbers if all are numbers.',
      run(actor, column: Json, list: Json, order: Json) {
        if (order !== 'ascending' && order !== 'descending')
          throw new StepError('The order must be "ascending" or "descending".');
        return expectColumn(
          actor,
          list,
          column,
          ({ text }) => text,
          (values) => !isSorted(values, order === 'ascending' ? 1 : -1) && `is not in ${order} order`,
        );
      },
    },
    {
      pattern: 'I store table {kraken-string} rows as {string} with columns:',
      about: 'Stores a list of rows, each a list of the texts in the columns that the table names.',
      argument: 'table',
      unseen: true,
      async run(actor, list: Json, variable: string, rows: Rows) {
        let texts: Rows = [];
        await expectItems(actor, list, rows.flat(), (items) => {
          texts = items.map((item) => item.map((cell) => cell?.text ?? ''));
          return (
            (items.length === 0 || items.flat().includes(undefined)) &&
            'has no items, or one without such a column'
          );
        });
        actor.values.store(variable, texts);
      },
    },
  ],
};
