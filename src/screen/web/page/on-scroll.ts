// Pages fade things in, and load frames, when they are scrolled to. Only scrolling there tells whether one will.
import { hasArea, pointIn } from '../boxes.js';
import { clipAround, clipThatHides, partInView } from './clipping.js';
import { handleOf, knownElement } from './handles.js';
import { lookAgain, rectOf, styleOf } from './memo.js';
import { FAINTEST, isRendered, opacityOf } from './paint.js';
import { scrollPoint } from './scrolling.js';
import { scrollersAround } from './staying-over.js';
import { until } from './time.js';
import { isFrame } from './tree.js';

const MOST_TRIED = 3;
/** In milliseconds. Libraries notice a scroll late, and often delay the fade too. */
const PATIENCE = 800;

const tried = new WeakSet<Element>();

function isHeldBack(element: Element): boolean {
  if (isFrame(element))
    return element.matches('[data-src], [data-lazy-src]') && !/^https?:/.test(element.src);
  return isRendered(element) && (opacityOf(element) < FAINTEST || styleOf(element).visibility !== 'visible');
}

/** The handles of those that might show if they were in view. */
export function awaitingScroll(elements: Element[]): string[] {
  const isOutOfView = (each: Element): boolean =>
    !hasArea(partInView(rectOf(each), clipAround(each))) && !clipThatHides(rectOf(each), clipAround(each));
  return elements
    .filter((each) => !tried.has(each) && isHeldBack(each) && isOutOfView(each))
    .slice(0, MOST_TRIED)
    .map(handleOf);
}

/** Scrolls to each, and stays at the first that shows. If none does, all is as before. */
export async function tryScrollingTo(handles: string[]): Promise<void> {
  for (const element of handles.flatMap((handle) => knownElement(handle) ?? [])) {
    tried.add(element);
    const before = scrollersAround(element).flatMap(({ element: box }) =>
      box ? { box, left: box.scrollLeft, top: box.scrollTop } : [],
    );
    scrollPoint(() => ({ point: pointIn(rectOf(element)), clip: clipAround(element) }), 0.5);
    await until(() => !isHeldBack(element) && opacityOf(element) > 0.5, PATIENCE);
    if (!isHeldBack(element)) return;
    for (const { box, left, top } of before) box.scrollTo({ left, top, behavior: 'instant' });
    lookAgain();
  }
}
