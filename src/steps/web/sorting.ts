// The order of a column's texts, as a person would judge it.
import { momentsIn } from './dates.js';
import { inEnglish } from './other-languages.js';
import { timeSpansIn } from './time-spans.js';

/** A number, with what may stand before and after it: a sign, a currency, a unit. */
const AMOUNT =
  /^([-−+]?)(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3} )? ?([-−+]?)((?:[\d.,'’ ]*)\d) ?(\p{Sc}|%|°?\p{L}{1,9}(?:\/\p{L}+)?)?$/u;
/** The ways to write a number. One must fit the whole column. */
const NOTATIONS: [fits: RegExp, decimalMark: string][] = [
  [/^(\d*|[1-9]\d{0,2}([,'’ ]\d{2,3})*[,'’ ]\d{3})(\.\d+)?$/, '.'],
  [/^(\d*|[1-9]\d{0,2}([.'’ ]\d{3})+)(,\d+)?$/, ','],
];
const UNITS: Record<string, number>[] = [
  {
    B: 1,
    bytes: 1,
    Bytes: 1,
    kB: 1e3,
    KB: 1024,
    KiB: 1024,
    MB: 1024 ** 2,
    MiB: 1024 ** 2,
    GB: 1024 ** 3,
    GiB: 1024 ** 3,
    TB: 1024 ** 4,
    TiB: 1024 ** 4,
  },
  { ns: 1e-9, µs: 1e-6, μs: 1e-6, us: 1e-6, ms: 0.001, s: 1, sec: 1, min: 60, h: 3600, d: 86_400 },
  { mg: 0.001, g: 1, kg: 1000, t: 1e6, oz: 28.35, lb: 453.6, lbs: 453.6 },
  { mm: 0.001, cm: 0.01, m: 1, km: 1000, in: 0.0254, ft: 0.3048, yd: 0.9144, mi: 1609.3 },
  { ml: 0.001, cl: 0.01, l: 1, L: 1, pt: 0.473, qt: 0.946, gal: 3.785 },
  { '': 1, k: 1e3, K: 1e3, M: 1e6, B: 1e9, thousand: 1e3, million: 1e6, billion: 1e9 },
];

const PREFIXES: Record<string, number> = {
  '': 1,
  n: 1e-9,
  µ: 1e-6,
  μ: 1e-6,
  m: 1e-3,
  k: 1e3,
  K: 1e3,
  M: 1e6,
  G: 1e9,
  T: 1e12,
  Ki: 1024,
  Mi: 1024 ** 2,
  Gi: 1024 ** 3,
  Ti: 1024 ** 4,
};

/** The size of each unit, if they are of one known kind, or are one unit with metric prefixes. */
function sizesOf(units: string[]): Record<string, number> | undefined {
  const [first = ''] = units;
  if (units.every((unit) => unit === first)) return {};
  const withPrefixes = Object.keys(PREFIXES)
    .filter((prefix) => first.startsWith(prefix))
    .map((prefix) => first.slice(prefix.length))
    .map((base) => Object.fromEntries(Object.entries(PREFIXES).map(([each, size]) => [each + base, size])));
  return [...UNITS, ...withPrefixes].find((kind) => units.every((unit) => Object.hasOwn(kind, unit)));
}

function numbersIn(texts: string[]): number[] | undefined {
  // A loss may be written in brackets, or with an arrow.
  const signed = (text: string): string =>
    text.replace(/^\((.+)\)$|^[▼↓] ?(?![-−])(.+)/, '-$1$2').replace(/^[▲↑▼↓] ?/, '');
  const amounts = texts.map((text) => AMOUNT.exec(signed(text)));
  if (!amounts.every((amount) => amount !== null)) return undefined;
  const [, mark] =
    NOTATIONS.find(([fits]) => amounts.every(([, , , digits = '']) => fits.test(digits))) ?? [];
  const units = amounts.map(([, , , , unit = '']) => (/^[\p{Sc}%]$/u.test(unit) ? '' : unit));
  const sizes = sizesOf(units);
  if (!mark || !sizes) return undefined;
  return amounts.map(([, before, after, digits = ''], index) => {
    const number = Number(
      digits
        .split(mark)
        .map((part) => part.replace(/\D/g, ''))
        .join('.'),
    );
    return number * (/[-−]/.test(`${before}${after}`) ? -1 : 1) * (sizes[units[index] ?? ''] ?? 1);
  });
}

const starsIn = (texts: string[]): number[] | undefined =>
  texts.every((text) => /^[★☆]+$/.test(text))
    ? texts.map((text) => text.replaceAll('☆', '').length)
    : undefined;

export type Order = 'ascending' | 'descending';

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

function englishReadingsOf(texts: string[]): number[][] {
  const moments = momentsIn(texts);
  return moments.length > 0
    ? moments
    : [numbersIn(texts) ?? timeSpansIn(texts) ?? starsIn(texts)].filter((each) => each !== undefined);
}

/** One list for each way to read all the texts as numbers, dates or lengths of time. */
function readingsOf(texts: string[]): number[][] {
  const readings = englishReadingsOf(texts);
  return readings.length > 0 ? readings : inEnglish(texts).flatMap(englishReadingsOf);
}

/** Amounts in units that are not known here, which may be out of order though their texts are not. */
export function areUnknownAmounts(texts: string[]): boolean {
  const amounts = texts.filter((text) => /\d/.test(text));
  const units = new Set(amounts.map((text) => text.replace(/[\d.,\s]/g, '')));
  return (
    units.size > 1 &&
    amounts.every((text) => /^\P{L}*\d\P{L}*[\p{L}/]*$/u.test(text)) &&
    readingsOf(amounts).length === 0
  );
}

/**
 * The index of the first text that should not follow the one before it. They are compared as numbers or dates if all
 * are, but for a few words such as "N/A", which must stand together at one end. Otherwise they are compared as words.
 */
export function firstOutOfOrder(texts: string[], order: Order): number | undefined {
  const sign = order === 'ascending' ? 1 : -1;
  // "Ayer" is a time beside "hace 2 días", and a name among names.
  const read = texts.some((text) => /\d/.test(text)) ? readingsOf : englishReadingsOf;
  const isWord = (text: string): boolean => !/\d/.test(text) && read([text]).length === 0;
  const [words, others] = [texts.filter(isWord), texts.filter((text) => !isWord(text))];
  const readings = new Set(words).size > others.length ? [] : readingsOf(others);
  const startsWithWord = isWord(texts[0] ?? '');
  const firstWrong = (values: number[]): number => {
    const rest = values.values();
    const cells = texts.map((text) => ({ text, value: isWord(text) ? undefined : rest.next().value }));
    const wrong = cells.findIndex(({ text, value }, index) => {
      const before = cells[index - 1];
      if (!before) return false;
      if (before.value !== undefined && value !== undefined) return (before.value - value) * sign > 0;
      if (before.value === value) return collator.compare(before.text, text) * sign > 0;
      return isWord(text) === startsWithWord;
    });
    return wrong < 0 ? Infinity : wrong;
  };
  const furthest = Math.max(...(readings.length > 0 ? readings : [[]]).map(firstWrong));
  return furthest === Infinity ? undefined : furthest;
}
