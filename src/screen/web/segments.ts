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
function wordsFor({ parts, dates: [date] }: Segments, value: string): string[] {
  if (value.trim() === '') return parts.map(() => '');
  const inShownOrder = (whole: string, ...numbers: string[]): string =>
    date
      ? [...date]
          .sort((a, b) => a - b)
          .map((place) => `${numbers[date.indexOf(place)]} `)
          .join('')
      : whole;
  return value.replace(HTML_DATE, inShownOrder).match(/\d+|\p{L}+/gu) ?? [];
}

/** The parts may count in another calendar, as Thai years do. */
function isSameDay(stored: string, [year, month, day]: number[]): boolean {
  const date = new Date(stored);
  if (Number.isNaN(date.getTime())) return false;
  return Intl.supportedValuesOf('calendar').some((calendar) => {
    const parts = new Intl.DateTimeFormat('en', { calendar, timeZone: 'UTC' }).formatToParts(date);
    const numberOf = (type: string): number => Number(parts.find((part) => part.type === type)?.value);
    return numberOf('year') === year && numberOf('month') === month && numberOf('day') === day;
  });
}

/** A day that is written as HTML does has to be stored just so. */
function storesDays({ dates, ...segments }: Segments, words: string[], htmlDays: string[]): boolean {
  const stored = segments.stored.flatMap((each) => /^\d{4}-\d\d-\d\d/.exec(each) ?? []);
  if (stored.length === 0) return true;
  if (htmlDays.length > 0) return htmlDays.every((day) => stored.includes(day));
  const shown = dates.map((places) => places.map((place) => Number(words[place])));
  return shown.every((numbers) => stored.some((day) => isSameDay(day, numbers)));
}

/** A time that a zone's clocks skip is shown, and not taken. */
function storesTimes({ hours, stored }: Segments, words: string[]): boolean {
  const times = stored
    .flatMap((each) => /\d\d:\d\d$/.exec(each) ?? [])
    .map((time) => time.split(':').map(Number));
  const isStored = (place: number): boolean => {
    const period = words.slice(place + 2, place + 4).find((word) => /^[ap]m$/i.test(word));
    return times.some(
      ([hour = 0, minute]) =>
        hour % 12 === Number(words[place]) % 12 &&
        minute === Number(words[place + 1]) &&
        (period === undefined || /^p/i.test(period) === hour >= 12),
    );
  };
  return times.length === 0 || hours.every(isStored);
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

  const htmlDays = before.dates.length > 0 ? (value.match(/\d{4}-\d\d-\d\d/g) ?? []) : [];
  const noDay = htmlDays.find((day) => new Date(day).getUTCDate() !== Number(day.slice(-2)));
  if (noDay)
    throw new StepError(
      `There is no day ${noDay}. To type it all the same, write it as ${name} shows it: ${before.text}`,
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
    for (const place of new Set([...before.dates.flat(), ...words.keys()])) await fill(place);
    await retry(host.waitTimeout, async () => {
      const now = await read();
      const { parts, text, stored } = now;
      if (parts.length !== words.length || !parts.every((part, place) => holds(part, words[place] ?? '')))
        throw new NotYet(`${name} did not take ${quote(value)}: it shows ${quote(text)}`);
      if (!storesDays(now, words, htmlDays) || !storesTimes(now, words))
        throw new NotYet(
          `${name} did not take ${quote(value)}: the page made it ${[...new Set(stored)].map(quote).join(' to ')}`,
        );
    });
  });
}
