// WebKitGTK shows no error page when a link leads to a bad certificate. The old page just stays.

/** Runs in the page, and so stands alone. Starts to watch, unless it does already, and tells whether the page was to be left. */
export function wasToBeLeft(): boolean {
  const key = Symbol.for('kraken.left');
  const note = (isLeaving: boolean): boolean => Reflect.set(document, key, isLeaving);
  if (!(key in document)) {
    // Setting out for another page ends the loading of this one, which then has no load event.
    const [loading] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    note(
      document.readyState === 'complete' &&
        loading?.loadEventStart === 0 &&
        !location.protocol.startsWith('about'),
    );
    addEventListener('beforeunload', () => note(true), true);
    // A download or a mail link leaves the page in place too, and the user goes on with it.
    for (const type of ['pointerdown', 'keydown', 'pageshow'])
      addEventListener(type, () => note(false), true);
  }
  return Reflect.get(document, key) === true;
}
