import type { JsonObject } from '../../../common/text/json.js';

export const RECOMMENDED = 'kraken:recommended';

/** Kraken's own style rules lie under every config, since one written for gherkin-lint cannot name them. */
export const BASE: JsonObject = { 'no-fixed-sleeps': 'warn', 'no-brittle-selectors': 'warn' };

export const PRESETS = new Map<string, JsonObject>([
  [
    RECOMMENDED,
    {
      'no-dupe-feature-names': 'warn',
      'no-duplicate-tags': 'warn',
      'no-empty-background': 'warn',
      'no-empty-file': 'warn',
      'no-files-without-scenarios': 'warn',
      'no-multiple-empty-lines': 'warn',
      'no-partially-commented-tag-lines': 'warn',
      'no-scenario-outlines-without-examples': 'warn',
      'no-trailing-spaces': 'warn',
      'no-unnamed-features': 'warn',
      'no-unnamed-scenarios': 'warn',
      'no-unused-variables': 'warn',
      'one-space-between-tags': 'warn',
    },
  ],
  [
    'kraken:layout',
    {
      indentation: [
        'warn',
        {
          Feature: 0,
          Rule: 2,
          Background: 2,
          Scenario: 2,
          Step: 4,
          Examples: 4,
          example: 6,
          'examples tag': 4,
        },
      ],
      'new-line-at-eof': ['warn', 'yes'],
      'no-multiple-empty-lines': 'warn',
      'no-trailing-spaces': 'warn',
      'one-space-between-tags': 'warn',
    },
  ],
]);
