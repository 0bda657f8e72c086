/** Anything that survives `JSON.stringify` and `JSON.parse`. */
export type Json = string | number | boolean | null | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A string as it is; anything else as JSON. */
export function asText(value: Json): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Objects are merged key by key and arrays are joined. In any other case the later value wins. */
export function mergeJson(...objects: (JsonObject | undefined)[]): JsonObject {
  const merged = new Map<string, Json>();
  for (const [key, value] of objects.flatMap((object) => Object.entries(object ?? {}))) {
    const earlier = merged.get(key);
    if (isJsonObject(earlier) && isJsonObject(value)) merged.set(key, mergeJson(earlier, value));
    else if (Array.isArray(earlier) && Array.isArray(value)) merged.set(key, [...earlier, ...value]);
    else merged.set(key, value);
  }
  return Object.fromEntries(merged);
}
