// The lengths of time that a column such as "1h 5m", "2 days ago" or "in a week" stands for.

const DAY = 86_400;
const UNITS: [name: RegExp, seconds: number][] = [
  [/^(ms|milliseconds?)$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, DAY],
  [/^(w|wks?|weeks?)$/, 7 * DAY],
  [/^(mos?|months?)$/, 30.4 * DAY],
  [/^(y|yrs?|years?)$/, 365 * DAY],
];
const PART = /(\d+(?:\.\d+)?|(?:a few|an?|last) ) ?([a-z]+)[., ]*(?:and )?/g;
const AROUND = /^(in )?((about|almost|over|less than) )?| (ago|left)$/g;

function secondsIn(text: string): number {
  if (/^(just )?now$/.test(text)) return 0;
  if (text === 'yesterday') return DAY;
  const bare = text.replace(AROUND, '').replace(/^p(\d+d)?t(?=\d)/, '$1');
  const parts = [...bare.matchAll(PART)].map(
    ([, amount = '', unit = '']) =>
      (/\d/.test(amount) ? Number(amount) : 1) * (UNITS.find(([name]) => name.test(unit))?.[1] ?? NaN),
  );
  return parts.length > 0 && bare.replace(PART, '') === '' ? parts.reduce((sum, part) => sum + part) : NaN;
}

/** In seconds. Beside times to come, those that are past count as negative. */
export function timeSpansIn(written: string[]): number[] | undefined {
  const texts = written.map((text) => text.toLowerCase());
  const hasFuture = texts.some((text) => text.startsWith('in '));
  const spans = texts.map((text) => secondsIn(text) * (hasFuture && !text.startsWith('in ') ? -1 : 1));
  return spans.some(Number.isNaN) ? undefined : spans;
}
