import { posix } from 'node:path';
import { z } from 'zod';
import { quote } from '../../../common/text/phrases.js';
import { ruleWith } from './rule.js';

/** Words end at a separator, a change of case or a number. The last capital of "XMLFile" starts a word. */
const WORD =
  /\d*(?:1st|2nd|3rd|\dth)(?!\p{Ll})|\p{N}+|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|[\p{L}\p{M}]+/gu;

const capital = (word: string): string => word.replace(/^./u, (letter) => letter.toUpperCase());
const lower = (words: string[]): string[] => words.map((word) => word.toLowerCase());

const STYLES = {
  PascalCase: (words) => words.map(capital).join(''),
  'Title Case': (words) => words.map(capital).join(' '),
  camelCase: (words) =>
    lower(words)
      .map((word, index) => (index > 0 ? capital(word) : word))
      .join(''),
  'kebab-case': (words) => lower(words).join('-'),
  snake_case: (words) => lower(words).join('_'),
} satisfies Record<string, (words: string[]) => string>;

const styleName = z.enum(Object.keys(STYLES) as (keyof typeof STYLES)[]);

export const fileName = ruleWith(
  z.strictObject({ style: styleName.default('PascalCase') }).prefault({}),
  ({ style }) =>
    ({ uri }) => {
      const name = posix.basename(uri, '.feature').normalize('NFC');
      const wanted = STYLES[style](name.replace(/['’]/g, '').match(WORD) ?? []);
      if (name === wanted) return [];
      return [
        {
          line: 1,
          message: `the file's name is not in ${style}`,
          fix: `Rename it to ${quote(`${wanted}.feature`)}.`,
        },
      ];
    },
);
