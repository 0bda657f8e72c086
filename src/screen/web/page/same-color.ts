// Text in the colour of its background. Where anything else might lie under the letters, they count as shown.
import {
  EVERYWHERE,
  grown,
  hasArea,
  heightOf,
  holds,
  intersection,
  pointIn,
  rectsOfText,
  type Box,
} from '../boxes.js';
import { channelsOf } from './colors.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { alphaOf, isDark, isRendered, paintsBox, paintsWith } from './paint.js';
import { isOutOfFlow, PSEUDO_ELEMENTS, pseudoBoxOf, pseudoStyleOf } from './pseudo-elements.js';
import { childrenOf, closest, contains, isRoot, isSvg, isText, parentOf, subtreeOf } from './tree.js';

/** Of 255, in each channel. */
const LEAST_CONTRAST = 4;
const [CLEAR, WHITE] = ['rgba(0, 0, 0, 0)', 'rgb(255, 255, 255)'];
const PICTURES = /^(img|video|canvas|svg|i?frame|object|embed|input|button|select|textarea|progress|meter)$/;

function isAlike(first: string, second: string): boolean {
  const [one, other] = [channelsOf(first), channelsOf(second)];
  if (!one || !other) return first === second;
  return one.every((value, index) => Math.abs(value - (other[index] ?? 0)) < LEAST_CONTRAST);
}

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
function isWindowWhite(): boolean {
  return self === top && !isDark(document.documentElement) && !(document.body && paintsBox(document.body));
}

/** No shadow reaches further than the sum of its lengths. */
const withShadow = (box: Box, { boxShadow }: CSSStyleDeclaration): Box =>
  grown(
    box,
    [...boxShadow.matchAll(/([\d.]+)px/g)].reduce((sum, [, length]) => sum + Number(length), 0),
  );

function pseudoBoxesOf(element: Element): Box[] {
  return PSEUDO_ELEMENTS.flatMap((pseudo) => {
    const style = pseudoStyleOf(element, pseudo);
    if (!style || (/^" ?"$/.test(style.content) && !paintsWith(style))) return [];
    return withShadow(
      isOutOfFlow(style) ? (pseudoBoxOf(element, style) ?? EVERYWHERE) : rectOf(element),
      style,
    );
  });
}

interface Marks {
  element: Element;
  /** Its background, border and shadow, or its picture. */
  box: Box[];
  pseudo: Box[];
  text: Box[];
}

/** Wherever something may be drawn. */
const allMarks = perLook((): Marks[] =>
  subtreeOf(document.documentElement)
    .filter(isRendered)
    .map((element) => ({
      element,
      box:
        paintsBox(element) || PICTURES.test(element.localName)
          ? [withShadow(rectOf(element), styleOf(element))]
          : [],
      pseudo: pseudoBoxesOf(element),
      text: childrenOf(element).flatMap((child) =>
        isText(child) && child.data.trim() ? rectsOfText(child) : [],
      ),
    }))
    .filter(({ box, pseudo, text }) => box.length + pseudo.length + text.length > 0),
);

function isInsideBorder(element: Element, place: Box): boolean {
  const [{ left, top, right, bottom }, style] = [rectOf(element), styleOf(element)];
  const inner = {
    left: left + parseFloat(style.borderLeftWidth),
    top: top + parseFloat(style.borderTopWidth),
    right: right - parseFloat(style.borderRightWidth),
    bottom: bottom - parseFloat(style.borderBottomWidth),
  };
  return holds(inner, pointIn(place));
}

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
  if (closest(element, (each) => getComputedStyle(each, '::first-line').color !== styleOf(each).color))
    return false;
  // Scrolling brings the text over whatever lies behind its scrolling box, or stays in the window.
  const scroller = closest(element, scrolls);
  const places = scroller && contains(owner, scroller) ? [rectOf(scroller)] : lines;
  const meets = (boxes: Box[], own = places): boolean =>
    boxes.some((box) => own.some((place) => hasArea(intersection(grown(place, -1), box))));
  const liesUnder = ({ element: each, box, pseudo, text }: Marks): boolean => {
    if (meets(pseudo) || (meets(text, lines) && !isAlike(styleOf(each).color, color))) return true;
    if (contains(each, element))
      return contains(owner, each) && meets(box) && !places.every((place) => isInsideBorder(each, place));
    return (
      meets(box) || (styleOf(each).position === 'fixed' && box.some((one) => heightOf(one) > innerHeight / 2))
    );
  };
  return (
    (isRoot(owner) || places.every((place) => holds(rectOf(owner), pointIn(place)))) &&
    !allMarks(null).some(liesUnder)
  );
}
