// These functions are sent to the browser as text, so each must stand alone.

interface SpotlightSheets {
  [key: symbol]: CSSStyleSheet | undefined;
}

/**
 * Outlines an element, with a label, or with no element takes the outline away. It is drawn by a style
 * sheet on two pseudo-elements, so the page's DOM, text, observers and hit tests see nothing of it.
 */
export function drawSpotlight(element: HTMLElement | null, label: string, color: string): void {
  const key = Symbol.for('kraken.spotlight');
  const lit = document as unknown as SpotlightSheets;
  document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== lit[key]);
  if (!element) return;
  const { left, top, width, height } = element.getBoundingClientRect();
  const text = Array.from(label, (character) => `\\${character.codePointAt(0)?.toString(16)} `).join('');
  const common =
    'all: initial; z-index: 2147483647; pointer-events: none; box-sizing: border-box; border-radius: 5px; position: fixed;';
  const side =
    left < innerWidth / 2
      ? `left: ${Math.max(0, left - 4)}px`
      : `right: ${Math.max(0, innerWidth - left - width - 4)}px`;
  const sheet = (lit[key] = new CSSStyleSheet());
  sheet.replaceSync(`
    html::before { ${common} content: ''; left: ${left - 4}px; top: ${top - 4}px; width: ${width + 8}px; height: ${height + 8}px; border: 3px solid ${color}; }
    html::after { ${common} content: '${text}'; ${side}; top: ${top > 40 ? top - 36 : top + height + 8}px; max-width: 60vw; overflow: hidden;
      padding: 4px 10px; background: ${color}; color: white; font: 600 15px/20px system-ui, sans-serif; white-space: nowrap; text-overflow: ellipsis; }`);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}

/** Those of these selectors that the element lies in. */
export function selectorsAround(element: HTMLElement, selectors: string[]): string[] {
  return selectors.filter((selector) => CSS.supports(`selector(${selector})`) && element.closest(selector));
}
