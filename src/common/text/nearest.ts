import { distance } from 'fastest-levenshtein';
import { quote } from './phrases.js';

/** The candidates from the most like `text` to the least, ignoring case. */
export function byLikeness(text: string, candidates: Iterable<string>): { text: string; edits: number }[] {
  const wanted = text.toLowerCase();
  return Array.from(new Set(candidates), (candidate) => ({
    text: candidate,
    edits: distance(wanted, candidate.toLowerCase()),
  })).sort((a, b) => a.edits - b.edits);
}

/** The candidate that `text` is probably a slip for. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  const [best] = byLikeness(text, candidates);
  return best && best.edits <= Math.max(2, text.length * 0.4) ? best.text : undefined;
}

export function didYouMean(text: string, candidates: Iterable<string>): string | undefined {
  const match = nearest(text, candidates);
  return match === undefined ? undefined : `Did you mean ${quote(match)}?`;
}
