import type { Json } from '../common/text/json.js';

/** How step code reads properties and shares values with the other users of the test. */
export interface Values {
  /** What this text means as a {kraken-string}: `"<KEY>"`, `"$name_1"`, `"$$pin"` and so on. */
  resolve(text: string): Promise<Json>;
  /** Stores a value, which every user of the test can then read as `"$$name"`. */
  store(name: string, value: Json): void;
}
