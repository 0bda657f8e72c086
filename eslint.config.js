import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** For each folder of src/, the others that it may import, besides text/ and errors/. */
const MAY_IMPORT = {
  text: [],
  errors: [],
  processes: [],
  project: ['processes'],
  signals: [],
  values: [],
  plan: ['project'],
  devices: ['processes', 'project'],
  protocol: ['devices', 'plan', 'project', 'signals', 'steps', 'values'],
  screen: ['devices', 'plan'],
  steps: ['devices', 'plan', 'project', 'screen', 'signals', 'values'],
  report: ['devices', 'plan', 'project', 'protocol'],
  worker: ['devices', 'plan', 'processes', 'project', 'protocol', 'screen', 'signals', 'steps', 'values'],
  lint: ['plan', 'project', 'signals', 'steps', 'values'],
  expand: ['plan', 'project'],
  catalog: ['lint', 'plan', 'project', 'protocol', 'steps'],
  docs: ['lint', 'plan', 'protocol', 'report'],
  runner: ['devices', 'lint', 'plan', 'processes', 'project', 'protocol', 'report', 'signals', 'values'],
  doctor: ['devices', 'processes', 'project', 'runner'],
  cli: [
    'catalog',
    'devices',
    'docs',
    'doctor',
    'expand',
    'lint',
    'plan',
    'project',
    'report',
    'runner',
    'signals',
    'steps',
    'values',
  ],
  compat: ['devices', 'plan', 'project', 'screen', 'signals', 'steps', 'worker'],
  entry: ['cli', 'compat', 'worker'],
};

const layering = Object.entries(MAY_IMPORT).map(([folder, others]) => {
  const allowed = [folder, 'text', ...(folder === 'text' ? [] : ['errors']), ...others];
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => !allowed.includes(other));
  const source = `/^(\\.\\.\\u002F)+((${forbidden.join('|')})\\u002F|index\\.js)/`;
  const selector = `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=${source}]`;
  const message = `${folder}/ may import only ${allowed.join(', ')}. See docs/architecture.md.`;
  // The module that stands in for kraken-node is the public API under another name.
  return {
    files: [`src/${folder}/**`],
    ignores: ['src/compat/modules/kraken-node.ts'],
    rules: { 'no-restricted-syntax': ['error', { selector, message }] },
  };
});

export default defineConfig(
  { ignores: ['dist', 'reports', '.kraken'] },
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
  layering,
);
