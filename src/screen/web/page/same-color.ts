// Text in the colour of its background. Where anything else might lie under the letters, they count as shown.
import { hasArea, heightOf, holds, intersection, pointIn, viewportBox, type Box } from '../boxes.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { alphaOf, isRendered, paintsBox } from './paint.js';
import { closest, contains, isRoot, isSvg, parentOf, subtreeOf } from './tree.js';

/** Of 255, in each channel. */
const LEAST_CONTRAST = 4;
const [CLEAR, WHITE] = ['rgba(0, 0, 0, 0)', 'rgb(255, 255, 255)'];
const PICTURES = /^(img|video|canvas|svg|i?frame|object|embed|input|button|select|textarea|progress|meter)$/;

const channelsOf = (color: string): number[] | undefined =>
  /^rgba?\((\d+), (\d+), (\d+)/.exec(color)?.slice(1).map(Number);

function isAlike(first: string, second: string): boolean {
  const [one, other] = [channelsOf(first), channelsOf(second)];
  if (!one || !other) return first === second;
  return one.every((value, index) => Math.abs(value - (other[index] ?? 0)) < LEAST_CONTRAST);
}

const hasPseudoElement = (element: Element): boolean =>
  ['::before', '::after'].some((pseudo) => {
    const { content, backgroundColor, backgroundImage, borderTopStyle } = getComputedStyle(element, pseudo);
    const paints = alphaOf(backgroundColor) > 0 || backgroundImage !== 'none' || borderTopStyle !== 'none';
    return !/^(none|normal)$/.test(content) && (paints || content.includes('url('));
  });

/** The nearest element around that has a background colour, or else the root. Nearly every text is judged by this alone. */
const backgroundOf: (element: Element) => { owner: Element; color: string } = perLook((element: Element) => {
  const [color, parent] = [styleOf(element).backgroundColor, parentOf(element)];
  if (color !== CLEAR) return { owner: element, color };
  return parent ? backgroundOf(parent) : { owner: element, color: WHITE };
});

/** Its background is one solid colour, or none, and nothing changes the colours inside it. */
function isPlain(element: Element): boolean {
  const style = styleOf(element);
  const hasColor = style.backgroundColor !== CLEAR;
  const isSolid =
    alphaOf(style.backgroundColor) === 1 && style.display !== 'contents' && style.visibility === 'visible';
  return (
    (hasColor ? isSolid : style.filter === 'none' && !PICTURES.test(element.localName)) &&
    style.backgroundImage === 'none' &&
    style.mixBlendMode === 'normal' &&
    /^(none)?$/.test(style.getPropertyValue('backdrop-filter')) &&
    !style.backgroundClip.includes('text') &&
    !style.boxShadow.includes('inset') &&
    !isSvg(element)
  );
}

/** A frame with no background shows the page around it, and the body's background fills the window. */
const isWindowWhite = (): boolean =>
  self === top &&
  !styleOf(document.documentElement).colorScheme.includes('dark') &&
  !document.querySelector('meta[name=color-scheme][content*=dark]') &&
  !(document.body && paintsBox(document.body));

const painters = perLook((): Element[] =>
  subtreeOf(document.documentElement).filter(
    (each) =>
      (paintsBox(each) || PICTURES.test(each.localName) || hasPseudoElement(each)) && isRendered(each),
  ),
);

function scrolls(element: Element): boolean {
  const { overflowX, overflowY } = styleOf(element);
  return !isRoot(element) && /auto|scroll/.test(overflowX + overflowY);
}

export function hasBackgroundsColor(element: Element, lines: Box[]): boolean {
  const [style, { owner, color }] = [styleOf(element), backgroundOf(element)];
  if (!isAlike(style.webkitTextFillColor || style.color, color)) return false;
  if (closest(element, (each) => each === owner || !isPlain(each)) !== owner || !isPlain(owner)) return false;
  if (styleOf(owner).backgroundColor === CLEAR && !isWindowWhite()) return false;
  if (style.textShadow !== 'none' || parseFloat(style.webkitTextStrokeWidth) > 0) return false;
  // Scrolling brings the text over whatever lies behind its scrolling box, or stays in the window.
  const scroller = closest(element, scrolls);
  const places = scroller && contains(owner, scroller) ? [rectOf(scroller)] : lines;
  const liesUnder = (each: Element): boolean =>
    contains(each, element)
      ? contains(owner, each) && hasPseudoElement(each)
      : places.some((place) => hasArea(intersection(place, rectOf(each)))) ||
        (styleOf(each).position === 'fixed' && heightOf(rectOf(each)) > heightOf(viewportBox()) / 2);
  return (
    (isRoot(owner) || places.every((place) => holds(rectOf(owner), pointIn(place)))) &&
    !painters(null).some(liesUnder)
  );
}
