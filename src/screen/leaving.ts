// Some drivers let a look meet a page that is being left: WebKit's, and Firefox's without BiDi. And WebKitGTK shows no
// error page when a link leads to a bad certificate. The old page stays, under a bar with a question.

interface Leaving {
  hasSetOut: boolean;
  /** The user has clicked or typed in this document. */
  isInUse?: boolean;
  toolbarHeight?: number;
}

export interface LeavingWatch {
  /** In WebKitGTK: how much higher its windows are than their pages while they show no such bar. */
  toolbarHeight?: number;
}

/** For each of those drivers. */
export const leavingWatches = new WeakMap<object, LeavingWatch>();

/** Runs in the page. */
export const isWatchedForLeaving = (): boolean => Symbol.for('kraken.left') in document;

/** Runs in the page, and so stands alone. Starts to watch, unless it does already, and tells whether the page was to be left. */
export function wasToBeLeft(toolbarHeight?: number): boolean {
  const key = Symbol.for('kraken.left');
  const watch = (owner: Window): void => {
    // A frame of another origin has no prototype from here.
    if (Object.getPrototypeOf(owner) === null) return;
    for (const inner of Array.from(owner)) watch(inner);
    const { document, performance, location } = owner;
    if (key in document) return;
    // Setting out for another page ends the loading of this one, which then has no load event.
    const [loading] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const isCutShort = document.readyState === 'complete' && loading?.loadEventStart === 0;
    const redirects = document.querySelector('meta[http-equiv=refresh i][content^="0"][content*="url" i]');
    const watched: Leaving = {
      hasSetOut:
        (isCutShort && !location.protocol.startsWith('about')) || (owner !== top && redirects !== null),
    };
    Reflect.set(document, key, watched);
    owner.addEventListener('beforeunload', () => void (watched.hasSetOut = true), true);
    owner.addEventListener('pageshow', () => (watched.hasSetOut = false), true);
    // A download or a mail link leaves the page in place too, and the user goes on with it.
    for (const target of new Set([owner, window]))
      for (const type of ['pointerdown', 'keydown'])
        target.addEventListener(
          type,
          () => Object.assign(watched, { hasSetOut: false, isInUse: true }),
          true,
        );
  };
  watch(window);
  const leaving = Reflect.get(document, key) as Leaving;
  leaving.toolbarHeight ??= toolbarHeight;
  // Only the bar tells of a page that set out before it was watched.
  const showsBar = self === top && outerHeight - innerHeight > (leaving.toolbarHeight ?? Infinity) + 20;
  return leaving.hasSetOut || (showsBar && !leaving.isInUse);
}
