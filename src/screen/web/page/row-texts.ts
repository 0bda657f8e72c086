// What the texts of a virtual list's rows tell: which row is which, and whether they still wait for their data.
import { shownTextOf } from './spellings.js';
import { subtreeOf } from './tree.js';
import { textIn, type Layout } from './virtual-lists.js';

const IS_LOADING = /^loading|(…|\.\.\.)$/i;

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

/** What rows have in common but for their numbers, as in "Placeholder 12". */
function patternOf(rows: Layout['rows']): string | undefined {
  const [pattern, another] = new Set(
    rows.slice(-3).map(({ element }) => textIn(element).replace(/\d+/g, '0').trim()),
  );
  return another === undefined ? pattern : undefined;
}

/** Rows that are alike are taken for placeholders, until they have stayed so. */
export class LastingTexts {
  readonly #texts = new Set<string | undefined>([undefined]);
  readonly #patterns = new Set<string | undefined>([undefined]);

  /** How sure it is that these rows wait for their data. */
  waitOf(rows: Layout['rows']): 'likely' | 'possible' | undefined {
    if (!this.#texts.has(sharedTextOf(rows))) return 'likely';
    return this.#patterns.has(patternOf(rows)) ? undefined : 'possible';
  }

  /**
   * Before any scrolling, rows that all say the same, or nothing, are real ones. Later they may be placeholders of a
   * slow server, however long they stay.
   */
  accept(rows: Layout['rows'], areFirst = false): void {
    const text = sharedTextOf(rows);
    if (areFirst) this.#texts.delete('');
    if (text !== undefined && (IS_LOADING.test(text) || !(areFirst || this.#texts.has(text)))) return;
    this.#texts.add(text);
    this.#patterns.add(patternOf(rows));
  }
}

const known = new WeakMap<Element, LastingTexts>();

/** What is learnt of a list holds for later steps too. */
export function lastingTextsOf(box: Element): LastingTexts {
  const texts = known.get(box) ?? new LastingTexts();
  known.set(box, texts);
  return texts;
}

const wordsIn = (text: string): string[] => text.replace(/\d+/g, '0').match(/[\p{L}0]+/gu) ?? [];

/** "Aa Aa" for a full name, "a@a.a" for an address. */
const shapeOf = (text: string): string =>
  text
    .trim()
    .replace(/[\w.+-]+@[\w.-]+/g, 'a@a.a')
    .replace(/\p{Lu}+/gu, 'A')
    .replace(/\p{Ll}+/gu, 'a')
    .replace(/\d+/g, '0');

/** Most rows have a text of its shape, each their own. Plain words, as in "Not found", have no telling shape. */
function isShapedLike(text: string, rows: Layout['rows']): boolean {
  const shape = shapeOf(text);
  if (!/A.*A|[@0]/.test(shape)) return false;
  const alike = rows.flatMap(({ element }) =>
    subtreeOf(element)
      .map((part) => textIn(part).trim())
      .filter((each) => shapeOf(each) === shape),
  );
  return new Set(alike).size > rows.length / 2;
}

/** It may well be the text of another row: the rows have all of its words, but for their numbers, or texts of its shape. */
export function isWordedLike(text: string, rows: Layout['rows']): boolean {
  const known = new Set(rows.flatMap(({ element }) => wordsIn(shownTextOf(element))));
  return (
    (wordsIn(text).length > 0 && wordsIn(text).every((word) => known.has(word))) || isShapedLike(text, rows)
  );
}

/** Rows with one text may be told apart by a number in their markup. */
export function identityOf(row: Element): string {
  const numbers = [...row.attributes].filter(({ name }) => /-(row)?index$|posinset/.test(name));
  return [textIn(row).trim(), ...numbers.map(({ value }) => value)].join(' ');
}
