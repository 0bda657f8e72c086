// What the texts of a virtual list's rows tell: which row is which, and whether they still wait for their data.
import { textIn, type Layout } from './virtual-lists.js';

export const IS_LOADING = /^loading|(…|\.\.\.)$/i;

/** Rows that wait for their data all say the same, or nothing. */
export function sharedTextOf(rows: Layout['rows']): string | undefined {
  const waiting = rows
    .map(({ element }) => textIn(element).trim())
    .find((text) => /^loading\W*$/i.test(text));
  if (waiting) return waiting;
  const texts = rows.slice(-Math.max(3, Math.ceil(rows.length / 2))).map(({ element }) => textIn(element));
  const [text, another] = new Set(texts.map((each) => each.replace(/^\s*\d+/, '').trim()));
  return another === undefined && (texts.length >= 3 || /^\p{L}+(…|\.\.\.)$/u.test(text ?? ''))
    ? text
    : undefined;
}

/** Rows with one text may be told apart by a number in their markup. */
export function identityOf(row: Element): string {
  const numbers = [...row.attributes].filter(({ name }) => /-(row)?index$|posinset/.test(name));
  return [textIn(row).trim(), ...numbers.map(({ value }) => value)].join(' ');
}
