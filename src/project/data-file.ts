import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  applyEdits,
  findNodeAtLocation,
  getNodeValue,
  modify,
  parseTree,
  printParseErrorCode,
  type ParseError,
} from 'jsonc-parser';
import { SetupError } from '../common/errors/problem.js';
import { isJsonObject } from '../common/text/json.js';
import { lineAt, readText } from './decode.js';

export type KeyPath = readonly (string | number)[];

/** An object that the user wrote, and the way back from a key to its line. */
export interface DataFile {
  file: string;
  data: unknown;
  lineOf: (path: KeyPath) => number | undefined;
}

const JSON_MISTAKES: Record<string, [cause: string, fix: string]> = {
  CommaExpected: ['a comma is missing', 'Put a comma at the end of the entry before this one.'],
  ColonExpected: ['a colon is missing', 'Write each entry as "key": value.'],
  ValueExpected: ['a value is missing', 'Write each entry as "key": value.'],
  PropertyNameExpected: ['a key is missing', 'Write each entry as "key": value.'],
  CloseBraceExpected: ['a closing } is missing', 'Close every { with a }.'],
  CloseBracketExpected: ['a closing ] is missing', 'Close every [ with a ].'],
  EndOfFileExpected: ['there is text after the closing }', 'Remove it, or move it inside the braces.'],
  UnexpectedEndOfString: ['a closing quote is missing', 'End the text with " on the same line.'],
  InvalidEscapeCharacter: [
    'a backslash starts no known escape',
    'Write \\\\ for a backslash, or / in a path.',
  ],
  InvalidSymbol: ['this is not a JSON key or value', 'Put keys and texts in straight double quotes.'],
};

/** Reads a file that holds one JSON object. Comments and trailing commas are allowed. */
export function readJsonFile(root: string, file: string): DataFile {
  // Web pages and word processors put non-breaking spaces between the parts. Inside a text they are meant.
  const text = readText(root, file).replace(/"(?:[^"\\\n]|\\.)*"|[\u00a0\u2007\u202f]/g, (found) =>
    found.length === 1 ? ' ' : found,
  );
  // In "C:\temp\new.apk" each backslash starts a valid escape, so the parser would not complain.
  const path = /"(?:[A-Za-z]:|\.\.?)\\[^\\"]|"[^"\n]*(?<!\\)\\[btnfr][^"\n]*\.apk"/.exec(text);
  if (path) {
    throw new SetupError({
      file,
      line: lineAt(text, path.index),
      cause: 'this Windows path has single backslashes, which JSON reads as escapes',
      fix: 'Write / or \\\\ for each.',
    });
  }
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  // Later errors mostly follow from the first.
  const [error] = errors;
  if (error) {
    const code = printParseErrorCode(error.error);
    const [cause, fix] = JSON_MISTAKES[code] ?? [code, 'Correct the JSON on this line.'];
    throw new SetupError({ file, line: lineAt(text, error.offset), cause: `broken JSON: ${cause}`, fix });
  }
  const data: unknown = tree ? structuredClone(getNodeValue(tree)) : {};
  if (!isJsonObject(data)) {
    throw new SetupError({
      file,
      line: 1,
      cause: 'this is not a JSON object',
      fix: 'Write { "key": value }.',
    });
  }
  const lineOf = (path: KeyPath): number => {
    const node = tree && findNodeAtLocation(tree, [...path]);
    if (node) return lineAt(text, node.offset);
    return path.length > 0 ? lineOf(path.slice(0, -1)) : 1;
  };
  return { file, data, lineOf };
}

/** Sets these keys, or removes those with no value, and keeps the rest of the file as it was written. */
export function setInJsonFile(
  root: string,
  file: string,
  changes: [path: string[], value: string | undefined][],
): void {
  let text = existsSync(join(root, file)) ? readText(root, file) : '{}\n';
  const formattingOptions = { insertSpaces: true, tabSize: /^( +)"/m.exec(text)?.[1]?.length ?? 2 };
  for (const [path, value] of changes)
    text = applyEdits(text, modify(text, path, value, { formattingOptions }));
  writeFileSync(join(root, file), text);
}
