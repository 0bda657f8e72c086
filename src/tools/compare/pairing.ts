import { groupBy } from '../../common/group-by.js';
import type { PairName, Unpaired } from '../../report/html/compared-data.js';

/** Which pictures belong together. `before` and `after` are full paths. */
export interface Pairing {
  pairs: (PairName & { before: string; after: string })[];
  unpaired: Unpaired[];
  notes: string[];
  /** A test did not pass in one run, and so lacks pictures that the other has. */
  isIncomplete?: boolean;
}

/**
 * Pairs the items of two lists that have the same key, in their order. Those left over are tried with the next key.
 * An item with no partner comes with undefined.
 */
export function matchUp<T>(
  before: T[],
  after: T[],
  ...keys: ((item: T) => string)[]
): [T | undefined, T | undefined][] {
  const [partners, free] = [new Map<T, T>(), new Set(before)];
  for (const keyOf of keys) {
    const waiting = groupBy(free, keyOf);
    for (const item of after.filter((each) => !partners.has(each))) {
      const partner = waiting.get(keyOf(item))?.shift();
      if (partner !== undefined && free.delete(partner)) partners.set(item, partner);
    }
  }
  return [
    ...after.map((item): [T | undefined, T] => [partners.get(item), item]),
    ...[...free].map((item): [T, undefined] => [item, undefined]),
  ];
}
