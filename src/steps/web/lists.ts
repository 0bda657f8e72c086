import { StepError } from '../../common/errors/step-errors.js';
import { asText, type Json } from '../../common/text/json.js';
import { count, listOf, quote } from '../../common/text/phrases.js';
import { requireEvidence, withUndrawnRows } from '../../screen/check.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { noMatch, requireScope } from '../../screen/misses.js';
import { NotYet } from '../../screen/retry.js';
import type { Match, Query } from '../../screen/screen.js';
import { targetOf } from '../clauses.js';
import { countTest, matcherFor, type Test } from '../matchers.js';
import { expectThat, inDraft, WeakPass } from '../screen/expect.js';
import type { Actor, BuiltInStep, StepTopic } from '../step.js';
import { mapInOrder, pairsOf, showRows, type Rows } from '../tables.js';
import { unknownValuesIn, withoutOwnLabels } from './column-values.js';
import {
  comparedText,
  fits,
  isOnlyPictures,
  onlyPicturesIn,
  shownText,
  textWithState,
  withMainTexts,
  type Item,
} from './list-items.js';
import { firstOutOfOrder, type Order } from './sorting.js';

type Mismatch = string | false | undefined;

interface ListOptions extends Pick<Query, 'isProvedBySome'> {
  tests?: Test[];
}

/** Repeats `judge` on the list's shown items until it returns no complaint. */
async function expectItems(
  actor: Actor,
  list: Target,
  columns: string[],
  judge: (items: Item[]) => Mismatch,
  { tests = [], isProvedBySome }: ListOptions = {},
): Promise<void> {
  const query: Query = {
    ...list,
    aims: tests.some(({ aims }) => aims),
    purpose: 'list',
    isProvedBySome,
    columns: columns.map((name) => targetOf(actor, name).locator),
  };
  const pass = new WeakPass(actor.screen.host, `A match of ${describeTarget(list)}`);
  const look = async (options: Partial<Query>): Promise<boolean | undefined> => {
    const search = await actor.screen.find({ ...query, ...options });
    const shown = search.matches.filter(({ hidden }) => !hidden);
    const items = shown.map((item) => item.columns ?? []);
    const complaint = judge(items);
    if (!complaint) {
      requireEvidence(search);
      const sent = items.filter((_item, index) => !shown[index]?.draft);
      const needsDraft = sent.length < items.length && judge(sent);
      pass.note(needsDraft ? inDraft(shown.find(({ draft }) => draft)?.draft) : undefined);
      return search.hasVirtualList && !isProvedBySome;
    }
    requireScope(search);
    if (search.matches.length === 0) throw noMatch(actor.screen, query, search);
    if (!options.scrollsThrough && search.matches.some(({ isOfVirtualList }) => isOfVirtualList)) {
      await look({ ...options, scrollsThrough: true });
      return false;
    }
    const rows = items.map((item) =>
      item.map((cell) => (cell ? (comparedText(cell) ?? '(hidden)') : '(none)')),
    );
    throw new NotYet(
      `${describeTarget(list)} ${complaint}`,
      columns.length > 0 && items.length > 0 ? showRows([columns, ...rows]) : undefined,
    );
  };
  await expectThat(actor, withUndrawnRows(look));
  pass.warn();
}

const testsFor = (actor: Actor, matchers: string[]): Promise<Test[]> =>
  mapInOrder(matchers, (matcher) => matcherFor(actor, matcher));

