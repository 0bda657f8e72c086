/** Keys whose values Kraken reads back. Masking them would break the log when a secret is a word like "test". */
const STRUCTURAL =
  /^(type|id|kind|direction|channel|code|outcome|suite|status|platform|test|attempt|run|uri|file|path|first|second|difference|url|root|kraken|stream|reason|style|level|language|keyword|keywordType|mediaType|contentEncoding|_type)$|Ids?$/;

/** A copy of an event with the secrets hidden in all of its free text. */
export function maskEvent<T extends { type: string }>(event: T, mask: (text: string) => string): T {
  const visit = (value: unknown): unknown => {
    if (typeof value === 'string') return mask(value);
    if (Array.isArray(value)) return value.map(visit);
    if (typeof value !== 'object' || value === null) return value;
    const isStructural = (key: string, child: unknown): boolean =>
      (STRUCTURAL.test(key) && (typeof child === 'string' || key.endsWith('Ids'))) ||
      (key === 'name' && value === event);

    return Object.fromEntries(
      Object.entries(value).map(([key, child]) => [key, isStructural(key, child) ? child : visit(child)]),
    );
  };
  return visit(event) as T;
}
