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
  '(?<day>\\d\\d)/(?<month>\\d\\d)',
  '(?<month>\\d\\d)/(?<day>\\d\\d)',
  `${DAY}\\.${MONTH}\\.(?<year>\\d{4})`,
  '(?<day>\\d\\d)\\.(?<month>\\d\\d)\\.(?<year>\\d\\d)',
  `${MONTH}[-/](?<year>\\d{4})`,
  `${MONTH}[-/]${DAY}[-/]${YEAR}`,
  `(?:${DAY}[ -])?${MONTH_NAME},?[ -]${YEAR}`,
  `${MONTH_NAME} ${DAY}(?:,? ${YEAR})?`,
  `${DAY} ${MONTH_NAME}(?:,? ${YEAR})?`,
  'Q(?<month>[1-4])[ -/]?(?<year>\\d{4})',
  '',
].map((form) => new RegExp(`^${form}$`, 'i'));

function nearDayOf(text: string): { groups: Record<string, string> } | undefined {
  const index = ['yesterday', 'today', 'tomorrow'].indexOf(text.toLowerCase());
  const date = new Date();
  date.setDate(date.getDate() + index - 1);
  const groups = { year: `${date.getFullYear()}`, month: `${date.getMonth() + 1}`, day: `${date.getDate()}` };
  return index < 0 ? undefined : { groups };
}

function momentOf(text: string, form: RegExp): number {
  const [time, hours = '0', minutes = '0', seconds = '0', half] = TIME.exec(text) ?? [];
  const written = text.replace(TIME, '').replace(WEEKDAY, '');
  const date = nearDayOf(written) ?? form.exec(written);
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
  const parts = texts.map((text) =>
    /^\d+(:\d\d){1,2}(\.\d+)?$/.test(text) ? text.split(':').map(Number) : [NaN],
  );
  return new Set(parts.map(({ length }) => length)).size > 1 || texts.some((text) => text.includes('.'))
    ? [parts.map((each) => each.reduce((sum, part) => sum * 60 + part))]
    : [];
}

/** With its time last and without a zone, and with no spaces in a date of digits. */
function inUsualForm(text: string): string {
  return (text.includes(':') ? text.replace(ZONE, '') : text)
    .replace(/^(.*?)(\b\d\d?:\d\d(?::\d\d)?(?: [ap]m)?),? ((?:\D.*|\d.*\D)?\d{4})$/i, '$1$3 $2')
    .replace(/\b(\d\d?)\. ?(\d\d?)\. ?(?=\d{4}\b)/, '$1.$2.')
    .replace(/^(\d\d?\.\d\d?\.)(?=\d\d,? \d\d?:)/, (date) => `${date}20`)
    .replace(/ ['’](?=\d\d$)/, ' 20');
}

/** A year's numbered part, as in "W12 2026" or "H1 2026". */
function periodOf(text: string): number {
  const [, part, year] = /^(?:[CK]?W|Week|[HST]) ?(\d\d?),?[ /-](\d{4})$/i.exec(text) ?? [];
  return Number(year) * 100 + Number(part);
}

/** One list for each way of writing a date that fits the whole column. 1/2/2026 has two. */
export function momentsIn(written: string[]): number[][] {
  const texts = written.map(inUsualForm);
  const [durations, fits] = [durationsIn(texts), (moments: number[]): boolean => !moments.some(Number.isNaN)];
  if (durations.some(fits)) return durations;
  return [
    texts.map((text) => (ISO.test(text) ? Date.parse(text) : NaN)),
    texts.map(periodOf),
    ...FORMS.map((form) => texts.map((text) => momentOf(text, form))),
  ].filter(fits);
}
