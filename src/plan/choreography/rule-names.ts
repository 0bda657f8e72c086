/** The names that the findings of `choreographyCheck` carry. */
export const CHOREOGRAPHY_RULES: readonly string[] = [
  'deadlock',
  'invalid-pattern',
  'missed-checkpoint',
  'missing-user',
  'short-timeout',
  'signal-race',
  'too-few-signals',
  'unknown-property',
  'unmade-value',
  'unread-signal',
  'unsent-signal',
];
