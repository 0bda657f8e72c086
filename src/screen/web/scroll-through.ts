import { StepError } from '../../common/errors/step-errors.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry } from '../retry.js';
import type { BrowserScreen } from './browser-screen.js';

const MOST_GROWTHS = 100;

/** Scrolls a box, or with no handle the whole page, by most of a view. */
export async function scrollOn(
  screen: BrowserScreen,
  path: string[] | undefined,
  handle: string | null,
  direction: 1 | -1,
): Promise<{ hasMoved: boolean; height: number }> {
  const { frames, pointer, host } = screen;
  host.restartClock();
  const { hasMoved, height, wheel } = await frames.call(path, 'scrollStep', handle, direction);
  if (!wheel) return { hasMoved, height };
  const before = await frames.call(path, 'scrollState', handle);
  await pointer.wheel(path, wheel);
  return { hasMoved: before !== (await frames.call(path, 'scrollState', handle)), height };
}

/** Scrolls down and then up, view by view, through all that there is and all that loads, until the element is shown. */
export async function scrollUntilShown(screen: BrowserScreen, target: Target): Promise<void> {
  const name = describeTarget(target);
  let [growths, lastHeight] = [0, -1];
  /** True once it is shown, false after a move, and undefined when nothing has moved or grown in time. */
  const advance = (direction: 1 | -1): Promise<boolean | undefined> =>
    retry(screen.host.waitTimeout, async (isLast) => {
      if ((await screen.find({ ...target, purpose: 'see' })).matches.some(({ hidden }) => !hidden))
        return true;
      const { hasMoved, height } = await scrollOn(screen, [], null, direction);
      const hasGrown = height > lastHeight;
      lastHeight = Math.max(height, lastHeight);
      if (hasGrown && ++growths > MOST_GROWTHS)
        throw new StepError(`${name} did not come, although the page grew ${MOST_GROWTHS} times.`);
      if (hasMoved || hasGrown) return false;
      if (isLast) return undefined;
      throw new NotYet('The page has not grown');
    });
  for (const direction of [1, -1] as const) {
    let isShown: boolean | undefined = false;
    while (isShown === false) isShown = await advance(direction);
    if (isShown) return screen.scrollTo(target);
  }
  throw new StepError(`${name} did not come, scrolling down or up, and the page has stopped growing.`);
}
