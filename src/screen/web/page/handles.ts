// Elements cross to Node as short texts. A driver's own references are slow by the thousand, and cannot be compared.

/** Thrown for a handle of another document, or of an element that has left this one, and when the page is left during a wait. */
export class Stale extends Error {}

export const DOCUMENT_ID = Math.random().toString(36).slice(2, 8);

const handles = new WeakMap<Element, string>();
const elements = new Map<string, WeakRef<Element>>();

export function handleOf(element: Element): string {
  const handle = handles.get(element) ?? `${DOCUMENT_ID}:${elements.size}`;
  if (!elements.has(handle)) elements.set(handle, new WeakRef(element));
  handles.set(element, handle);
  return handle;
}

/** Also one that has left the page, as long as it exists. */
export function knownElement(handle: string): Element | undefined {
  return elements.get(handle)?.deref();
}

export function elementOnPage(handle: string): Element | undefined {
  const element = knownElement(handle);
  return element?.isConnected ? element : undefined;
}

export function elementOf(handle: string): Element {
  const element = elementOnPage(handle);
  if (!element) throw new Stale();
  return element;
}
