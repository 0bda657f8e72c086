// The moments that a column of dates or times stands for.

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME = /(?:,? (?:at )?|^)(\d\d?):(\d\d)(?::(\d\d))? ?(?:([ap])\.? ?m\.?)?$/i;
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
  `${MONTH}[-/]${DAY}[-/]${YEAR}`,
  `(?:${DAY}[ -])?${MONTH_NAME},?[ -]${YEAR}`,
  `${MONTH_NAME} ${DAY}(?:,? ${YEAR})?`,
  `${DAY} ${MONTH_NAME}`,
  '',
].map((form) => new RegExp(`^${form}$`, 'i'));

function momentOf(text: string, form: RegExp): number {
  const [time, hours = '0', minutes = '0', seconds = '0', half] = TIME.exec(text) ?? [];
  const date = form.exec(text.replace(TIME, '').replace(WEEKDAY, ''));
  if (!date || (!time && text === '')) return NaN;
  const { year = '2000', month = '1', day = '1' } = date.groups ?? {};
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const fullYear = Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);
  return monthIndex > 11 || Number(day) > 31
    ? NaN
    : Date.UTC(fullYear, monthIndex, Number(day), hour, Number(minutes), Number(seconds));
}

/** One list for each way of writing a date that fits the whole column. 1/2/2026 has two. */
export function momentsIn(texts: string[]): number[][] {
  return FORMS.map((form) => texts.map((text) => momentOf(text, form))).filter(
    (moments) => !moments.some(Number.isNaN),
  );
}
