const QUOTED = String.raw`"(?:\\"|[^"])*"`;
const NUMBER = String.raw`\d*\.?\d+`;
const SCOPE = ` in the ${QUOTED}(?: row| dialog| element)?`;
const POSITION = ` at ${NUMBER}%?, ?${NUMBER}%?`;
const TIME = `(?: within ${NUMBER} seconds?)?(?: for ${NUMBER} seconds?)?`;

/** What Kraken's own parameter types match. The last three are clauses, and also match nothing. */
export const PARAMETER_PATTERNS = {
  'kraken-string': /"((?:\\"|[^"])*)"/,
  'kraken-users': /\d+(?:(?:, ?|,? and )\d+)*/,
  'kraken-scope': new RegExp(`(?:${SCOPE})*`),
  'kraken-place': new RegExp(`(?:${SCOPE})*(?:${POSITION}(?:${SCOPE})*)?`),
  'kraken-time': new RegExp(TIME),
} as const;

/** The plain words with which every text that fits this Cucumber expression starts. */
export function openingOf(pattern: string): string {
  return pattern.replace(/\S*[{(/\\].*/s, '');
}

/** The plain words that every text that fits this Cucumber expression has in it. */
export function wordsOf(pattern: string): string[] {
  return pattern
    .replace(/\{[^}]*\}|\([^)]*\)/g, '\n')
    .split(' ')
    .flatMap((word) => (/[/\\]/.test(word) ? [] : word.split('\n')));
}

/** The numbers in a `{kraken-users}`, or in an `{int}` that names a user. */
export function parseUsers(written: string): number[] {
  return written.match(/-?\d+/g)?.map(Number) ?? [];
}

/** What stands between the quotes of a `{kraken-string}`, as its step gets it. */
export function unescapeQuotes(written: string): string {
  return written.replaceAll('\\"', '"');
}
