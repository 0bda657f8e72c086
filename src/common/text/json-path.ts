import type { Json } from './json.js';

/** The value at a path such as `items[0].name`, `$.items.0` or `["odd key"]`. Undefined if there is none. */
export function valueAt(root: Json, path: string): Json | undefined {
  let value: Json | undefined = root;
  for (const [, quoted, plain] of path
    .replace(/^\$(?=$|[.[])/, '')
    .matchAll(/\[["'](.*?)["']\]|([^.[\]]+)/g)) {
    const key = quoted ?? plain ?? '';
    if (typeof value !== 'object' || value === null) return undefined;
    if (Array.isArray(value) && /^-\d+$/.test(key)) value = value.at(Number(key));
    else value = Object.hasOwn(value, key) ? (value as Record<string, Json>)[key] : undefined;
  }
  return value;
}

/** Wildcards and filters are not, since they would read as a key that is missing. */
export function isJsonPath(path: string): boolean {
  return /^\.?(?:[^.[\]*]+|(?=\[))(?:\.[^.[\]*]+|\[(?:-?\d+|"[^"]*"|'[^']*')\])*$/.test(path);
}
