// Drivers do nothing at the end of a tab's history, and do not say so.
import { randomUUID } from 'node:crypto';
import { hasFault } from '../../common/errors/driver-faults.js';
import { StepError } from '../../common/errors/step-errors.js';
import { NotYet, retry } from '../../screen/retry.js';
import type { Actor } from '../step.js';
import { allowingErrorPage } from './navigate.js';

type Way = 'back' | 'forward';

/**
 * `loaded` may be a move too: the tab or a frame has a new page, which the old one may have asked for.
 * `redirected` is a new page that a third one has asked for, as a page in the history may that wants a login.
 */
type Change = 'none' | 'loaded' | 'redirected' | 'moved';

interface Watch {
  id: string;
  change: Change;
}

interface Start {
  time: number;
  address: string;
  frames: 'none' | 'own' | 'foreign';
}

/** In milliseconds. A driver may answer before the page is told that it has moved in its history. */
const TIME_TO_LEAVE = 2000;
/** In milliseconds. A move that a script asks for starts a little later, and only then does a driver wait for it. */
const TIME_TO_START = 500;

/** Runs in the page, and so stands alone. */
function watchHistory(id: string): Start {
  const watch: Watch = { id, change: 'none' };
  const moved = (): void => void (watch.change = 'moved');
  const framesIn = (root: ParentNode): HTMLIFrameElement[] =>
    Array.from(root.querySelectorAll('*')).flatMap((element) => {
      if (!element.matches('iframe, frame')) return element.shadowRoot ? framesIn(element.shadowRoot) : [];
      const frame = element as HTMLIFrameElement;
      return [frame, ...(frame.contentDocument ? framesIn(frame.contentDocument) : [])];
    });
  Reflect.set(document, Symbol.for('kraken.history'), watch);
  addEventListener('popstate', moved, { once: true, capture: true });
  const frames = framesIn(document);
  for (const frame of frames) {
    const onLoad = (): void => {
      const [load] = frame.contentDocument?.defaultView?.performance.getEntriesByType('navigation') ?? [];
      if ((load as PerformanceNavigationTiming | undefined)?.type === 'back_forward') moved();
      else if (watch.change === 'none') watch.change = 'loaded';
    };
    frame.addEventListener('load', onLoad, { once: true, capture: true });
    frame.contentDocument?.defaultView?.addEventListener('popstate', moved, { once: true, capture: true });
  }
  const kind = frames.every((frame) => frame.contentDocument) ? 'own' : 'foreign';
  const [time, address] = [performance.timeOrigin + performance.now(), location.href];
  return { time, address, frames: frames.length > 0 ? kind : 'none' };
}

/** Runs in the page, and so stands alone. */
function changeSince(id: string, { time, address }: Start): Change {
  const watch = Reflect.get(document, Symbol.for('kraken.history')) as Watch | undefined;
  if (watch?.id === id) return watch.change;
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (!load || load.type === 'back_forward') return 'moved';
  const isFromCache = load.domInteractive > 0 && performance.timeOrigin + load.domInteractive < time;
  if (isFromCache) return 'moved';
  const old = new URL(address);
  old.hash = '';
  const ownReferrers = ['', old.href, old.origin === location.origin ? '' : `${old.origin}/`];
  return load.type === 'reload' || ownReferrers.includes(document.referrer) ? 'loaded' : 'redirected';
}

export async function goInHistory({ driver, browser, settings }: Actor, way: Way): Promise<void> {
  const id = randomUUID();
  const ask = (script: string): Promise<unknown> =>
    driver.executeScript(script, []).catch((error: unknown) => {
      if (hasFault(error, 'dialog-open')) throw error;
    });
  await driver.switchFrame(null).catch(() => undefined);
  const watched = (await ask(`return (${watchHistory.toString()})('${id}')`)) as Start | undefined;
  const start = watched ?? { time: Date.now(), address: 'about:blank', frames: 'none' };
  const { frames } = start;
  const noPage = `There is no page to go ${way} to`;

  let hasEntry: boolean | undefined;
  const move = async (): Promise<unknown> => {
    hasEntry = await browser?.goInHistory?.(way);
    if (hasEntry !== undefined) return;
    // The move may be a frame's, and Firefox's and WebKit's drivers would go on waiting for the tab to load.
    return frames === 'none' ? driver[way]() : ask(`history.${way}()`);
  };
  await allowingErrorPage(driver, move());
  if (hasEntry === false) throw new StepError(`${noPage}.`);

  // A driver waits for the page that it goes to. One that comes later was asked for by the old page.
  const startsBy = Date.now() + (frames === 'none' ? 0 : TIME_TO_START);
  let isAwaited = true;
  await retry(Math.max(TIME_TO_LEAVE, frames === 'none' ? 0 : settings.waitTimeout), async (isLast) => {
    const askedAt = Date.now();
    const change: unknown = await driver
      .executeScript(`return (${changeSince.toString()})(...arguments)`, [id, start])
      .catch((error: unknown) => (hasFault(error, 'dialog-open', 'tab-closed') ? 'moved' : 'loaded'));
    if (change === 'moved' || (hasEntry ? change !== 'none' : change === 'redirected' && isAwaited)) return;
    isAwaited = askedAt < startsBy;
    if (!isLast) throw new NotYet(noPage);
    // A page that has an entry there has refused to be left, which a test may be about.
    if (hasEntry || (await ask(`return self.navigation?.${way === 'back' ? 'canGoBack' : 'canGoForward'}`)))
      return;
    if (change !== 'none' && frames !== 'foreign')
      throw new StepError(
        `${noPage}, or it has sent the browser on. In this browser, that looks like what the old page may do by itself.`,
      );
    const unseen = ', or it is that of a frame of another origin, whose moves cannot be seen in this browser';
    throw new StepError(`${noPage}${frames === 'foreign' ? unseen : ''}.`);
  });
}
