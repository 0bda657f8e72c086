// What gets the input: hit tests, modals and backdrops.
import { hasArea, heightOf, intersection, pointIn, viewportBox, widthOf, type Point } from '../boxes.js';
import { canScroll, viewportClip } from './clipping.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { closest, contains, isRoot, isTag, parentOf, subtreeOf } from './tree.js';

const SCROLLBAR = 20;

/** The element that would get a click here, inside open shadow roots too. */
export function hitAt({ x, y }: Point): Element | null {
  let hit = document.elementFromPoint(x, y);
  while (hit?.shadowRoot) {
    const host = hit;
    const stack = hit.shadowRoot.elementsFromPoint(x, y);
    // Over slotted text the browser names the host, though the click goes to what is around the slot.
    const inner = stack.find((each) => each !== host);
    if (!inner || !contains(host, inner)) break;
    hit = inner;
  }
  return hit;
}

export function fillsViewport(element: Element): boolean {
  const part = intersection(rectOf(element), viewportBox());
  const { position } = styleOf(element);
  return (
    !isRoot(element) &&
    (position === 'fixed' || (position === 'absolute' && !canScroll(viewportClip(true)))) &&
    widthOf(part) >= innerWidth - SCROLLBAR &&
    heightOf(part) >= innerHeight - SCROLLBAR
  );
}

/** A layer over the whole viewport that takes clicks, such as a modal's backdrop. */
export const backdrop = perLook((): Element | undefined => {
  for (const [x, y] of [
    [0.01, 0.5],
    [0.5, 0.97],
    [0.97, 0.01],
  ]) {
    const found = closest(hitAt(pointIn(viewportBox(), x, y)), fillsViewport);
    if (found) return found;
  }
  return undefined;
});

/** The element or something around it shows on top of this layer. */
const isAboveBackdrop: (element: Element) => boolean = perLook((element: Element) => {
  const layer = backdrop(null);
  if (!layer || element === layer) return true;
  if (contains(element, layer)) return false;
  const part = intersection(rectOf(element), viewportBox());
  if (hasArea(part) && contains(element, hitAt(pointIn(part)))) return true;
  const parent = parentOf(element);
  return parent !== null && isAboveBackdrop(parent);
});

/** The backdrop that the element lies behind. */
export function backdropOver(element: Element): Element | undefined {
  const layer = backdrop(null);
  return layer && !contains(element, layer) && !isAboveBackdrop(element) ? layer : undefined;
}

const topModal = perLook((): Element | undefined => {
  const open = subtreeOf(document.documentElement).filter(
    (each) => isTag(each, 'dialog') && each.matches(':modal'),
  );
  return open.find((each) => contains(each, hitAt(pointIn(rectOf(each))))) ?? open[open.length - 1];
});

/** The open modal `<dialog>` that the element lies outside of. */
export function modalOver(element: Element): Element | undefined {
  const modal = topModal(null);
  return modal && !contains(modal, element) ? modal : undefined;
}

export function isInert(element: Element): boolean {
  const found = closest(element, (each) => each.hasAttribute('inert') || each === topModal(null));
  return (
    found?.hasAttribute('inert') === true || styleOf(element).getPropertyValue('interactivity') === 'inert'
  );
}