async function expectFitting(
  actor: Actor,
  list: Target,
  rows: Rows,
  judge: (fittingIndexes: number[], all: number) => Mismatch,
  { isNegative, isProvedBySome }: { isNegative?: boolean; isProvedBySome?: boolean } = {},
): Promise<void> {
  const pairs = pairsOf(rows);
  const [columns, matchers] = [pairs.map(([name]) => name), pairs.map(([, matcher]) => matcher)];
  const tests = await testsFor(actor, matchers);
  await expectItems(
    actor,
    list,
    columns,
    (items) => {
      // A column that no item has fails the step, unless the step asks only whether it is present.
      const unknown = columns.find(
        (_name, index) =>
          !/^f:is(Not)?(Present|Visible)$/.test(matchers[index] ?? '') && !items.some((item) => item[index]),
      );
      const asksContent = (index: number): boolean =>
        !/^(attribute:|f:is(?!(Not)?Checked))/.test(matchers[index] ?? '');
      const unread = columns.find(
        (_name, index) => asksContent(index) && isOnlyPictures(items.map((item) => item[index])),
      );
      if (isNegative && unread !== undefined) return onlyPicturesIn(unread);
      return items.length > 0 && unknown !== undefined
        ? `has no item with ${quote(unknown)}, so there was nothing to compare`
        : judge(
            items.flatMap((item, index) =>
              fits(isNegative ? withMainTexts(item) : item, tests) ? index : [],
            ),
            items.length,
          );
    },
    { tests, isProvedBySome },
  );
}

function expectColumn(
  actor: Actor,
  list: Target,
  column: Json,
  read: (cell: Match) => string | undefined,
  judge: (values: string[]) => Mismatch,
): Promise<void> {
  return expectItems(actor, list, [asText(column)], (items) => {
    const values = items.map(([cell]) => (cell ? read(cell) : undefined));
    if (items.length === 0) return 'has no items';
    if (items.every(([cell]) => Number(cell?.attributes.colspan) > 1))
      return `has only a note across its columns, and no item with ${quote(asText(column))}`;
    if (!values.some(Boolean) && isOnlyPictures(items.flat())) return onlyPicturesIn(asText(column));
    return values.every((value) => value !== undefined)
      ? judge(values)
      : `has an item without ${quote(asText(column))}`;
  });
}

const allEqual = (values: string[]): Mismatch =>
  new Set(values).size > 1 && `has different values: ${listOf([...new Set(values)].slice(0, 5).map(quote))}`;

function expectSorted(actor: Actor, list: Target, column: Json, order: Order): Promise<void> {
  return expectColumn(actor, list, column, comparedText, (texts) => {
    const values = withoutOwnLabels(asText(column), texts);
    const unknown = unknownValuesIn(values);
    if (unknown)
      throw new NotYet(
        `${quote(asText(column))} has ${unknown} that Kraken cannot compare, such as ${listOf([...new Set(values)].slice(0, 3).map(quote))}`,
        'To check their order, list them in: there are following elements in table "…":',
      );
    const index = firstOutOfOrder(values, order);
    if (index === undefined) return undefined;
    const [before = '', text = ''] = values.slice(index - 1);
    return `is not in ${order} order: item ${index + 1} has ${quote(text)} after ${quote(before)}`;
  });
}

