/** What Kraken's own parameter types match. */
export const PARAMETER_PATTERNS = {
  'kraken-string': /"((?:\\"|[^"])*)"/,
  'kraken-users': /\d+(?:(?:, ?|,? and )\d+)*/,
} as const;

/** The plain words with which every text that fits this Cucumber expression starts. */
export function openingOf(pattern: string): string {
  return pattern.replace(/\S*[{(/\\].*/s, '');
}
