// A quiet page can still change by itself: when a timer fires, or when something arrives.
import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'webdriverio';
import type { PageActivity } from './page-activity.js';
import { untilQuiet } from './quiet.js';

/** The name of a symbol on the window. It holds when each thing that the page has set going can next change it. */
const DUE_TIMES = 'kraken.due';
const PAUSE = 50;

type DueTimes = Map<string, number>;

/** Runs in each new page, and so stands alone. */
function noteDueTimes(key: string): void {
  const due: DueTimes = new Map();
  Object.defineProperty(window, Symbol.for(key), { value: due });
  const wrap = (owner: object | undefined, name: string, handler: ProxyHandler<() => unknown>): void => {
    const original: unknown = owner && Reflect.get(owner, name);
    if (owner && typeof original === 'function')
      Reflect.set(owner, name, new Proxy(original as () => unknown, handler));
  };
  const timers = [
    ['setTimeout', 'clearTimeout', 'timer'],
    ['setInterval', 'clearInterval', 'timer'],
    ['requestAnimationFrame', 'cancelAnimationFrame', 'frame'],
    ['requestIdleCallback', 'cancelIdleCallback', 'idle'],
  ] as const;
  for (const [start, stop, kind] of timers) {
    wrap(window, start, {
      apply(original, self, [callback, ...rest]: unknown[]): unknown {
        const noteNext = (): unknown => due.set(id, performance.now() + (Number(rest[0]) || 0));
        const noted = new Proxy(typeof callback === 'function' ? callback : () => undefined, {
          apply(target, receiver, args): unknown {
            if (start === 'setInterval') noteNext();
            else due.delete(id);
            return Reflect.apply(target, receiver, args);
          },
        });
        const given = typeof callback === 'function' ? noted : callback;
        const result: unknown = Reflect.apply(original, self, [given, ...rest]);
        const id = `${kind} ${String(result)}`;
        noteNext();
        return result;
      },
    });
    wrap(window, stop, {
      apply(original, self, args: unknown[]): unknown {
        due.delete(`${kind} ${String(args[0])}`);
        return Reflect.apply(original, self, args);
      },
    });
  }
  // These can deliver something at any time.
  const sources = 'WebSocket EventSource WebTransport RTCPeerConnection BroadcastChannel Worker SharedWorker';
  for (const name of `${sources} AudioContext Audio`.split(' '))
    wrap(window, name, {
      construct: (original, args, target) => (due.set(name, 0), Reflect.construct(original, args, target)),
    });
  const schedulers: [object | undefined, string][] = [
    [AbortSignal, 'timeout'],
    [Reflect.get(window, 'scheduler'), 'postTask'],
  ];
  for (const [owner, name] of schedulers)
    wrap(owner, name, {
      apply: (original, self, args): unknown => (due.set(name, 0), Reflect.apply(original, self, args)),
    });
}

export const NOTE_DUE_TIMES = `() => (${noteDueTimes.toString()})('${DUE_TIMES}')`;

/** Runs in the page. True also where it cannot tell. */
function mayChangeWithin(key: string, milliseconds: number): boolean {
  const due = Reflect.get(window, Symbol.for(key)) as DueTimes | undefined;
  if (!due || self !== top || opener || navigator.serviceWorker?.controller) return true;
  const roots: (Document | ShadowRoot)[] = [document];
  for (const root of roots)
    for (const element of root.querySelectorAll('*')) if (element.shadowRoot) roots.push(element.shadowRoot);
  const isActive = (root: Document | ShadowRoot): boolean =>
    root.querySelector('iframe, frame, object, embed, video, audio, meta[http-equiv=refresh i]') !== null ||
    root.getAnimations().some(({ playState }) => playState === 'running');
  return roots.some(isActive) || [...due.values()].some((time) => time <= performance.now() + milliseconds);
}

/** Resolves when the page will stay as it is until the deadline, or else at the deadline. */
export async function untilNothingIsPending(
  driver: Browser,
  activity: PageActivity,
  deadline: number,
): Promise<void> {
  const mayChange = async (): Promise<boolean> =>
    activity.isExpectingMore() ||
    (await driver.getWindowHandles()).length > 1 ||
    driver.execute(mayChangeWithin, DUE_TIMES, deadline - Date.now());
  // A driver's command would dismiss a dialog.
  const isOver = (): boolean => Date.now() >= deadline || activity.hasDialog();
  let hasWaited = false;
  for (; !isOver() && (await mayChange().catch(() => true)); hasWaited = true) await delay(PAUSE);
  // What has just fired may have set more going.
  if (isOver() || (!hasWaited && activity.idleFor() > 0)) return;
  await untilQuiet(driver, activity, deadline);
  return untilNothingIsPending(driver, activity, deadline);
}
