import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { SetupError } from '../../common/errors/problem.js';
import type { JsonObject } from '../../common/text/json.js';
import { readJsonFile } from '../../project/data-file.js';
import { readText } from '../../project/decode.js';
import { PARAMETER_PATTERNS } from '../../steps/parameter-types.js';

/** The Cucumber extension reads definitions from source, so the package ships its steps in that form too. */
const SETTINGS: Record<string, JsonObject> = {
  '.vscode/settings.json': {
    'cucumber.features': ['features/**/*.feature'],
    'cucumber.glue': [
      'features/**/*.js',
      'features/**/*.ts',
      'node_modules/kraken-e2e/dist/editor-steps.ts',
      'node_modules/kraken-node/dist/editor-steps.ts',
    ],
    'cucumber.parameterTypes': [
      { name: 'kraken-string', regexp: '"([^"]*)"' },
      { name: 'kraken-users', regexp: PARAMETER_PATTERNS['kraken-users'].source },
    ],
  },
  '.vscode/extensions.json': { recommendations: ['CucumberOpen.cucumber-official'] },
};

/** Adds the keys that are missing, and changes none that is there. */
export function setUpEditor(root: string): Change[] {
  return Object.entries(SETTINGS).map(([file, settings]): Change => {
    const exists = existsSync(join(root, file));
    let known: string[];
    try {
      known = exists ? Object.keys(readJsonFile(root, file).data as JsonObject) : [];
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      return { file, action: 'kept', reason: 'it could not be read' };
    }
    const missing = Object.entries(settings).filter(([key]) => !known.includes(key));
    if (missing.length === 0) return { file, action: 'kept', reason: 'it is set up already' };
    const formattingOptions = { insertSpaces: true, tabSize: 2 };
    const text = missing.reduce(
      (each, [key, value]) => applyEdits(each, modify(each, [key], value, { formattingOptions })),
      exists ? readText(root, file) : '{}\n',
    );
    mkdirSync(join(root, '.vscode'), { recursive: true });
    writeFileSync(join(root, file), text);
    return { file, action: exists ? 'updated' : 'created' };
  });
}

export interface Change {
  file: string;
  action: 'created' | 'updated' | 'kept' | 'skipped';
  reason?: string;
}
