// These functions are sent to the browser as text, so each must stand alone.

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Where a click lands, whatever lies on top. Null for an element with no box. An option is chosen at once. */
export function prepareClick(
  element: HTMLElement,
): { x: number; y: number; isInFrame: boolean } | 'chosen' | null {
  const select = element.localName === 'option' && element.closest('select');
  if (select) {
    (element as HTMLOptionElement).selected = true;
    for (const type of ['input', 'change']) select.dispatchEvent(new Event(type, { bubbles: true }));
    return 'chosen';
  }
  const { left, top, right, bottom } = element.getBoundingClientRect();
  let isClipped = top < 0 || left < 0 || bottom > innerHeight || right > innerWidth;
  for (
    let parent = element.parentElement;
    parent && parent !== document.body && !isClipped;
    parent = parent.parentElement
  ) {
    const outer = parent.getBoundingClientRect();
    const overflows = top < outer.top || left < outer.left || bottom > outer.bottom || right > outer.right;
    isClipped = overflows && getComputedStyle(parent).overflow !== 'visible';
  }
  if (isClipped) element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  for (const box of element.getClientRects()) {
    const [x, y] = [Math.max(box.left, 0), Math.max(box.top, 0)];
    const [width, height] = [Math.min(box.right, innerWidth) - x, Math.min(box.bottom, innerHeight) - y];
    if (width > 0 && height > 0)
      return {
        x: Math.floor(x + width / 2),
        y: Math.floor(y + height / 2),
        isInFrame: window !== window.top,
      };
  }
  return null;
}

/** With `scrolls`, an element whose middle is out of view is brought into it first. */
export function rectOf(element: HTMLElement, scrolls: boolean): Rect & { isInFrame: boolean } {
  const before = element.getBoundingClientRect();
  const [middleX, middleY] = [before.x + before.width / 2, before.y + before.height / 2];
  if (scrolls && (middleX < 0 || middleY < 0 || middleX > innerWidth || middleY > innerHeight))
    element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x, y, width, height, isInFrame: window !== window.top };
}

/** True for a file field. */
export function focusForTyping(element: HTMLElement): boolean {
  element.focus();
  return element.matches('input[type=file]');
}

export function insertText(text: string): void {
  document.execCommand('insertText', false, text);
}

export function clearValue(element: HTMLElement): void {
  (element as HTMLInputElement).value = '';
}

export function readProperty(element: HTMLElement, name: string): unknown {
  return Reflect.get(element, name);
}

export function readAttribute(element: HTMLElement, name: string): string | null {
  return element.getAttribute(name);
}

export function readStyle(element: HTMLElement, name: string): unknown {
  return Reflect.get(getComputedStyle(element), name);
}

export function scrollTo(element: HTMLElement, options: ScrollIntoViewOptions | boolean): void {
  element.scrollIntoView(options);
}

export function pageSource(): string {
  return (
    (document.doctype ? new XMLSerializer().serializeToString(document.doctype) : '') +
    document.documentElement.outerHTML
  );
}

export function frameSize(): [number, number] {
  return [outerWidth - innerWidth, outerHeight - innerHeight];
}

/** An element needed a size, or content that spills out of it, so an empty message box was not displayed. */
export function isDisplayed(given: HTMLElement): boolean {
  const element = given.matches('option, optgroup') ? (given.closest('select') ?? given) : given;
  if (element.localName === 'body') return true;
  if (element.localName === 'noscript' || getComputedStyle(element).visibility !== 'visible') return false;
  for (
    let node: Node | null = element;
    node;
    node = node instanceof ShadowRoot ? node.host : node.parentNode
  ) {
    const style = node instanceof Element && getComputedStyle(node);
    if (style && (style.display === 'none' || Number(style.opacity) === 0)) return false;
  }
  const clips = (each: Element): boolean => getComputedStyle(each).overflow === 'hidden';
  const hasSize = (node: Node): boolean => {
    if (!(node instanceof Element)) return node instanceof Text;
    const { width, height } = node.getBoundingClientRect();
    if (width * height > 0 || (node.localName === 'path' && width + height > 0)) return true;
    return !clips(node) && [...node.childNodes].some(hasSize);
  };
  const clipsAll = (node: Node): boolean =>
    node instanceof Element &&
    clips(node) &&
    node.hasChildNodes() &&
    [...node.childNodes].every((child) => !hasSize(child) || clipsAll(child));
  return hasSize(element) && !clipsAll(element);
}

export function isInViewport(element: HTMLElement): boolean {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return top <= innerHeight && bottom > 0 && left <= innerWidth && right > 0;
}
