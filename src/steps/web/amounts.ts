// The numbers that a column of amounts stands for.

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

export function numbersIn(texts: string[]): number[] | undefined {
  // A loss may be written in brackets, with an arrow, or with its sign last.
  const signed = (text: string): string =>
    text.replace(/^\((.+)\)$|^[▼↓] ?(?![-−])(.+)|^([\d.,]+)-$/, '-$1$2$3').replace(/^[▲↑▼↓] ?/, '');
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

/** With an exponent, in hexadecimal, or as fractions of an inch. */
export function otherNotationsIn(texts: string[]): number[] | undefined {
  const numbers = texts.map((text) => {
    const [, whole = '0', above, below] = /^(?:(\d+) )?(\d+)\/(\d+) ?(?:"|″|in)$/.exec(text) ?? [];
    return /^(-?[\d.]+(e[-+]?\d+)?|0x[\da-f]+)$/i.test(text)
      ? Number(text)
      : Number(whole) + Number(above) / Number(below);
  });
  return numbers.some(Number.isNaN) ? undefined : numbers;
}

const FIRST_NUMBER = /^(\D*?)(\d(?:[\d.,]*\d)?(?:[kKMB]\b)?)(.*)$/;

/**
 * Each text's first number, as in "~1,200" or "4.5/5", where that would sort otherwise as words. What stands before it
 * must be a sign, a currency, or the same in all.
 */
export function firstNumbersIn(texts: string[]): number[] | undefined {
  const parts = texts.map((text) => FIRST_NUMBER.exec(text)?.slice(1) ?? []);
  const labels = new Set(parts.map(([before = '']) => before.replace(/^(from|about|up to)\b|\P{L}/giu, '')));
  // A bare decimal after a word, or before one, may be a version or a chapter.
  const isAmount = ([before = '', number = '', after = '']: string[]): boolean =>
    /^\d{1,3}([.,]\d{3})+$|\.\d+[kKMB]$/.test(number) ||
    (/[.,]/.test(number) && /[\p{S}]|^\/\d+$/u.test(/^ ?[/±]/.test(after) ? after : before));
  if (labels.size > 1 || !parts.some(isAmount)) return undefined;
  // Beside whole numbers, a point before three digits sets thousands off.
  const hasPoints =
    parts.every(([, number = '']) => /^\d{1,3}(\.\d{3})*$/.test(number)) &&
    parts.some(([, number = '']) => /^\d+$/.test(number));
  return numbersIn(
    parts.map(
      ([before = '', number = '']) =>
        (/(^|\s)[-−]\p{Sc}?$/u.test(before) ? '-' : '') + (hasPoints ? number.replaceAll('.', '') : number),
    ),
  );
}

const OTHER_MEASURES =
  /^(cup|pint|quart|ton(ne)?|ha|acre|cal|kcal|bar|atm|psi|knot|carat|dozen|lakh|crore|trillion|Mio|Mrd|volt|watt|joule)$/;

/** A unit of measure or a currency, unlike a thing that is counted. Abbreviations have no vowel, or capitals inside. */
const isMeasure = (unit: string): boolean =>
  UNITS.some((kind) => Object.hasOwn(kind, unit)) ||
  OTHER_MEASURES.test(unit) ||
  Intl.supportedValuesOf('unit').includes(unit.replace(/re$/, 'er')) ||
  /^[b-df-hj-np-tv-xz]+$|.\p{Lu}|[°²³/]/u.test(unit);

/** "12B" and "2nd" have no unit. */
const unitOf = (text: string): string | undefined =>
  /^\P{L}*\d(?!(?:st|nd|rd|th|\p{L})$) ?(°?\p{L}[\p{L}/²³]*(?: \p{Ll}+)?)\.?$/u.exec(text)?.[1];

export function hasSeveralMeasures(texts: string[]): boolean {
  const units = texts.map((text) => unitOf(text)?.replace(/(?<=\p{L}{2})s$/u, ''));
  return units.every((unit) => unit !== undefined) && new Set(units).size > 1 && units.some(isMeasure);
}
