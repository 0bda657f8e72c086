import { brittleSelectors } from './brittle-selectors.js';
import { fileName } from './file-name.js';
import { fixedSleeps } from './fixed-sleeps.js';
import { indentation } from './indentation.js';
import { keywordRules } from './keywords.js';
import { nameRules } from './names.js';
import { restrictedPatterns } from './restricted-patterns.js';
import type { StyleRules } from './rule.js';
import { structureRules } from './structure.js';
import { tagRules } from './tags.js';
import { unusedVariables } from './unused-variables.js';
import { whitespaceRules } from './whitespace.js';

export const STYLE_RULES: StyleRules = {
  ...structureRules,
  ...nameRules,
  ...tagRules,
  ...keywordRules,
  ...whitespaceRules,
  indentation,
  'file-name': fileName,
  'no-restricted-patterns': restrictedPatterns,
  'no-unused-variables': unusedVariables,
  'no-fixed-sleeps': fixedSleeps,
  'no-brittle-selectors': brittleSelectors,
};
