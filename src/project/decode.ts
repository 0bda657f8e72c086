import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { SetupError } from '../errors/problem.js';
import { codeOf, messageOf } from '../errors/thrown.js';

const UNREADABLE: Record<string, { cause: string; fix: string }> = {
  ENOENT: { cause: 'there is no such file', fix: 'Check the path.' },
  EISDIR: { cause: 'this is a folder, not a file', fix: 'Give the path of a file.' },
  EACCES: { cause: 'this file may not be read', fix: 'Change its permissions.' },
};

/** The text of one of the user's files. Every such file is read through here. */
export function readText(root: string, file: string): string {
  try {
    return decode(readFileSync(resolve(root, file)));
  } catch (error) {
    throw new SetupError({ file, ...(UNREADABLE[codeOf(error) ?? ''] ?? { cause: messageOf(error) }) });
  }
}

export function decode(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return 'utf-8';
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
