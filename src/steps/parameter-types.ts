/** What Kraken's own parameter types match. */
export const PARAMETER_PATTERNS = {
  'kraken-string': /"((?:\\"|[^"])*)"/,
  'kraken-users': /\d+(?:(?:, ?|,? and )\d+)*/,
} as const;
