import { runOn } from '../../devices/web/run-on.js';
import { announceTouch } from '../../devices/web/touches.js';
import { ELEMENT_KEY } from '../../screen/element-key.js';

/** Where a click on an element would land. */
interface Aim {
  x: number;
  y: number;
  hidden: boolean;
  isCovered: boolean;
  /** Only the driver's own click can reach it: it is an option, or lies in a frame. */
  needsDriver: boolean;
}

/** Runs in the page. Centres the element if it is not wholly in view. */
function aimInPage(element: HTMLElement): Aim {
  const target = (element instanceof HTMLOptionElement && element.closest('select')) || element;
  const box = (): DOMRect | undefined =>
    [...target.getClientRects()].find(({ width, height }) => width > 0 && height > 0);
  const measure = (): Aim => {
    const { left = 0, top = 0, right = 0, bottom = 0 } = box() ?? {};
    const x = Math.floor((Math.max(left, 0) + Math.min(right, innerWidth)) / 2);
    const y = Math.floor((Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2);
    const hit = (target.getRootNode() as Document).elementFromPoint(x, y);
    const inSlot = [...target.querySelectorAll('slot')].some((slot) =>
      slot.assignedNodes().some((node) => node.contains(hit) || node.parentNode === hit),
    );
    const reaches = target.contains(hit) || hit?.closest('label')?.control === target || inSlot;
    return {
      x,
      y,
      hidden: !box() || !hit || getComputedStyle(target).visibility !== 'visible',
      isCovered: hit !== null && !reaches,
      needsDriver: target !== element || window !== window.top,
    };
  };
  const isClipped = (): boolean => {
    const { left, top, right, bottom } = target.getBoundingClientRect();
    for (
      let parent = target.parentElement;
      parent && parent !== document.body;
      parent = parent.parentElement
    ) {
      const outer = parent.getBoundingClientRect();
      const overflows = top < outer.top || left < outer.left || bottom > outer.bottom || right > outer.right;
      if (overflows && getComputedStyle(parent).overflow !== 'visible') return true;
    }
    return top < 0 || left < 0 || bottom > innerHeight || right > innerWidth;
  };
  if (isClipped()) target.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  return measure();
}

export function aimAt(element: WebdriverIO.Element): Promise<Aim> {
  return runOn(element, aimInPage);
}

/** Pointer actions take a third of the time of ChromeDriver's element click, which measures everything again. */
export async function clickAt(
  element: WebdriverIO.Element,
  { x, y, needsDriver, isCovered }: Aim,
): Promise<void> {
  await announceTouch(element);
  if (needsDriver && !isCovered) return element.elementClick(element.elementId);
  const place = needsDriver ? { origin: { [ELEMENT_KEY]: element.elementId }, x: 0, y: 0 } : { x, y };
  const actions = [
    { type: 'pointerMove', duration: 0, ...place },
    { type: 'pointerDown', button: 0 },
    { type: 'pointerUp', button: 0 },
  ];
  await element.performActions([{ type: 'pointer', id: 'kraken-mouse', actions }]);
}
