// These functions are sent to the browser as text, so each must stand alone.

export interface Control {
  /** Finds this control and no other. */
  selector: string;
  kind: 'click' | 'text' | 'digits';
}

export interface PageSurvey {
  origin: string;
  controls: Control[];
  errors: string[];
}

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

export function surveyPage(): PageSurvey {
  const leaves = (element: Element): boolean => {
    const link = element.closest<HTMLAnchorElement>('a[href]');
    if (link)
      return (
        link.protocol !== 'javascript:' &&
        (link.origin !== location.origin || !/^(_self)?$/.test(link.target) || link.hasAttribute('download'))
      );
    const form = element.matches('button, [type=submit], [type=image]')
      ? (element as HTMLButtonElement).form
      : null;
    const action =
      form &&
      new URL(element.getAttribute('formaction') ?? form.getAttribute('action') ?? '', document.baseURI);
    return (
      action !== null &&
      (action.origin !== location.origin || !/^(_self)?$/.test(form?.getAttribute('target') ?? ''))
    );
  };
  const isReachable = (element: Element): boolean => {
    const { left, top, width, height } = element.getBoundingClientRect();
    if (
      width === 0 ||
      height === 0 ||
      !element.checkVisibility({ visibilityProperty: true, opacityProperty: true })
    )
      return false;
    if (left + width + scrollX <= 0 || top + height + scrollY <= 0) return false;
    // Null when it is scrolled out of view, which the driver mends.
    const hit = document.elementFromPoint(left + width / 2, top + height / 2);
    return hit === null || element.contains(hit);
  };
  const selectorOf = (element: Element): string => {
    if (/^[a-z][\w-]*$/i.test(element.id) && document.querySelectorAll(`#${element.id}`).length === 1)
      return `#${element.id}`;
    const parent = element.parentElement;
    if (!parent || element === document.body) return element.localName;
    return `${selectorOf(parent)} > ${CSS.escape(element.localName)}:nth-child(${[...parent.children].indexOf(element) + 1})`;
  };

  const roles = ['button', 'link', 'tab', 'menuitem', 'checkbox', 'radio', 'switch', 'option'].map(
    (role) => `[role=${role}]`,
  );
  const candidates = document.querySelectorAll(
    `a[href], button, input, textarea, select, summary, [onclick], [contenteditable], ${roles.join()}`,
  );
  const controls = [...candidates]
    .filter(
      (element) =>
        !element.matches(
          ':disabled, [readonly], [type=file], [type=color], [contenteditable=false], [inert] *',
        ),
    )
    .filter((element) => isReachable(element) && !leaves(element))
    .flatMap((element): Control[] => {
      if (element instanceof HTMLSelectElement) {
        return [...element.options]
          .filter((option) => !option.disabled && !option.hidden)
          .map((option) => ({ selector: selectorOf(option), kind: 'click' }));
      }
      const kind = !element.matches(':read-write')
        ? 'click'
        : element.matches('[type=number], [type=tel], [type*=date], [type=time]')
          ? 'digits'
          : 'text';
      return [{ selector: selectorOf(element), kind }];
    });
  return { origin: location.origin, controls, errors: (window as Guarded).krakenMonkey?.errors ?? [] };
}
