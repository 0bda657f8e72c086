// The moments that a column of dates or times stands for.

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME =
  /(?:(?:,| at| -| ·)? |^)(\d\d?)(?::(\d\d)(?::(\d\d(?:\.\d+)?))?|(?= ?[ap]\.? ?m))(?: ?([ap])\.? ?m\.?)?$/i;
const ZONE = / (?![AP]M$)(?:[A-Z]{2,5}|(?:GMT|UTC)[-+][\d:]+)$/;
const ISO = /^\d{4}-\d\d-\d\dT/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const [DAY, MONTH, YEAR] = [
  '(?<day>\\d\\d?)(?:st|nd|rd|th)?',
  '(?<month>\\d\\d?)',
  '(?<year>\\d\\d(?:\\d\\d)?)',
];
const MONTH_NAME = `(?<month>${MONTHS.join('|')})[a-z]*\\.?`;
const FORMS = [
  `(?<year>\\d{4})[-/.]${MONTH}[-/.]${DAY}`,
  `${DAY}[-/]${MONTH}[-/]${YEAR}`,
  `${DAY}\\.${MONTH}\\.(?<year>\\d{4})`,
  '(?<day>\\d\\d)\\.(?<month>\\d\\d)\\.(?<year>\\d\\d)',
  `${MONTH}[-/](?<year>\\d{4})`,
  `${MONTH}[-/]${DAY}[-/]${YEAR}`,
  `(?:${DAY}[ -])?${MONTH_NAME},?[ -]${YEAR}`,
  `${MONTH_NAME} ${DAY}(?:,? ${YEAR})?`,
  `${DAY} ${MONTH_NAME}(?:,? ${YEAR})?`,
  '',
].map((form) => new RegExp(`^${form}$`, 'i'));

function momentOf(text: string, form: RegExp): number {
  const [time, hours = '0', minutes = '0', seconds = '0', half] = TIME.exec(text) ?? [];
  const date = form.exec(text.replace(TIME, '').replace(WEEKDAY, ''));
  if (!date || (!time && text === '')) return NaN;
  const { year = String(new Date().getFullYear()), month = '1', day = '1' } = date.groups ?? {};
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const fullYear = Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);
  return monthIndex > 11 || Number(day) > 31
    ? NaN
    : Date.UTC(fullYear, monthIndex, Number(day), hour, Number(minutes), Number(seconds));
}

/** Lengths of time, where some have hours and some do not. */
function durationsIn(texts: string[]): number[][] {
  const parts = texts.map((text) => (/^\d+(:\d\d){1,2}$/.test(text) ? text.split(':').map(Number) : [NaN]));
  return new Set(parts.map(({ length }) => length)).size > 1
    ? [parts.map((each) => each.reduce((sum, part) => sum * 60 + part))]
    : [];
}

/** One list for each way of writing a date that fits the whole column. 1/2/2026 has two. */
export function momentsIn(written: string[]): number[][] {
  const texts = written.map((text) => (text.includes(':') ? text.replace(ZONE, '') : text));
  const [durations, fits] = [durationsIn(texts), (moments: number[]): boolean => !moments.some(Number.isNaN)];
  if (durations.some(fits)) return durations;
  return [
    texts.map((text) => (ISO.test(text) ? Date.parse(text) : NaN)),
    ...FORMS.map((form) => texts.map((text) => momentOf(text, form))),
  ].filter(fits);
}

const DAY_LENGTH = 86_400;
const SECONDS_IN: Record<string, number> = {
  second: 1,
  minute: 60,
  hour: 3600,
  day: DAY_LENGTH,
  week: 7 * DAY_LENGTH,
  month: 30.4 * DAY_LENGTH,
  year: 365 * DAY_LENGTH,
};
const AGE = new RegExp(
  `^(?:(?:about|almost|over|less than) )?(\\d+|an?|a few|last) (${Object.keys(SECONDS_IN).join('|')})s?(?: ago)?$`,
);

/** In seconds, if each text is like "2 days ago" or "an hour". */
export function agesIn(texts: string[]): number[] | undefined {
  const ages = texts.map((written) => {
    const text = written.toLowerCase();
    if (/^(just )?now$/.test(text)) return 0;
    if (text === 'yesterday') return DAY_LENGTH;
    const [, amount = '', unit = ''] = AGE.exec(text) ?? [];
    return (/\d/.test(amount) ? Number(amount) : 1) * (SECONDS_IN[unit] ?? NaN);
  });
  return ages.some(Number.isNaN) ? undefined : ages;
}
