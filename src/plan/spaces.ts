const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f]/g;
const INVISIBLE = /[\u200b\u2060\ufeff]/g;
const UNTIDY = /[\u0300-\u036f\u00a0\u2000-\u200b\u202f\u205f\u2060\ufeff]/;
const QUOTED = /("(?:[^"\\]|\\.)*")/;

export function isUntidy(text: string): boolean {
  return UNTIDY.test(text) || (text.includes('\t') && /\S *\t/.test(text));
}

/**
 * Undoes what word processors and web pages do to pasted text. What stands in quotes is data and stays,
 * unless the rest of the line shows that its spaces were turned as well.
 */
export function tidyLine(line: string): string {
  if (!isUntidy(line)) return line;
  const tidy = (part: string): string => part.replace(INVISIBLE, '').replace(ODD_SPACE, ' ').normalize('NFC');
  const indent = line.length - line.trimStart().length;
  const parts = line.slice(indent).split(QUOTED);
  const isPasted = parts.some((part, index) => index % 2 === 0 && part.search(ODD_SPACE) >= 0);
  const quoted = (part: string): string => (isPasted ? part.replace(ODD_SPACE, ' ') : part);
  return (
    tidy(line.slice(0, indent)) +
    parts.map((part, index) => (index % 2 ? quoted(part) : tidy(part).replaceAll('\t', ' '))).join('')
  );
}

export function hasOddSpace(text: string): boolean {
  return text.search(ODD_SPACE) >= 0 || text.search(INVISIBLE) >= 0;
}
