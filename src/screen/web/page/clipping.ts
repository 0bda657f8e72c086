// Which part of a box can be brought into view, given all that clips it and all that a person can scroll.
import { EVERYWHERE, heightOf, intersection, viewportBox, widthOf, type Box } from '../boxes.js';
import { clipShapesOf } from './clip-shapes.js';
import { contentBoxOf, drawnAxesOf } from './drawn-scrollbars.js';
import { leaderOf } from './following-panes.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { surroundings } from './surroundings.js';
import { isSvg, parentOf } from './tree.js';

/** How far scrolling can move the content towards the start and towards the end of one axis. */
type Travel = [towardsStart: number, towardsEnd: number];

/** One window that content is seen through. */
export interface Clip {
  box: Box;
  /** The element whose overflow this is. */
  element?: Element;
  x: Travel;
  y: Travel;
  /** The browser may not have laid out its content yet, so sizes in it mean little. */
  isLazy?: boolean;
  /** The page's own script scrolls it, when the wheel is turned. */
  isScripted?: boolean;
  /** It is a pane that moves along with its element, which lies beside it. */
  follows?: boolean;
  /** The next one out. The viewport has none. */
  outer?: Clip;
}

const FIXED: Travel = [0, 0];

export const canScroll = ({ x, y }: Clip): boolean => x[0] + x[1] + y[0] + y[1] > 0;
export const pageScroller = (): Element => document.scrollingElement ?? document.documentElement;

export function isInTopLayer(element: Element): boolean {
  return (
    (element.localName === 'dialog' || element.hasAttribute('popover')) &&
    element.matches(':modal, :popover-open')
  );
}

function travelOf(range: number, offset: number, isReversed: boolean): Travel {
  const least = offset < 0 || (offset === 0 && isReversed) ? -range : 0;
  return range > 0 ? [least + range - offset, offset - least] : FIXED;
}

function travelsOf(
  element: Element,
  style: CSSStyleDeclaration,
  x: boolean,
  y: boolean,
): Pick<Clip, 'x' | 'y'> {
  const flow = element !== pageScroller() && style.display.endsWith('flex') ? style.flexDirection : '';
  const startsRight =
    (style.direction === 'rtl') !== (flow === 'row-reverse') || style.writingMode === 'vertical-rl';
  return {
    x: x ? travelOf(element.scrollWidth - element.clientWidth, element.scrollLeft, startsRight) : FIXED,
    y: y
      ? travelOf(element.scrollHeight - element.clientHeight, element.scrollTop, flow === 'column-reverse')
      : FIXED,
  };
}

/** The element whose `overflow` the viewport takes. */
function viewportSource(): Element {
  const { documentElement, body } = document;
  return styleOf(documentElement).overflow === 'visible' && body ? body : documentElement;
}

/** Libraries stop the page from scrolling while a dialog or menu is open. What lies further down has not gone. */
function isLockedForPopup(): boolean {
  const popups =
    'dialog, [aria-modal=true], [role$=dialog], [aria-expanded=true][aria-haspopup], [aria-expanded=true][role=combobox]';
  return [...document.querySelectorAll(popups)].some((popup) =>
    popup.checkVisibility({ visibilityProperty: true }),
  );
}

export const viewportClip = perLook((scrolls: boolean): Clip => {
  const box = intersection(viewportBox(), surroundings().part ?? EVERYWHERE);
  if (!scrolls) return { box, x: FIXED, y: FIXED };
  const { overflowX, overflowY } = styleOf(viewportSource());
  const isFree = (overflow: string): boolean =>
    overflow !== 'hidden' && overflow !== 'clip' && window.frameElement?.getAttribute('scrolling') !== 'no';
  const element = pageScroller();
  const style = styleOf(document.body ?? element);
  return {
    box,
    element,
    ...travelsOf(element, style, isFree(overflowX), isFree(overflowY) || isLockedForPopup()),
  };
});

/** How much transforms have enlarged the element. */
export function scaleOf(element: Element): [x: number, y: number] {
  const { offsetWidth, offsetHeight } = element as Partial<HTMLElement>;
  const { width, height } = rectOf(element);
  return [offsetWidth ? width / offsetWidth : 1, offsetHeight ? height / offsetHeight : 1];
}

function paddingBoxOf(element: Element): Box {
  const rect = rectOf(element);
  if (isSvg(element)) return rect;
  const [x, y] = scaleOf(element);
  const [left, top] = [rect.left + element.clientLeft * x, rect.top + element.clientTop * y];
  return { left, top, right: left + element.clientWidth * x, bottom: top + element.clientHeight * y };
}

function withDrawnBars(clip: Clip, element: Element): Clip {
  const axes = drawnAxesOf(element);
  if (axes.length === 0) return clip;
  const { x, y } = travelsOf(element, styleOf(element), true, true);
  const [own, content] = [rectOf(element), contentBoxOf(element)];
  return {
    ...clip,
    // A box that the library has scrolled in the browser's way can be scrolled on in that way.
    isScripted: element.scrollTop === 0 && element.scrollLeft === 0,
    x: axes.includes('x')
      ? [Math.max(x[0], content.right - own.right), Math.max(x[1], own.left - content.left)]
      : FIXED,
    y: axes.includes('y')
      ? [Math.max(y[0], content.bottom - own.bottom), Math.max(y[1], own.top - content.top)]
      : FIXED,
  };
}

