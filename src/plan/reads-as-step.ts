// Whether a line that Gherkin takes for a description was meant as a step or a heading.
import type { Dialect } from '@cucumber/gherkin';
import { distance } from 'fastest-levenshtein';
import { stepKeywords } from './lines.js';

/** English words that are one letter from a keyword, and may open a sentence. */
const PLAIN_WORDS =
  /^(the|them|they|ten|hen|thin|teen|gives|giver|an|any|add|end|ana|ann|ant|andy|land|hand|band|sand|put|out|cut|bug|buy|bus|bit|bat|bet|bot|chen|shen|wren)$/;
/** No sentence opens with two of these, so the first is a slip. */
const TWO_DETERMINERS = /^(the|them|they|an|any) (the|an?|my|our|your|his|her|their|we|he|she|it|you|there) /;
const FIRST_PERSON = /^I (?!want|need|would|can|am\b)/;
/** As built-in steps begin. Whatever one word or sign stands before that, the line is a step. */
const BUILT_IN =
  /^(\S{1,12}?\s*)??(I (navigate to page|click|send an? |wait( for|$)|should( not)? see|fill in|store ")|the (response (status|body|header|at) |value "|URL should|title should|")|there (is|are) (no )?(element )?")/;

const wordsOf = (keywords: (readonly string[])[]): string[] =>
  keywords
    .flat()
    .map((keyword) => keyword.trim().toLowerCase())
    .filter((keyword) => keyword !== '*');
function isSlipFor(keyword: string, word: string): boolean {
  const swaps = Array.from(
    word.slice(1),
    (letter, index) => word.slice(0, index) + letter + word.charAt(index) + word.slice(index + 2),
  );
  return keyword.length > 2 && (distance(keyword, word) === 1 || swaps.includes(keyword));
}

export function startsAsStep(text: string, dialect: Dialect): boolean {
  return (
    stepKeywords(dialect).some((keyword) => keyword !== '* ' && text.startsWith(keyword)) ||
    (text.startsWith('* ') && BUILT_IN.test(text))
  );
}

/** `continues` tells that the line above is prose whose sentence has not ended. */
export function readsAsStep(text: string, dialect: Dialect, continues: boolean): boolean {
  const bare = text.replace(/^([-*]|\d+[.)])\s*/, '');
  if ((BUILT_IN.test(bare) && !/[.?!]$/.test(bare)) || (FIRST_PERSON.test(bare) && /"[^"]*"/.test(bare)))
    return true;
  const lower = text.toLowerCase();
  return wordsOf([stepKeywords(dialect)]).some((keyword) => {
    if (lower.startsWith(keyword) && /^(I |")/.test(text.slice(keyword.length))) return true;
    const start = lower.split(/\s+/).slice(0, keyword.split(' ').length).join(' ');
    const [word, rest] = [start.replace(/[:;.]$/, ''), text.slice(start.length).trim()];
    if (rest === '' || (word !== keyword && !isSlipFor(keyword, word))) return false;
    const hasArgument = /"[^"]*"/.test(rest);
    if (FIRST_PERSON.test(rest)) return true;
    if (word === keyword) return !continues && (hasArgument || !/[.?!]$|, /.test(rest));
    // In other languages it is not known which slips are words. Few words are a keyword with a letter dropped or swapped.
    const mayBeWord =
      dialect.name === 'English'
        ? PLAIN_WORDS.test(word) && !TWO_DETERMINERS.test(lower)
        : !hasArgument && word.length >= keyword.length && distance(keyword, word) === 1;
    return !mayBeWord && (!continues || /^\p{Lu}/u.test(text));
  });
}

/** A description's first line that is worded as a step is, and has no keyword. */
export function mayLackKeyword(text: string): boolean {
  return (/^\p{Ll}+ /u.test(text) || FIRST_PERSON.test(text)) && !/[.:?!]$/.test(text);
}

/** Such as `Backgroud:`, or `Scenario` without its colon. */
export function readsAsHeading(
  text: string,
  { background, scenario, scenarioOutline, rule }: Dialect,
): boolean {
  return wordsOf([background, scenario, scenarioOutline, rule]).some((keyword) => {
    const start = text
      .toLowerCase()
      .split(/[\s:]+/)
      .slice(0, keyword.split(' ').length)
      .join(' ');
    return start === keyword || isSlipFor(keyword, start);
  });
}
