import { escapeRegExp } from './normalize.js';

const LONGEST_WORD = 30;
/** Of the scripts that put spaces between words. */
const STARTS_SMALL = /^(?=\p{Ll})[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]/u;

const cutsNumber = (before: string, after: string): boolean => /\d$/.test(before) && /^\d/.test(after);

/** The longer word or number, if the text has `part` only inside one, as "unpaid" has "paid" and "10" has "1". A word's start counts as whole. */
export function wordAround(text: string, part: string): string | undefined {
  let word: string | undefined;
  for (const { index } of text.matchAll(new RegExp(`(?=${escapeRegExp(part)})`, 'g'))) {
    const end = index + part.length;
    const before = /[\p{L}\d]*$/u.exec(text.slice(Math.max(0, index - LONGEST_WORD), index))?.[0] ?? '';
    const after = /^[\p{L}\d]*/u.exec(text.slice(end, end + LONGEST_WORD))?.[0] ?? '';
    const cutsWord = /\p{L}$/u.test(before) && STARTS_SMALL.test(part);
    if (!cutsWord && !cutsNumber(before, part) && !cutsNumber(part, after)) return undefined;
    word ??= before + part + after;
  }
  return word;
}
