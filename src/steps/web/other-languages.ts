// Puts dates and relative times into English, with the words that `Intl` has for each language.

const LANGUAGES =
  'es pt fr de it nl ca gl ro sv da nb fi et lv lt pl cs sk sl hr sr bg ru uk el hu tr id ms he ar hi ja ko zh zh-Hant'.split(
    ' ',
  );
const UNITS = ['second', 'minute', 'hour', 'day', 'week', 'month', 'year'] as const;
/** Between them, these have every plural form. */
const AMOUNTS = [1, 2, 3, 5, 11, 21];
const MONTH_STYLES: Intl.DateTimeFormatOptions[] = [
  { dateStyle: 'long' },
  { dateStyle: 'medium' },
  { month: 'long' },
  { month: 'short' },
];
const WEEKDAY_STYLES: Intl.DateTimeFormatOptions[] = [
  { dateStyle: 'full', timeStyle: 'short' },
  { dateStyle: 'long', timeStyle: 'short' },
  { weekday: 'short' },
];
const WORD = /[\p{L}\p{M}]+/gu;
const CLOCK = /\b\d\d?[:.]\d\d\b([:.]\d\d)?( ?[ap]\.? ?m\.?)?/;

interface Language {
  /** From 1 to 12, by each name. */
  months: Map<string, number>;
  /** The other words of a date, such as weekdays and "de". */
  fillers: Set<string>;
  /** The English for each relative time, with # for its number. */
  relatives: Map<string, string>;
}

const simplified = (text: string): string => text.toLowerCase().replace(/\s+/g, ' ').replaceAll('’', "'");
const wordsIn = (text: string): string[] => simplified(text).match(WORD) ?? [];
const patternOf = (text: string): string => simplified(text).replace(/\d+/, '#');

function dateWordsOf(code: string): Omit<Language, 'relatives'> {
  // The first days of a year's months fall on every weekday.
  const days = Array.from({ length: 12 }, (_, month) => new Date(2026, month));
  const wordsOfDays = (style: Intl.DateTimeFormatOptions): string[][] => {
    const format = new Intl.DateTimeFormat(code, { ...style, hour12: false });
    return days.map((day) => wordsIn(format.format(day)));
  };
  const names = MONTH_STYLES.map(wordsOfDays).flatMap((year) =>
    year.flatMap((words, month) =>
      words.flatMap((word) => [word, word.slice(0, 3)]).map((word) => [word, month + 1] as const),
    ),
  );
  const months = new Map(names);
  // Such as "de", or the "jui" of both "juin" and "juillet".
  const shared = names.filter(([word, month]) => months.get(word) !== month).map(([word]) => word);
  for (const word of shared) months.delete(word);
  return { months, fillers: new Set([...shared, ...WEEKDAY_STYLES.flatMap(wordsOfDays).flat()]) };
}

function relativesOf(code: string): Language['relatives'] {
  const english = new Intl.RelativeTimeFormat('en');
  const formats = (['long', 'short'] as const).flatMap((style) =>
    (['always', 'auto'] as const).map((numeric) => new Intl.RelativeTimeFormat(code, { style, numeric })),
  );
  const times = UNITS.flatMap((unit) =>
    [-0, ...AMOUNTS.flatMap((amount) => [amount, -amount])].map((amount) => [amount, unit] as const),
  );
  return new Map(
    formats.flatMap((format) =>
      times.map((time): [string, string] => {
        const [own, meant] = [patternOf(format.format(...time)), english.format(...time)];
        return [own, own.includes('#') ? patternOf(meant) : meant];
      }),
    ),
  );
}

let languages: Language[] | undefined;

function dateIn(text: string, { months, fillers }: Language): string | undefined {
  const clock = CLOCK.exec(simplified(text))?.[0].replace(/(?<=\d)\./g, ':');
  const rest = simplified(text).replace(CLOCK, '');
  const [words, numbers] = [wordsIn(rest), [...(rest.match(/\d+/g) ?? [])]];
  // A weekday comes first, and may be spelt like a month: "mar".
  const month = words.map((word) => months.get(word)).findLast(Boolean);
  if (!month || numbers.length === 0 || numbers.length > 2) return undefined;
  if (!words.every((word) => months.has(word) || fillers.has(word))) return undefined;
  const year = numbers.find(({ length }) => length === 4) ?? numbers[1] ?? new Date().getFullYear();
  const day = numbers.find(({ length }) => length <= 2) ?? 1;
  return [`${String(year).padStart(4, '20')}-${month}-${day}`, clock ?? []].flat().join(' ');
}

const relativeIn = (text: string, { relatives }: Language): string | undefined =>
  relatives.get(patternOf(text))?.replace('#', /\d+/.exec(text)?.[0] ?? '');

/** The column in English, for each language that can read all of it. */
export function inEnglish(texts: string[]): string[][] {
  if (!texts.every((text) => /\p{L}/u.test(text))) return [];
  languages ??= LANGUAGES.map((code) => ({ ...dateWordsOf(code), relatives: relativesOf(code) }));
  return languages.flatMap((language) =>
    [dateIn, relativeIn].flatMap((translate) => {
      const english = (text: string): string => translate(text, language) ?? '';
      return texts.every(english) ? [texts.map(english)] : [];
    }),
  );
}
