// The numbers, dates or lengths of time that a column's texts stand for.
import { firstNumbersIn, hasSeveralMeasures, numbersIn, otherNotationsIn } from './amounts.js';
import { momentsIn } from './dates.js';
import { inEnglish } from './other-languages.js';
import { timeSpansIn } from './time-spans.js';

const starsIn = (texts: string[]): number[] | undefined =>
  texts.every((text) => /^[★☆]+$/.test(text))
    ? texts.map((text) => text.replaceAll('☆', '').length)
    : undefined;

export function englishReadingsOf(texts: string[]): number[][] {
  const moments = momentsIn(texts);
  return moments.length > 0
    ? moments
    : [numbersIn(texts) ?? otherNotationsIn(texts) ?? timeSpansIn(texts) ?? starsIn(texts)].filter(
        (each) => each !== undefined,
      );
}

/** A date with its time has no more words than this. */
const MOST_WORDS = 8;
const RELATIVE = /^(in|an?|about|almost|over|less|just|hace|vor|há|il)$/i;

/** The texts from their first word that differs or may start a value, as without "Due" or "Price:". */
function withoutLabel(texts: string[]): string[] {
  const cells = texts.map((text) => text.split(' '));
  const start = (cells[0] ?? []).findIndex(
    (word, index) =>
      /\d/.test(word) ||
      RELATIVE.test(word) ||
      cells.some((words) => words[index] !== word) ||
      momentsIn([`${word} 1`]).length > 0,
  );
  return cells.map((words) => words.slice(Math.max(start, 0)).join(' '));
}

/** In a column of dates, each may follow a label of its own, such as "Published" or "Last Modified". */
export function withoutOwnLabels(column: string, texts: string[]): string[] {
  if (!/\b(date|time|when|created|updated|modified)\b/i.test(column)) return texts;
  const bare = texts.flatMap((text) => withoutLabel([text]));
  return readingsOf(texts).length === 0 && momentsIn(bare).length > 0 ? bare : texts;
}

/** The value that each text starts with: the date in "Mar 3, 2026 (late)". */
function leadingValuesOf(texts: string[]): string[] | undefined {
  const values: string[] = [];
  for (const words of texts.map((text) => text.split(' '))) {
    const value = words
      .slice(0, MOST_WORDS)
      .map((_word, index) =>
        words
          .slice(0, index + 1)
          .join(' ')
          .replace(/[,;:]$/, ''),
      )
      .findLast((start) => englishReadingsOf([start]).length > 0);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

/** As in "3 Oak Rd", or a version or a chapter, as in "Python 3.12". Such texts are compared as words. */
const isNumbering = (value: string, text: string): boolean =>
  /^\d+( (?!\p{Ll}{1,2}$|.\p{Lu})\p{L}+)?$/u.test(value) ||
  (/^\d+\.\d+( \p{Lu}\p{Ll}+)?$/u.test(value) && !/^\D*:|\d [(/]/.test(text));

/** One list for each way to read all the texts as numbers, dates or lengths of time. */
export function readingsOf(texts: string[]): number[][] {
  const whole = englishReadingsOf(texts);
  if (whole.length > 0) return whole;
  const bare = withoutLabel(texts);
  const translated = (bare[0] === texts[0] ? [texts] : [texts, bare])
    .flatMap(inEnglish)
    .flatMap(englishReadingsOf);
  if (translated.length > 0) return translated;
  const values = leadingValuesOf(bare);
  const areNumbered = values?.every((value, index) => isNumbering(value, texts[index] ?? ''));
  const leading = !values || (areNumbered && !timeSpansIn(values)) ? [] : englishReadingsOf(values);
  return leading.length > 0 ? leading : [firstNumbersIn(texts)].filter((each) => each !== undefined);
}

/** A year that comes after a season, or after a day and a month. */
const UNKNOWN_DATE =
  /^(spring|summer|fall|autumn|winter|(\p{L}+\W+)?\d\d?(\.? \p{L}+\.?|\D{1,2}\d\d?))\D{1,2}(1[49]|20)\d\d(?![\d-])/iu;

/** What a column holds, if its order as words would prove nothing. */
export function unknownValuesIn(texts: string[]): 'amounts' | 'dates' | undefined {
  const values = texts.filter((text) => /\d/.test(text));
  const bare = withoutLabel(values);
  const areDates = new Set(bare).size > 1 && bare.every((text) => UNKNOWN_DATE.test(text));
  const kind = areDates ? 'dates' : hasSeveralMeasures(bare) ? 'amounts' : undefined;
  return kind && readingsOf(values).length === 0 ? kind : undefined;
}
