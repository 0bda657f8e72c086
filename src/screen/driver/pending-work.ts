// A quiet page can still change by itself: when a timer fires, or when something arrives.
import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'webdriverio';
import type { PageActivity } from './page-activity.js';
import { untilQuiet } from './quiet.js';

/** The name of a symbol on the window. It holds a name for each thing that the page has set going. */
const PENDING = 'kraken.pending';
const PAUSE = 50;

/** Runs in each new page, and so stands alone. */
function notePendingWork(key: string): void {
  type Code = () => unknown;
  const pending = new Set<string>();
  Object.defineProperty(window, Symbol.for(key), { value: pending });
  const wrap = (owner: object | undefined, name: string, handler: ProxyHandler<Code>): void => {
    const original: unknown = owner && Reflect.get(owner, name);
    if (!owner || typeof original !== 'function') return;
    const wrapped = new Proxy(original as Code, handler);
    Reflect.set(owner, name, wrapped);
    const { prototype } = original as { prototype?: object };
    if (prototype?.constructor === original) prototype.constructor = wrapped;
  };
  // Schedulers post messages to themselves in place of timers.
  const startTimer = setTimeout.bind(window);
  const noteMessage = (): void => {
    if (!pending.has('message')) startTimer(() => pending.delete('message'), 100);
    pending.add('message');
  };
  addEventListener('message', noteMessage, true);
  wrap(MessagePort.prototype, 'postMessage', {
    apply: (...call): unknown => (noteMessage(), Reflect.apply(...call)),
  });
  const timers = [
    ['setTimeout', 'clearTimeout', 'timer'],
    ['setInterval', 'clearInterval', 'timer'],
    ['requestAnimationFrame', 'cancelAnimationFrame', 'frame'],
    ['requestIdleCallback', 'cancelIdleCallback', 'idle'],
  ] as const;
  for (const [start, stop, kind] of timers) {
    wrap(window, start, {
      apply(original, self, [callback, ...rest]: unknown[]): unknown {
        const endsByItself = start !== 'setInterval' && typeof callback === 'function';
        const given = endsByItself
          ? new Proxy(callback, { apply: (...call): unknown => (pending.delete(id), Reflect.apply(...call)) })
          : callback;
        const result: unknown = Reflect.apply(original, self, [given, ...rest]);
        const id = `${kind} ${String(result)}`;
        pending.add(id);
        return result;
      },
    });
    wrap(window, stop, {
      apply: (...call): unknown => (pending.delete(`${kind} ${String(call[2][0])}`), Reflect.apply(...call)),
    });
  }
  // These can call the page's code at any time, and so count for as long as it lasts.
  const classes = `WebSocket EventSource WebTransport RTCPeerConnection BroadcastChannel Worker SharedWorker
    AudioContext Audio MediaRecorder SpeechSynthesisUtterance Notification Animation`;
  for (const name of classes.split(/\s+/))
    wrap(window, name, {
      construct: (...call): object => (pending.add(name), Reflect.construct(...call) as object),
    });
  const functions: [object | undefined, string][] = [
    [AbortSignal, 'timeout'],
    [Reflect.get(window, 'scheduler'), 'postTask'],
    [Atomics, 'waitAsync'],
    [navigator.locks, 'request'],
    [navigator.geolocation, 'watchPosition'],
    [HTMLMediaElement.prototype, 'play'],
    // A closed shadow root's animations and frames cannot be listed.
    [Element.prototype, 'attachShadow'],
  ];
  for (const [owner, name] of functions)
    wrap(owner, name, {
      apply(...call): unknown {
        const result: unknown = Reflect.apply(...call);
        if (!(result instanceof ShadowRoot) || result.mode === 'closed') pending.add(name);
        return result;
      },
    });
  wrap(Element.prototype, 'animate', {
    apply(...call): unknown {
      if (!(call[1] as Element | undefined)?.isConnected) pending.add('animate');
      return Reflect.apply(...call);
    },
  });
}

export const NOTE_PENDING_WORK = `() => (${notePendingWork.toString()})('${PENDING}')`;

/** Runs in the page. True also where it cannot tell. */
function hasPendingWork(key: string): boolean {
  const pending = Reflect.get(window, Symbol.for(key)) as Set<string> | undefined;
  if (pending?.size !== 0 || self !== top || navigator.serviceWorker?.controller) return true;
  const roots: (Document | ShadowRoot)[] = [document];
  for (const root of roots)
    for (const element of root.querySelectorAll('*')) if (element.shadowRoot) roots.push(element.shadowRoot);
  const active = `iframe, frame, object, embed, video, audio, marquee, animate, animateMotion, animateTransform, set,
    meta[http-equiv=refresh i]`;
  return roots.some(
    (root) =>
      root.querySelector(active) ?? root.getAnimations().some(({ playState }) => playState === 'running'),
  );
}

/** Resolves when the page is quiet and cannot change by itself, or else at the deadline. */
export async function untilNothingIsPending(
  driver: Browser,
  activity: PageActivity,
  deadline: number,
): Promise<void> {
  // A driver's command would dismiss a dialog.
  const isOver = (): boolean => Date.now() >= deadline || activity.hasDialog();
  const isPending = async (): Promise<boolean> =>
    activity.isExpectingMore() ||
    activity.idleFor() === 0 ||
    (await driver.getWindowHandles()).length > 1 ||
    driver.execute(hasPendingWork, PENDING);
  const mayChange = async (): Promise<boolean> => !isOver() && isPending().catch(() => true);
  do {
    while (await mayChange()) await delay(PAUSE);
    await untilQuiet(driver, activity, deadline);
  } while (await mayChange());
}
