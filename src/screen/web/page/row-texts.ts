// What the texts of a virtual list's rows tell: which row is which, and whether they still wait for their data.
import { shownTextOf } from './spellings.js';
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

/** The rows have all of its words, but for their numbers. So it may well be the text of another row. */
export function isWordedLike(text: string, rows: Layout['rows']): boolean {
  const known = new Set(rows.flatMap(({ element }) => wordsIn(shownTextOf(element))));
  return wordsIn(text).length > 0 && wordsIn(text).every((word) => known.has(word));
}

/** Rows with one text may be told apart by a number in their markup. */
export function identityOf(row: Element): string {
  const numbers = [...row.attributes].filter(({ name }) => /-(row)?index$|posinset/.test(name));
  return [textIn(row).trim(), ...numbers.map(({ value }) => value)].join(' ');
}
