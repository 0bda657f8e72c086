// Drivers do nothing at the end of a tab's history, and do not say so.
import { randomUUID } from 'node:crypto';
import { StepError } from '../../common/errors/step-errors.js';
import { NotYet, retry } from '../../screen/retry.js';
import type { Actor } from '../step.js';
import { allowingErrorPage } from './navigate.js';

type Way = 'back' | 'forward';

/** In milliseconds. A driver may answer before the page is told that it has moved in its history. */
const TIME_TO_LEAVE = 2000;

const HAS_STAYED = "return document[Symbol.for('kraken.staying')] === arguments[0] + location.href";

/**
 * Runs in the page, and so stands alone. Gives it a mark, which any move of it or of a frame takes away. Tells whether
 * it has frames.
 */
function markUntilMoved(mark: string): boolean {
  const key = Symbol.for('kraken.staying');
  const unmarkOn = (target: EventTarget, type: string): void =>
    target.addEventListener(type, () => Reflect.deleteProperty(document, key), { once: true, capture: true });
  const framesIn = (root: ParentNode): HTMLIFrameElement[] =>
    Array.from(root.querySelectorAll('*')).flatMap((element) => {
      if (!element.matches('iframe, frame')) return element.shadowRoot ? framesIn(element.shadowRoot) : [];
      const frame = element as HTMLIFrameElement;
      return [frame, ...(frame.contentDocument ? framesIn(frame.contentDocument) : [])];
    });
  Reflect.set(document, key, mark + location.href);
  unmarkOn(window, 'popstate');
  const frames = framesIn(document);
  for (const frame of frames) {
    // Of a frame of another origin, only this can be known.
    unmarkOn(frame, 'load');
    const inner = frame.contentDocument?.defaultView;
    if (inner) for (const type of ['popstate', 'pagehide']) unmarkOn(inner, type);
  }
  return frames.length > 0;
}

export async function goInHistory({ driver, settings }: Actor, way: Way): Promise<void> {
  const mark = randomUUID();
  const ask = (script: string): Promise<unknown> => driver.executeScript(script, [mark]).catch(() => false);
  await driver.switchFrame(null).catch(() => undefined);
  const hasFrames = await ask(`return (${markUntilMoved.toString()})(arguments[0])`);
  // The move may be a frame's, and Firefox's and WebKit's drivers would go on waiting for the tab to load.
  if (hasFrames) await ask(`history.${way}()`);
  else await allowingErrorPage(driver, driver[way]());
  await retry(Math.max(TIME_TO_LEAVE, hasFrames ? settings.waitTimeout : 0), async (isLast) => {
    if (!(await ask(HAS_STAYED))) return;
    // A page that knows of an entry there has refused to be left, which a test may be about.
    if (isLast && (await ask(`return self.navigation?.${way === 'back' ? 'canGoBack' : 'canGoForward'}`)))
      return;
    throw new (isLast ? StepError : NotYet)(`There is no page to go ${way} to.`);
  });
}
