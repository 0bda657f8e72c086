import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importRules } from './scripts/import-rules.js';

const STAGES = ['devices', 'plan', 'project', 'report', 'runner', 'signals', 'steps', 'values'];

/** For each folder of src/, the others that it may import, besides common/ and protocol/. */
const MAY_IMPORT = {
  common: [],
  protocol: [],
  project: [],
  signals: [],
  values: [],
  screen: [],
  devices: ['project', 'values'],
  steps: ['project', 'screen', 'signals', 'values'],
  plan: ['project', 'steps', 'values'],
  report: ['plan', 'project'],
  worker: ['plan', 'project', 'screen', 'signals', 'steps', 'values'],
  runner: ['devices', 'plan', 'project', 'report', 'signals', 'values'],
  tools: STAGES,
  cli: [...STAGES, 'tools'],
  compat: ['project', 'screen', 'steps', 'worker'],
  entry: ['cli', 'compat', 'worker'],
};

export default defineConfig(
  { ignores: ['dist', 'reports', '.kraken', 'coverage'] },
  {
    files: ['**/*.{js,cjs,mjs,ts,cts}', 'bin/kraken', 'bin/kraken-node'],
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.node },
  },
  { files: ['**/*.{ts,cts}'], extends: [tseslint.configs.recommended] },
  {
    files: ['{src,demo}/**/*.{ts,cts}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/no-require-imports': ['error', { allowAsImport: true }],
    },
  },
  {
    files: ['types/**'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**/*.{ts,js}'],
    plugins: { kraken: { rules: importRules(MAY_IMPORT) } },
    rules: { 'kraken/layers': 'error', 'kraken/no-circles': 'error' },
  },
  // The module that stands in for kraken-node is the public API under another name.
  { files: ['src/index.ts', 'src/compat/modules/kraken-node.ts'], rules: { 'kraken/layers': 'off' } },
  {
    files: ['src/**/*.{ts,js}'],
    ignores: ['src/common/cucumber/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Literal[value=/^@cucumber.cucumber.lib/], Identifier[name=supportCodeLibraryBuilder]',
          message: "Cucumber's internals belong in common/cucumber/.",
        },
      ],
    },
  },
);
