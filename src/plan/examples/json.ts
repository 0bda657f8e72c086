import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { SetupError } from '../../common/errors/problem.js';
import { lineAt } from '../../project/decode.js';
import { MAX_EXAMPLE_ROWS } from '../limits.js';
import type { Row } from './row.js';
import { chooseTable, tooManyRows, type TableRequest } from './table.js';

const SHAPE = 'Write a list of objects, such as [{ "name": "Ana" }, { "name": "Bo" }].';
const MAX_CELLS = 5_000_000;

/** A list of objects, or of lists with the header first: the whole file, or under one of its keys. */
export function jsonRows(request: TableRequest): Row[] {
  const { file, text } = request;
  const tree = treeOf(file, text);
  const choices =
    tree?.type === 'array'
      ? [['', tree] as const]
      : entriesOf(tree).filter(([, { type }]) => type === 'array');
  const { list } = chooseTable(
    choices.map(([name, list]) => ({ names: [name], list })),
    request,
  );
  const items = list.children ?? [];
  if (items.length > MAX_EXAMPLE_ROWS + 1) throw tooManyRows(file);
  const kind = items[0]?.type === 'array' ? 'array' : 'object';
  const odd = items.find(({ type }) => type !== kind);
  if (odd)
    throw new SetupError({
      file,
      line: lineAt(text, odd.offset),
      cause: 'this is not a row of examples',
      fix: SHAPE,
    });

  const cellOf = (node: Node | undefined): string => {
    if (!node || node.type === 'null') return '';
    // As written, since 1.50 and long ids would not survive being numbers.
    if (node.type === 'number') return text.slice(node.offset, node.offset + node.length);
    return node.type === 'string' ? String(node.value) : JSON.stringify(getNodeValue(node));
  };
  let line = 1;
  let offset = 0;
  const lineOf = (node: Node): number => {
    for (; offset < node.offset; offset++) if (text[offset] === '\n') line++;
    return line;
  };
  if (kind === 'array')
    return items.map((item) => ({ line: lineOf(item), cells: (item.children ?? []).map(cellOf) }));

  const records = items.map((item) => ({ line: lineOf(item), values: new Map(entriesOf(item)) }));
  const columns = [...new Set(records.flatMap(({ values }) => [...values.keys()]))];
  if (columns.length * records.length > MAX_CELLS)
    throw new SetupError({
      file,
      cause: 'the objects here have too many different keys to form a table',
      fix: SHAPE,
    });
  const rows = records.map(({ line, values }) => ({
    line,
    cells: columns.map((name) => cellOf(values.get(name))),
  }));
  return [{ line: rows[0]?.line ?? 1, cells: columns }, ...rows];
}

function treeOf(file: string, text: string): Node | undefined {
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new SetupError({ file, cause: 'this JSON is nested too deeply', fix: SHAPE });
  }
  const [error] = errors;
  if (!error) return tree;
  const mistake = printParseErrorCode(error.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new SetupError({
    file,
    line: lineAt(text, error.offset),
    cause: `broken JSON: ${mistake}`,
    fix: 'Put texts in straight double quotes, commas between entries, and \\\\ for a backslash.',
  });
}

function entriesOf(node: Node | undefined): [string, Node][] {
  if (node?.type !== 'object') return [];
  return (node.children ?? []).flatMap(({ children: [key, value] = [] }): [string, Node][] =>
    key && value ? [[String(key.value), value]] : [],
  );
}
