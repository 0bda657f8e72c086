// These functions are sent to the browser as text, so each must stand alone.

/** Says how keys can reach the element. */
export function focusForTyping(element: HTMLElement, clear: boolean): 'file' | 'field' | 'other' {
  const input = element as HTMLInputElement;
  if (clear) input.value = '';
  if (input.type === 'file') return 'file';
  element.focus();
  return element.matches('input:focus, textarea:focus') ? 'field' : 'other';
}

export function clearValue(element: HTMLElement): void {
  (element as HTMLInputElement).value = '';
}

export function readProperty(element: HTMLElement, name: 'innerText' | 'innerHTML' | 'outerHTML'): string {
  return element[name];
}

export function readAttribute(element: HTMLElement, name: string): string | null {
  return element.getAttribute(name);
}

export function scrollTo(element: HTMLElement, options: ScrollIntoViewOptions | boolean): void {
  element.scrollIntoView(options);
}

export function frameSize(): [number, number] {
  return [outerWidth - innerWidth, outerHeight - innerHeight];
}
