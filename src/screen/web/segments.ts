// Fills in a date or time that a library draws as a group of parts: each gets the focus, and then its keys.
import { StepError } from '../../common/errors/step-errors.js';
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry, withoutRetry } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { KEYS } from './keyboard.js';
import type { Segment, Segments } from './page/segments.js';

const HTML_DATE = /(\d{4})-(\d\d)-(\d\d)T?/g;

const isNumber = (word: string): boolean => /^\d+$/.test(word);

function holds({ text, number }: Segment, word: string): boolean {
  if (word === '') return number === undefined;
  if (!isNumber(word)) return text.toLowerCase() === word.toLowerCase();
  return number !== undefined && Number(word) === (isNumber(text) ? Number(text) : number);
}

/** What each part is to hold, in the parts' order. */
function wordsFor({ parts, date }: Segments, value: string): string[] {
  if (value.trim() === '') return parts.map(() => '');
  const inShownOrder = (whole: string, ...numbers: string[]): string =>
    date ? [0, 1, 2].map((place) => `${numbers[date.indexOf(place)]} `).join('') : whole;
  return value.replace(HTML_DATE, inShownOrder).match(/\d+|\p{L}+/gu) ?? [];
}

export async function fillSegments(
  { frames, keyboard, host }: BrowserScreen,
  field: Match,
  target: Target,
  value: string,
): Promise<void> {
  const name = describeTarget(target);
  if (field.readOnly) throw new NotYet(`${name} is read-only`);
  const read = (): Promise<Segments> => frames.call(field.frames, 'readSegments', field.handle);
  const before = await read();
  const words = wordsFor(before, value);
  if (words.length !== before.parts.length)
    throw new StepError(
      `${name} does not take ${quote(value)}. Write its ${before.parts.length} parts as it shows them: ${before.text}`,
    );

  const isHtmlDate = before.date !== undefined && /^\d{4}-\d\d-\d\d$/.test(value);
  if (isHtmlDate && new Date(value).getUTCDate() !== Number(value.slice(-2)))
    throw new StepError(
      `There is no day ${value}. To type it all the same, write it as ${name} shows it: ${before.text}`,
    );

  const fill = async (place: number): Promise<void> => {
    const [word = '', part] = [words[place], (await read()).parts[place]];
    if (!part || !(await frames.call(field.frames, 'focus', part.handle)))
      throw new StepError(`A part of ${name} does not take the focus.`);
    for (const key of word === '' ? Array.from(part.text, () => KEYS.backspace) : word) {
      await keyboard.tap([key]);
      // A part that is full, or knows the word by its first letters, hands the focus to the next.
      const now = (await read()).parts[place];
      if (!now?.hasFocus || (!isNumber(word) && holds(now, word))) return;
    }
  };
  await withoutRetry(async () => {
    // The year and month come first, since they decide how many days there are.
    for (const place of new Set([...(before.date ?? []), ...words.keys()])) await fill(place);
    await retry(host.waitTimeout, async () => {
      const { parts, text } = await read();
      if (parts.length !== words.length || !parts.every((part, place) => holds(part, words[place] ?? '')))
        throw new NotYet(`${name} did not take ${quote(value)}: it shows ${quote(text)}`);
      if (!isHtmlDate) return;
      const [, stored = value] = (await frames.call(field.frames, 'matchWithHandle', field.handle)).spellings;
      if (stored !== value)
        throw new NotYet(`${name} did not take ${quote(value)}: the page made it ${quote(stored)}`);
    });
  });
}
