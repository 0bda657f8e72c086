import { SetupError } from '../../common/errors/problem.js';
import type { SourceLine } from '../../protocol/plan.js';
import { PLACEHOLDER } from '../placeholders.js';

/** A definition's name: fixed words, then each parameter with the fixed words after it. */
export interface Pattern {
  start: string;
  parameters: { name: string; isQuoted: boolean; after: string }[];
  /** How many characters are fixed. */
  weight: number;
}

export function parsePattern(text: string, place: SourceLine): Pattern {
  const [start = '', ...rest] = text.split(PLACEHOLDER);
  const parameters: Pattern['parameters'] = [];
  const refusal = (cause: string, fix: string): SetupError => new SetupError({ ...place, cause, fix });
  const names = new Set<string>();
  let isQuoted = false;
  for (let index = 0, before = start; index < rest.length; index += 2) {
    const [name = '', after = ''] = rest.slice(index, index + 2);
    if (names.has(name))
      throw refusal(`<${name}> is in this name twice`, 'Give each parameter a name of its own.');
    if (index > 0 && before === '')
      throw refusal(`nothing shows where <${name}> starts`, 'Put a word or a space between two parameters.');
    if (before.replace(/\\./g, '').split('"').length % 2 === 0) isQuoted = !isQuoted;
    names.add(name);
    parameters.push({ name, isQuoted, after });
    before = after;
  }
  const fixed = start + parameters.map(({ after }) => after).join('');
  if (!/[^\s"]/.test(fixed))
    throw refusal(
      'this definition has no words in its name',
      'Name it like a step, such as: Definition: I log in as "<name>"',
    );
  return { start, parameters, weight: fixed.length };
}

/**
 * The parameters' values, if the step has this pattern. A value never ends inside quotes that it opened, nor
 * leaves those that it stands in. Not a regular expression, which could backtrack for minutes.
 */
export function matchPattern({ start, parameters }: Pattern, text: string): Map<string, string> | undefined {
  if (!text.startsWith(start)) return undefined;
  const values = new Map<string, string>();
  let from = start.length;
  for (const [index, { name, isQuoted, after }] of parameters.entries()) {
    const isLast = index === parameters.length - 1;
    const fits = (at: number): boolean =>
      (!isLast || at + after.length === text.length) && text.startsWith(after, at);
    let at = from;
    while (!fits(at)) {
      if (at >= text.length || (isQuoted && text[at] === '"')) return undefined;
      at = text[at] === '"' ? afterQuoted(text, at) : afterCharacter(text, at);
    }
    values.set(name, text.slice(from, at));
    from = at + after.length;
  }
  return from === text.length ? values : undefined;
}

function afterCharacter(text: string, at: number): number {
  return at + (text[at] === '\\' && (text[at + 1] === '"' || text[at + 1] === '\\') ? 2 : 1);
}

/** A quote that is never closed is an ordinary character, as in: a 5" screen. */
function afterQuoted(text: string, opening: number): number {
  for (let at = opening + 1; at < text.length; at = afterCharacter(text, at))
    if (text[at] === '"') return at + 1;
  return opening + 1;
}
