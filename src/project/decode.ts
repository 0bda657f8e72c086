import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type Iconv from 'iconv-lite';
import { SetupError } from '../errors/problem.js';
import { codeOf, messageOf } from '../errors/thrown.js';

const UNREADABLE: Record<string, { cause: string; fix: string }> = {
  ENOENT: { cause: 'there is no such file', fix: 'Check the path.' },
  EISDIR: { cause: 'this is a folder, not a file', fix: 'Give the path of a file.' },
  EACCES: { cause: 'this file may not be read', fix: 'Change its permissions.' },
};

/** The text of one of the user's files. Every such file is read through here. */
export function readText(root: string, file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(resolve(root, file));
  } catch (error) {
    throw new SetupError({ file, ...(UNREADABLE[codeOf(error) ?? ''] ?? { cause: messageOf(error) }) });
  }
  if (encodingOf(bytes) === 'windows-1252') refuseMixture(bytes.toString(), file);
  return decode(bytes);
}

/** Where some characters are good UTF-8 and others are not, any one reading would garble some. */
function refuseMixture(asUtf8: string, file: string): void {
  if (!/[\u0080-\uFFFC]/.test(asUtf8)) return;
  throw new SetupError({
    file,
    line: lineAt(asUtf8, asUtf8.indexOf('\uFFFD')),
    cause: 'this line is not UTF-8, though other parts of the file are',
    fix: 'Retype its special characters, or save the file as UTF-8.',
  });
}

export function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = encoding === 'windows-1252' ? fromWindows(bytes) : new TextDecoder(encoding).decode(bytes);
  return text.replace(/\r\n?/g, '\n');
}

/** A zero among the first two bytes is UTF-16 without its mark. What is not UTF-8 is taken to come from Excel or Notepad. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Some versions of Node decode this as Latin-1, which loses the euro sign and curly quotes. */
function fromWindows(bytes: Uint8Array): string {
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  return iconv.decode(Buffer.from(bytes), 'windows-1252');
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
