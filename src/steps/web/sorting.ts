// The order of a column's texts, as a person would judge it.
import { momentsIn } from './dates.js';

/** A number, with what may stand before and after it: a sign, a currency, a unit. */
const AMOUNT =
  /^([-−+]?)(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3} )? ?([-−+]?)((?:[\d.,'’ ]*)\d) ?(\p{Sc}|%|°?\p{L}{1,3})?$/u;
/** The ways to write a number. One must fit the whole column. */
const NOTATIONS: [fits: RegExp, decimalMark: string][] = [
  [/^(\d*|[1-9]\d{0,2}([,'’ ]\d{2,3})*[,'’ ]\d{3})(\.\d+)?$/, '.'],
  [/^(\d*|[1-9]\d{0,2}([.'’ ]\d{3})+)(,\d+)?$/, ','],
];
const UNITS: Record<string, number>[] = [
  {
    B: 1,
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
  { ms: 0.001, s: 1, sec: 1, min: 60, h: 3600, d: 86_400 },
  { mg: 0.001, g: 1, kg: 1000, t: 1e6 },
  { mm: 0.001, cm: 0.01, m: 1, km: 1000 },
  { '': 1, k: 1e3, K: 1e3, M: 1e6 },
];

function numbersIn(texts: string[]): number[] | undefined {
  const amounts = texts.map((text) => AMOUNT.exec(text));
  if (!amounts.every((amount) => amount !== null)) return undefined;
  const [, mark] =
    NOTATIONS.find(([fits]) => amounts.every(([, , , digits = '']) => fits.test(digits))) ?? [];
  const units = amounts.map(([, , , , unit = '']) => (/^[\p{Sc}%]$/u.test(unit) ? '' : unit));
  const sizes =
    new Set(units).size === 1 ? {} : UNITS.find((kind) => units.every((unit) => Object.hasOwn(kind, unit)));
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

/** As numbers or dates when all are; otherwise as words. */
export function isSorted(texts: string[], order: 'ascending' | 'descending'): boolean {
  const isInOrder = <T>(values: T[], compare: (a: T, b: T) => number): boolean =>
    values
      .slice(1)
      .every((next, index) => compare(values[index] ?? next, next) * (order === 'ascending' ? 1 : -1) <= 0);
  const [numbers, moments] = [numbersIn(texts), momentsIn(texts)];
  const readings = moments.length > 0 ? moments : numbers ? [numbers] : undefined;
  const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
  return readings
    ? readings.some((values) => isInOrder(values, (a, b) => a - b))
    : isInOrder(texts, (a, b) => collator.compare(a, b));
}
