import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { SetupError } from '../common/errors/problem.js';
import { codeOf, messageOf } from '../common/errors/thrown.js';
import { decodeAs, detectCodePage, WESTERN } from './code-page.js';

const UNREADABLE: Record<string, { cause: string; fix: string }> = {
  ENOENT: { cause: 'there is no such file', fix: 'Check the path.' },
  EISDIR: { cause: 'this is a folder, not a file', fix: 'Give the path of a file.' },
  EACCES: { cause: 'this file may not be read', fix: 'Change its permissions.' },
};

/** By the project's folder: its `encoding` setting, and by file what was in doubt without it. */
const projects = new Map<string, { encoding?: string; doubts: Map<string, string> }>();

/** From now on, the project's files that are not Unicode are read in this encoding or, with none, in a detected one. */
export function useEncoding(root: string, encoding: string | undefined): void {
  projects.set(root, { encoding, doubts: new Map() });
}

/** A line for each file read so far whose encoding was guessed. */
export function encodingNotes(root: string): string[] {
  return [...(projects.get(root)?.doubts.values() ?? [])];
}

/** The text of one of the user's files. Every such file is read through here. */
export function readText(root: string, file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(resolve(root, file));
  } catch (error) {
    throw new SetupError({ file, ...(UNREADABLE[codeOf(error) ?? ''] ?? { cause: messageOf(error) }) });
  }
  if (unicodeOf(bytes)) return decode(bytes);
  const project = projects.get(root);
  const { name, rival } = project?.encoding
    ? { name: project.encoding, rival: undefined }
    : detectCodePage(bytes);
  const asUtf8 = bytes.toString();
  const line = lineAt(asUtf8, asUtf8.indexOf('\uFFFD'));
  const [good, bad] = [/[\u0080-\uFFFC]/g, /\uFFFD/g].map((kind) => asUtf8.match(kind)?.length ?? 0) as [
    number,
    number,
  ];
  // Where some characters are good UTF-8 and others are not, any one reading would garble some. In other scripts a few are so by chance.
  if (good > 0 && (name === WESTERN || (good > bad && !project?.encoding)))
    throw new SetupError({
      file,
      line,
      cause: 'this line is not UTF-8, though other parts of the file read as UTF-8',
      fix: 'Retype its special characters, or save the file as UTF-8. If all of it is in one code page, name that in the encoding setting.',
    });
  if (rival)
    project?.doubts.set(
      file,
      `${file}:${line} is not UTF-8. It was read as ${name}, and may be ${rival}. Save it as UTF-8, or name its code page in the encoding setting.`,
    );
  return decode(bytes, name);
}

/** `codePage` is for bytes that are not Unicode. Without it, one is detected. */
export function decode(bytes: Uint8Array, codePage?: string): string {
  const unicode = unicodeOf(bytes);
  const text = unicode
    ? new TextDecoder(unicode).decode(bytes)
    : decodeAs(bytes, codePage ?? detectCodePage(bytes).name);
  return text.replace(/\r\n?/g, '\n');
}

/** A zero among the first two bytes is UTF-16 without its mark. */
function unicodeOf(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
