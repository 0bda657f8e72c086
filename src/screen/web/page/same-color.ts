// Text in the colour of its background. Where anything else might lie under the letters, they count as shown.
import { hasArea, heightOf, holds, intersection, pointIn, viewportBox, type Box } from '../boxes.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { alphaOf, isRendered, paintsBox } from './paint.js';
import { closest, contains, isRoot, isSvg, parentOf, subtreeOf } from './tree.js';

/** Of 255, in each channel. */
const LEAST_CONTRAST = 4;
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

/** The nearest element around that paints a background, with its colour if that is all there is to it. */
const backgroundOf: (element: Element) => { owner: Element; color?: string } = perLook((element: Element) => {
  const {
    backgroundColor,
    backgroundImage,
    backgroundClip,
    boxShadow,
    mixBlendMode,
    filter,
    backdropFilter,
    colorScheme,
    display,
    visibility,
  } = styleOf(element);
  const hasBox = display !== 'contents' && visibility === 'visible';
  const [alpha, parent] = [hasBox ? alphaOf(backgroundColor) : 0, parentOf(element)];
  const isMixed =
    backgroundImage !== 'none' ||
    backgroundClip.includes('text') ||
    boxShadow.includes('inset') ||
    mixBlendMode !== 'normal' ||
    isSvg(element);
  if (isMixed || (alpha > 0 && alpha < 1)) return { owner: element };
  if (alpha === 1) return { owner: element, color: backgroundColor };
  if (filter !== 'none' || !/^(none)?$/.test(backdropFilter ?? '') || PICTURES.test(element.localName))
    return { owner: element };
  if (parent) return backgroundOf(parent);
  // A frame with no background shows the page around it, and the body's background fills the window.
  const isWhite =
    self === top &&
    !colorScheme.includes('dark') &&
    !document.querySelector('meta[name=color-scheme][content*=dark]');
  return {
    owner: element,
    color: isWhite && !(document.body && paintsBox(document.body)) ? 'rgb(255, 255, 255)' : undefined,
  };
});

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
  if (!color || !isAlike(style.webkitTextFillColor || style.color, color)) return false;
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
