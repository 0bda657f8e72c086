// A library may hide a box's overflow, draw a scroll bar of its own, and move the content when the wheel is turned.
import { around, heightOf, widthOf, type Box } from '../boxes.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { childrenOf, hasClass, isElement, parentOf } from './tree.js';

type Axis = 'x' | 'y';

const CALLED_BAR = /scroll.?(bar|rail|track|tools)|rail-[xy]$/i;
/** In pixels. */
const [THICKEST, LEEWAY] = [24, 4];

/** The bar may be there only while the pointer is, and then has no box. */
function axisOf(element: Element): Axis | undefined {
  if (element.getAttribute('role') !== 'scrollbar' && !hasClass(element, CALLED_BAR)) return undefined;
  const [width, height] = [parseFloat(styleOf(element).width), parseFloat(styleOf(element).height)];
  if (width <= THICKEST && height > THICKEST) return 'y';
  return height <= THICKEST && width > THICKEST ? 'x' : undefined;
}

const barsIn = perLook((holder: Element): Element[] => childrenOf(holder).filter(isElement).filter(axisOf));

/** The bars in all that is around an element. */
const barsAround: (element: Element) => Element[] = perLook((element: Element) => {
  const parent = parentOf(element);
  return parent ? [...barsIn(parent), ...barsAround(parent)] : [];
});

/** The axes that have a bar: in the box, in a wrapper of its own height, or along its edge. */
export function drawnAxesOf(box: Element): Axis[] {
  const isAsHigh = (other: Element): boolean =>
    (['top', 'bottom'] as const).every((side) => Math.abs(rectOf(other)[side] - rectOf(box)[side]) <= LEEWAY);
  const isOwn = (bar: Element): boolean => {
    const holder = parentOf(bar);
    if (holder && holder === parentOf(box) && isAsHigh(holder)) return true;
    return (
      !!holder &&
      styleOf(holder).overflow === 'visible' &&
      isAsHigh(bar) &&
      Math.abs(rectOf(bar).right - rectOf(box).right) <= THICKEST
    );
  };
  return [...barsIn(box), ...barsAround(box).filter(isOwn)].flatMap((bar) => axisOf(bar) ?? []);
}

/** Where its content lies, which the library may have moved by a transform or an offset. It may have no width. */
export function contentBoxOf(box: Element): Box {
  const parts = childrenOf(box)
    .filter(isElement)
    .filter((child) => !axisOf(child));
  const ends = [parts[0], parts.at(-1)].flatMap((part) => (part ? rectOf(part) : []));
  return around([rectOf(box), ...ends.filter((end) => widthOf(end) + heightOf(end) > 0)]);
}
