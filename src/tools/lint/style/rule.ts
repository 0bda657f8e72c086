import { z } from 'zod';
import type { WrittenFile } from '../written-file.js';

/** A file's lines while it is being fixed. A removed line leaves a gap, so that the others keep their numbers. */
export type EditedLines = (string | undefined)[];

export interface StyleFinding {
  line: number;
  message: string;
  fix?: string;
  /** What `--fix` does about it. */
  edit?: (draft: EditedLines) => void;
}

export interface RuleContext {
  isProperty: (key: string) => boolean;
}

export type Check = (file: WrittenFile) => Iterable<StyleFinding> | Promise<Iterable<StyleFinding>>;

export interface StyleRule<Options = unknown> {
  /** Parses the rule's options in the config. It is given `undefined` where there are none. */
  options: z.ZodType<Options>;
  /** Called once for each run, so that a check can remember earlier files. */
  start(options: Options, context: RuleContext): Check;
}

export type StyleRules = Record<string, StyleRule>;

export function ruleWith<Options>(
  options: z.ZodType<Options>,
  start: StyleRule<Options>['start'],
): StyleRule<Options> {
  return { options, start };
}

export const noOptions = z
  .custom<unknown>(
    (value) => value === undefined || JSON.stringify(value) === '{}',
    'left out: this rule has no options',
  )
  .optional();

export function plainRule(check: Check): StyleRule {
  return { options: noOptions, start: () => check };
}

export const amount = z.int().min(0);

export const patterns = z.array(z.string().refine(isRegExp, 'a regular expression')).default([]);

function isRegExp(source: string): boolean {
  try {
    new RegExp(source);
    return true;
  } catch {
    return false;
  }
}

export function editLine(line: number, change: (text: string) => string): (draft: EditedLines) => void {
  return (draft) => {
    const text = draft[line - 1];
    if (text !== undefined) draft[line - 1] = change(text);
  };
}
