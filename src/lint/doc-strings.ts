import type { Dialect } from '@cucumber/gherkin';

/**
 * For the number of each line that opens a doc string, the number of the line that closes it.
 * It goes by the text, because the tree does not say where a doc string ends.
 */
export function docStringSpans(lines: readonly string[], dialect: Dialect): Map<number, number> {
  const keywords = [dialect.given, dialect.when, dialect.then, dialect.and, dialect.but].flat();
  const spans = new Map<number, number>();
  let previous = '';
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index]?.trimStart() ?? '';
    const fence = /^("""|```)/.exec(text)?.[0];
    // A fence under anything but a step is part of a description.
    if (fence && keywords.some((keyword) => previous.startsWith(keyword))) {
      const opening = index + 1;
      do index++;
      while (index < lines.length && !lines[index]?.trimStart().startsWith(fence));
      spans.set(opening, Math.min(index + 1, lines.length));
    }
    if (text !== '' && !text.startsWith('#')) previous = text;
  }
  return spans;
}
