// These functions are sent to the browser as text, so each must stand alone.

interface Guarded {
  krakenMonkey?: { errors: string[]; release: () => void };
}

/** Until released: notes uncaught errors, and stops the page from opening windows or leaving its origin. */
export function guardPage(): void {
  const page = window as Window & Guarded & { navigation?: EventTarget };
  if (page.krakenMonkey || window !== top) return;
  const stop = new AbortController();
  const { signal } = stop;
  const open: unknown = Reflect.get(window, 'open');
  const errors: string[] = [];
  // Kept in the tab's storage too, since a click can throw and then leave the page.
  const stored = (change: (storage: Storage) => void): void => {
    try {
      change(sessionStorage);
    } catch {
      // A data: page has no storage.
    }
  };
  stored((storage) => errors.push(...(JSON.parse(storage.getItem('krakenMonkey') ?? '[]') as string[])));
  const note = (error: string): void => {
    errors.push(error);
    stored((storage) => storage.setItem('krakenMonkey', JSON.stringify(errors)));
  };
  addEventListener('error', ({ message, filename, lineno }) => note(`${message} (${filename}:${lineno})`), {
    signal,
  });
  addEventListener('unhandledrejection', ({ reason }) => note(`Uncaught (in promise) ${String(reason)}`), {
    signal,
  });
  page.navigation?.addEventListener(
    'navigate',
    (event) => {
      if (
        new URL((event as Event & { destination: { url: string } }).destination.url).origin !==
        location.origin
      )
        event.preventDefault();
    },
    { signal },
  );
  page.open = () => null;
  page.krakenMonkey = {
    errors,
    release: () => {
      stop.abort();
      Reflect.set(window, 'open', open);
      stored((storage) => storage.removeItem('krakenMonkey'));
      delete page.krakenMonkey;
    },
  };
}

export function releasePage(): void {
  (window as Guarded).krakenMonkey?.release();
}

export function guardReport(): { origin: string; errors: string[] } {
  return { origin: location.origin, errors: (window as Guarded).krakenMonkey?.errors ?? [] };
}
