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
