// The order of a column's texts, as a person would judge it.
import { englishReadingsOf, readingsOf } from './column-values.js';

export type Order = 'ascending' | 'descending';

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

/**
 * The index of the first text that should not follow the one before it. They are compared as numbers or dates if all
 * are, but for a few words such as "N/A", which must stand together at one end. Otherwise they are compared as words.
 */
export function firstOutOfOrder(texts: string[], order: Order): number | undefined {
  const sign = order === 'ascending' ? 1 : -1;
  // "Ayer" is a time beside "hace 2 días", and a name among names.
  const read = texts.some((text) => /\d/.test(text)) ? readingsOf : englishReadingsOf;
  const isWord = (text: string): boolean => !/\d/.test(text) && read([text]).length === 0;
  const [words, others] = [texts.filter(isWord), texts.filter((text) => !isWord(text))];
  const readings = new Set(words).size > others.length ? [] : readingsOf(others);
  const startsWithWord = isWord(texts[0] ?? '');
  const firstWrong = (values: number[]): number => {
    const rest = values.values();
    const cells = texts.map((text) => ({ text, value: isWord(text) ? undefined : rest.next().value }));
    const wrong = cells.findIndex(({ text, value }, index) => {
      const before = cells[index - 1];
      if (!before) return false;
      if (before.value !== undefined && value !== undefined) return (before.value - value) * sign > 0;
      if (before.value === value) return collator.compare(before.text, text) * sign > 0;
      return isWord(text) === startsWithWord;
    });
    return wrong < 0 ? Infinity : wrong;
  };
  const furthest = Math.max(...(readings.length > 0 ? readings : [[]]).map(firstWrong));
  return furthest === Infinity ? undefined : furthest;
}
