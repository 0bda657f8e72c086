import { accessSync, constants, readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { codeOf, messageOf } from '../../../common/errors/thrown.js';
import { replaceFile } from '../../../project/replace-file.js';
import type { EditedLines } from '../style/rule.js';
import type { WrittenFile } from '../written-file.js';
import { encodedText } from './encoded-text.js';
import { meaningOf } from './meaning.js';

const LINE_BREAK = /\r\n?|\n/g;

export type FixOutcome = 'fixed' | 'unchanged' | { obstacle: string };

/** Makes the edits, but only if the file then says exactly what it said before. */
export function fixFile(
  root: string,
  { uri, lines }: WrittenFile,
  edits: ((draft: EditedLines) => void)[],
): FixOutcome {
  const draft: EditedLines = [...lines];
  for (const edit of edits) edit(draft);
  const kept = draft.filter((text) => text !== undefined);
  if (kept.join('\n') === lines.join('\n')) return 'unchanged';
  const meaning = meaningOf(lines);
  if (meaning === undefined || meaning !== meaningOf(kept))
    return { obstacle: 'a new layout might change its meaning' };

  try {
    const path = realpathSync(resolve(root, uri));
    const original = encodedText(readFileSync(path));
    if (!original) return { obstacle: 'it is not valid UTF-8 or UTF-16' };
    if (original.text.replace(LINE_BREAK, '\n') !== lines.join('\n'))
      return { obstacle: 'it changed while it was checked' };
    accessSync(path, constants.W_OK);
    replaceFile(
      path,
      original.encode(original.mark + joined(draft, original.text.match(LINE_BREAK) ?? [])),
      statSync(path).mode,
    );
    return 'fixed';
  } catch (error) {
    return { obstacle: `it could not be written (${codeOf(error) ?? messageOf(error)})` };
  }
}

/** Each line keeps its own ending, and a new one takes the file's last. */
function joined(draft: EditedLines, endings: readonly string[]): string {
  const last = draft.findLastIndex((text) => text !== undefined);
  const ending = (index: number): string =>
    index === last ? '' : (endings[index] ?? endings.at(-1) ?? '\n');
  return draft.map((text, index) => (text === undefined ? '' : text + ending(index))).join('');
}