function withOverflow(element: Element, outer: Clip): Clip {
  const style = styleOf(element);
  if (style.contentVisibility === 'auto' && style.overflow === 'visible')
    return { box: rectOf(element), x: FIXED, y: FIXED, isLazy: true, outer };
  const isContained = /paint|strict|content/.test(style.contain);
  if (style.overflow === 'visible' && !isContained) return outer;
  const hasBox = isSvg(element)
    ? /^(svg|foreignObject)$/.test(element.localName)
    : !/^(inline|contents|table-(row|header|footer).*)$/.test(style.display);
  if (!hasBox || element === viewportSource() || element === document.documentElement) return outer;
  const { left, top, right, bottom } = paddingBoxOf(element);
  const [clipsX, clipsY] = [style.overflowX, style.overflowY].map(
    (overflow) => isContained || overflow !== 'visible',
  );
  const box = {
    ...(clipsX ? { left, right } : { left: -Infinity, right: Infinity }),
    ...(clipsY ? { top, bottom } : { top: -Infinity, bottom: Infinity }),
  };
  const scrolls = (overflow: string): boolean => overflow === 'auto' || overflow === 'scroll';
  const clip = {
    box,
    element,
    outer,
    ...travelsOf(element, style, scrolls(style.overflowX), scrolls(style.overflowY)),
  };
  if (canScroll(clip)) return clip;
  const leader = leaderOf(element);
  if (!leader) return withDrawnBars(clip, element);
  const { y } = travelsOf(leader, styleOf(leader), false, true);
  return { ...clip, y, element: leader, isScripted: true, follows: true };
}

function holdsFixed(element: Element): boolean {
  const style = styleOf(element);
  return (
    ['transform', 'translate', 'scale', 'rotate', 'perspective', 'filter', 'backdrop-filter'].some(
      (name) => !/^(none)?$/.test(style.getPropertyValue(name)),
    ) ||
    /paint|layout|strict|content/.test(style.contain) ||
    /transform|perspective|filter/.test(style.willChange) ||
    style.contentVisibility === 'auto' ||
    element.localName === 'foreignObject'
  );
}

function withShapes(shapes: Box[], outer: Clip): Clip {
  return shapes.reduceRight((next: Clip, box): Clip => ({ box, x: FIXED, y: FIXED, outer: next }), outer);
}

/** What clips the element's own box. A positioned one escapes the overflow of all below its containing block. */
export const clipAround = perLook((element: Element): Clip => {
  const { position, display } = styleOf(element);
  const shapes = clipShapesOf(element);
  const isOutOfFlow = (position === 'absolute' || position === 'fixed') && display !== 'contents';
  const holdsIt = (ancestor: Element): boolean =>
    styleOf(ancestor).display !== 'contents' &&
    ((position === 'absolute' && styleOf(ancestor).position !== 'static') || holdsFixed(ancestor));
  let holder = isInTopLayer(element) ? null : parentOf(element);
  for (; isOutOfFlow && holder && !holdsIt(holder); holder = isInTopLayer(holder) ? null : parentOf(holder))
    shapes.push(...clipShapesOf(holder));
  return withShapes(shapes, holder ? clipInside(holder) : viewportClip(position !== 'fixed'));
});

/** What clips the element's text and its children in the flow. */
export const clipInside: (element: Element) => Clip = perLook((element: Element) =>
  withOverflow(element, clipAround(element)),
);

/** All the places in the clip's window that its scrolling can bring the box to. */
export const reachIn = ({ x, y, box: window }: Clip, { left, top, right, bottom }: Box): Box =>
  intersection({ left: left - x[0], top: top - y[0], right: right + x[1], bottom: bottom + y[1] }, window);

/** Where something must lie now, if scrolling is to bring it into view. */
export function reachablePart({ x, y, box, outer, isLazy }: Clip): Box {
  if (isLazy) return EVERYWHERE;
  const { left, top, right, bottom } = outer ? intersection(box, reachablePart(outer)) : box;
  return { left: left - x[1], top: top - y[1], right: right + x[0], bottom: bottom + y[0] };
}

/** The first clip that leaves no more than a sliver of the box at any scroll position. */
export function clipThatHides(box: Box, innermost: Clip): Clip | undefined {
  const [width, height] = [Math.min(widthOf(box) / 2, 1), Math.min(heightOf(box) / 2, 1)];
  let part = box;
  for (let clip: Clip | undefined = innermost; clip; clip = clip.outer) {
    const { left, top } = clip.box;
    if (clip.isLazy) {
      part = { left, top: top - 2, right: left + widthOf(part), bottom: top + heightOf(part) };
      continue;
    }
    part = reachIn(clip, part);
    if (widthOf(part) <= width || heightOf(part) <= height) return clip;
  }
  return undefined;
}

/** The part of the box that is in view as the page is scrolled now. It may be empty. */
export function partInView(box: Box, innermost: Clip): Box {
  let part = box;
  for (let clip: Clip | undefined = innermost; clip; clip = clip.outer) part = intersection(part, clip.box);
  return part;
}
