import { isTag, subtreeOf } from './tree.js';

const seenHiding = new WeakSet<Element>();

/** It stays one after a "Show password" button has made it a plain field. */
export function isPassword(element: Element): boolean {
  if (isTag(element, 'input') && (element.type === 'password' || element.autocomplete.includes('password')))
    seenHiding.add(element);
  return seenHiding.has(element);
}

export function passwords(): string[] {
  return subtreeOf(document.documentElement)
    .filter(isPassword)
    .map((field) => (field as HTMLInputElement).value)
    .filter(Boolean);
}
