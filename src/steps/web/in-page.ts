// These functions are sent to the browser as text, so each must stand alone.

/** The text that a person can see, in open shadow roots too. */
export function visibleText(): string {
  const parts = [document.body?.innerText ?? document.documentElement.textContent];
  const visit = (root: ParentNode): void => {
    for (const element of root.querySelectorAll('*')) {
      if (!element.shadowRoot) continue;
      const hostIsShown = element.checkVisibility({ visibilityProperty: true });
      for (const child of element.shadowRoot.childNodes) {
        // innerText gives the whole source text of an element that is not rendered.
        if (child instanceof HTMLElement && child.checkVisibility()) parts.push(child.innerText);
        else if (child instanceof Text && hostIsShown) parts.push(child.data);
      }
      visit(element.shadowRoot);
    }
  };
  if (document.body && !document.body.checkVisibility()) return '';
  visit(document);
  return parts.join('\n');
}

export function hasFocusedElement(): boolean {
  const focused = document.activeElement;
  return focused !== null && (focused !== document.body || document.body.isContentEditable);
}

/** Chromium's name for the failure, where it shows its own error page. */
export function loadFailure(): string | null {
  if (location.protocol !== 'chrome-error:') return null;
  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // An error status with an empty body gets that page too, and the server did answer.
  if (entry && entry.responseStatus >= 400) return null;
  return /ERR_\w+/.exec(document.body?.innerText ?? '')?.[0] ?? 'the browser shows its error page';
}
