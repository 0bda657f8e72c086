import { z } from 'zod';
import { isDocStringText } from '../written-file.js';
import { editLine, plainRule, ruleWith, type EditedLines, type StyleRules } from './rule.js';

const isBlank = (text: string | undefined): boolean => text?.trim() === '';

function endWithNewline(draft: EditedLines): void {
  if (isBlank(draft.at(-1))) draft[draft.length - 1] = '';
  else draft.push('');
}

function endWithText(draft: EditedLines): void {
  draft.fill(undefined, draft.findLastIndex((text) => text?.trim()) + 1);
}

function trimBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end);
}

export const whitespaceRules: StyleRules = {
  'no-trailing-spaces': plainRule(function* (file) {
    for (const [index, text] of file.lines.entries()) {
      const line = index + 1;
      if (trimBlanks(text) === text || isDocStringText(file, line)) continue;
      yield {
        line,
        message: 'this line ends in white space',
        fix: 'Remove it.',
        edit: editLine(line, trimBlanks),
      };
    }
  }),

  'no-multiple-empty-lines': plainRule(function* (file) {
    for (const [index, text] of file.lines.entries()) {
      if (!isBlank(text) || !isBlank(file.lines[index - 1]) || isDocStringText(file, index + 1)) continue;
      yield {
        line: index + 1,
        message: 'an empty line follows another',
        fix: 'Keep one.',
        // The earlier one goes, since the last "line" of a file stands for its final line break.
        edit: (draft) => void (draft[index - 1] = undefined),
      };
    }
  }),

  'new-line-at-eof': ruleWith(z.enum(['yes', 'no']).default('yes'), (wanted) => ({ lines }) => {
    const line = lines.length;
    if ((lines.at(-1) === '') === (wanted === 'yes')) return [];
    return wanted === 'yes'
      ? [{ line, message: 'the file does not end with a line break', fix: 'Add one.', edit: endWithNewline }]
      : [{ line, message: 'the file ends with a line break', fix: 'Remove it.', edit: endWithText }];
  }),

  'one-space-between-tags': plainRule(function* ({ tagged, lines }) {
    for (const line of new Set(
      tagged.flatMap(({ node }) => node.tags.map(({ location }) => location.line)),
    )) {
      const [tags = ''] = (lines[line - 1] ?? '').trim().split(/\s#/, 1);
      for (const [, before, after] of tags.matchAll(/(@[^\s@]+)\s{2,}(?=(@[^\s@]+))/g)) {
        yield {
          line,
          message: `${before} and ${after} are more than one space apart`,
          fix: 'Keep one space.',
          edit: editLine(line, (text) => text.replace(tags, () => tags.replace(/\s{2,}/g, ' '))),
        };
      }
    }
  }),
};
