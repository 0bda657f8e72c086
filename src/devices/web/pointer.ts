import { runOn } from './run-on.js';
import { announceTouch } from './touches.js';

/** Where a click on an element would land. */
export interface Aim {
  x: number;
  y: number;
  hidden: boolean;
  disabled: boolean;
  /** The opening tag of what lies on top at that point. */
  cover: string | null;
  /** Only the driver's own click can reach it: it is an option, or lies in a frame. */
  needsDriver: boolean;
}

/** Runs in the page. Centres the element if it is not wholly in view, or is covered and `insist` is set. */
function aimInPage(element: HTMLElement, insist: boolean): Aim {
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
      disabled:
        element.matches(':disabled') ||
        element.closest('button:disabled, select:disabled, [aria-disabled=true]') !== null,
      cover: reaches || !hit ? null : (/^<[^>]*>/.exec(hit.outerHTML)?.[0] ?? hit.localName),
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
  if (isClipped() || (insist && measure().cover))
    target.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  return measure();
}

export function aimAt(element: WebdriverIO.Element, insist: boolean): Promise<Aim> {
  return runOn(element, aimInPage, insist);
}

/** A move to the element, as a WebDriver action. */
export function moveTo(element: WebdriverIO.Element, { x, y, needsDriver }: Aim): object {
  const origin = { 'element-6066-11e4-a52e-4f735466cecf': element.elementId };
  return { type: 'pointerMove', duration: 0, ...(needsDriver ? { origin, x: 0, y: 0 } : { x, y }) };
}

export function usePointer(element: WebdriverIO.Element, ...actions: object[]): Promise<void> {
  return element.performActions([{ type: 'pointer', id: 'kraken-mouse', actions }]);
}

export function press(button = 0): object[] {
  return [
    { type: 'pointerDown', button },
    { type: 'pointerUp', button },
  ];
}

/** Pointer actions take a third of the time of ChromeDriver's element click, which measures everything again. */
export async function clickAt(element: WebdriverIO.Element, aim: Aim): Promise<void> {
  await announceTouch(element);
  return aim.needsDriver && !aim.cover
    ? element.elementClick(element.elementId)
    : usePointer(element, moveTo(element, aim), ...press());
}
