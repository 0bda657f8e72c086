import { escapeRegExp } from './normalize.js';

/** Finds the text where it is no part of a longer word. */
export const asWords = (text: string): RegExp =>
  new RegExp(`(?<![\\p{L}\\d])${escapeRegExp(text)}(?![\\p{L}\\d])`, 'gu');

export const timesIn = (longer: string, text: string): number => longer.match(asWords(text))?.length ?? 0;