const steps: BuiltInStep[] = [
  {
    pattern: 'there are {kraken-string} {element} elements',
    about: 'Counts the shown matches. The amount is like `3`, `at least 3`, `below 3` or `within 2 4`.',
    example: 'there are "at least 3" ".message" elements',
    run(actor, amount: Json, list: Target) {
      const isRight = countTest(asText(amount));
      return expectItems(
        actor,
        list,
        [],
        ({ length }) => !isRight(length) && `matches ${count(length, 'element')}, not ${asText(amount)}`,
        { isProvedBySome: isRight(Number.MAX_SAFE_INTEGER) },
      );
    },
  },
  {
    pattern: 'there are following elements in table {element}:',
    about:
      "Checks a whole list. The first row names the columns, by a table's headers or by elements in each item. The others have a matcher for each cell of each item, in the screen's order.",
    example: 'there are following elements in table "#orders tbody tr":\n| Item | Price |\n| t:Eggs | t:3 |',
    argument: 'table',
    async run(actor, list: Target, [columns = [], ...rows]: Rows) {
      const tests = await mapInOrder(rows, (row) => testsFor(actor, row));
      await expectItems(
        actor,
        list,
        columns,
        (items) => {
          if (items.length !== rows.length) return `has ${count(items.length, 'row')}, not ${rows.length}`;
          const wrong = items.findIndex((item, index) => !fits(item, tests[index]));
          return wrong >= 0 && `differs in row ${wrong + 1}`;
        },
        { tests: tests.flat() },
      );
    },
  },
  {
    pattern: 'there are {kraken-string} following elements for element {element}:',
    about: 'Counts the items, and each must fit a table of names and matchers.',
    example: 'there are "2" following elements for element ".order":\n| .state | t:Paid |',
    argument: 'table',
    run(actor, amount: Json, list: Target, rows: Rows) {
      const isRight = countTest(asText(amount));
      return expectFitting(actor, list, rows, ({ length: fitting }, all) =>
        isRight(all)
          ? fitting < all && `has ${count(all - fitting, 'item')} that the table does not fit`
          : `has ${count(all, 'item')}, not ${asText(amount)}`,
      );
    },
  },
  {
    pattern: 'the element {element} should have an item with values:',
    about: 'Waits until at least one item fits a table of names and matchers.',
    example: 'the element ".order" should have an item with values:\n| .state | t:Paid |',
    argument: 'table',
    run: (actor, list: Target, rows: Rows) =>
      expectFitting(actor, list, rows, ({ length }) => length === 0 && 'has no such item', {
        isProvedBySome: true,
      }),
  },
  {
    pattern: 'the element {element} should not have an item with values:',
    about: 'Waits until no item fits a table of names and matchers.',
    example: 'the element ".order" should not have an item with values:\n| .state | t:Failed |',
    argument: 'table',
    run: (actor, list: Target, rows: Rows) =>
      expectFitting(
        actor,
        list,
        rows,
        ([first]) => first !== undefined && `has such an item: item ${first + 1}`,
        { isNegative: true },
      ),
  },
  {
    pattern: 'every {element} element should have the same value for element {kraken-string}',
    about: 'Waits until one column has the same text in all items.',
    example: 'every ".order" element should have the same value for element ".currency"',
    run: (actor, list: Target, column: Json) => expectColumn(actor, list, column, textWithState, allEqual),
  },
  {
    pattern:
      'every {element} element should have the same value for element {kraken-string} attribute {kraken-string}',
    about: 'Waits until one column has the same value of this attribute in all items.',
    example: 'every ".order" element should have the same value for element "a" attribute "target"',
    run: (actor, list: Target, column: Json, attribute: Json) =>
      expectColumn(actor, list, column, ({ attributes }) => attributes[asText(attribute)], allEqual),
  },
  {
    pattern: '{kraken-string} value on the {element} list is sorted in {kraken-string} order',
    about: 'Waits until a column is in `ascending` or `descending` order, as numbers or dates if all are.',
    example: '".price" value on the ".order" list is sorted in "ascending" order',
    run(actor, column: Json, list: Target, order: Json) {
      if (order !== 'ascending' && order !== 'descending')
        throw new StepError('The order must be "ascending" or "descending".');
      return expectSorted(actor, list, column, order);
    },
  },
  {
    pattern: 'I store table {element} rows as {string} with columns:',
    about: 'Stores a list of rows, each a list of the texts in the columns that the table names.',
    example: 'I store table ".order" rows as "orders" with columns:\n| .item |\n| .price |',
    argument: 'table',
    keepsScreen: true,
    async run(actor, list: Target, variable: string, rows: Rows) {
      let texts: Rows = [];
      await expectItems(actor, list, rows.flat(), (items) => {
        texts = items.map((item) => item.map((cell) => cell?.text ?? ''));
        return (
          (items.length === 0 || items.flat().some((cell) => !cell || shownText(cell) === undefined)) &&
          'has no items, or one without such a column'
        );
      });
      actor.values.store(variable, texts);
    },
  },
];

export const listSteps: StepTopic = {
  title: 'Web: lists and tables',
  platforms: ['web'],
  steps: steps.map((step) => ({ ...step, isCheck: true })),
};
