// Whether things leave a mark on the screen, wherever they are.
import { isInTopLayer } from './clipping.js';
import { perLook, styleOf } from './memo.js';
import { closest, isSvg, isTag, parentOf } from './tree.js';

/** Anything fainter cannot be made out. */
export const FAINTEST = 0.05;

export function alphaOf(color: string): number {
  if (color === 'none' || color === 'transparent') return 0;
  return Number(/(?:^rgba\(.*, |\/ )([\d.e-]+)\)$/.exec(color)?.[1] ?? 1);
}

export const opacityOf: (element: Element) => number = perLook((element: Element) => {
  const { opacity, filter, display } = styleOf(element);
  const own = Number(opacity) * Number(/opacity\(([\d.]+)\)/.exec(filter)?.[1] ?? 1);
  const parent = isInTopLayer(element) ? null : parentOf(element);
  return (own === 1 || display === 'contents' ? 1 : own) * (parent ? opacityOf(parent) : 1);
});

/** It is laid out: not `display: none`, in a closed `<details>` or among an SVG's definitions. */
export const isRendered: (element: Element) => boolean = perLook((element: Element) => {
  if (isSvg(element) && element.closest('defs, symbol, mask, clipPath, marker, pattern, title, desc'))
    return false;
  // Firefox takes what a canvas keeps for screen readers for visible.
  if (element.checkVisibility()) return !element.parentElement?.closest('canvas');
  const parent = parentOf(element);
  return styleOf(element).display === 'contents' && parent !== null && rendersContent(parent);
});

export function rendersContent(element: Element): boolean {
  return (
    isRendered(element) &&
    styleOf(element).contentVisibility !== 'hidden' &&
    !(isTag(element, 'details') && !element.open)
  );
}

/** The far side of a card that has been turned over, or the side of a cube that is seen edge on. */
export const facesAway: (element: Element) => boolean = perLook((element: Element) => {
  const parent = parentOf(element);
  if (styleOf(element).backfaceVisibility === 'hidden') {
    let matrix = new DOMMatrix(styleOf(element).transform);
    for (let each = parent; each && styleOf(each).transformStyle === 'preserve-3d'; each = parentOf(each))
      matrix = new DOMMatrix(styleOf(each).transform).multiply(matrix);
    if (matrix.m33 < 0.05) return true;
  }
  if (!parent || !facesAway(parent)) return false;
  return styleOf(parent).transformStyle !== 'preserve-3d' || styleOf(element).transform === 'none';
});

export function hasStroke(style: CSSStyleDeclaration): boolean {
  return alphaOf(style.stroke) * Number(style.strokeOpacity) >= FAINTEST && parseFloat(style.strokeWidth) > 0;
}

export function paintsShape(style: CSSStyleDeclaration): boolean {
  return alphaOf(style.fill) * Number(style.fillOpacity) >= FAINTEST || hasStroke(style);
}

const radiusOf = (filter: string): number => Number(/blur\(([\d.]+)px/.exec(filter)?.[1] ?? 0);

const isIllegible = (element: Element, blur: number): boolean =>
  blur > 0 && blur >= parseFloat(styleOf(element).fontSize) / 4;

/** Whether a layer blurs what lies under it so much that this element's text cannot be read. */
export function blursTextOf(element: Element, layer: Element, pseudo?: `::${string}`): boolean {
  const style = pseudo ? getComputedStyle(layer, pseudo) : styleOf(layer);
  return (
    isIllegible(element, radiusOf(style.getPropertyValue('backdrop-filter'))) && showsAsItIs(layer, pseudo)
  );
}

const blurOf: (element: Element) => number = perLook((element: Element) => {
  const parent = isInTopLayer(element) ? null : parentOf(element);
  return radiusOf(styleOf(element).filter) + (parent ? blurOf(parent) : 0);
});

/** Text in this element has a colour, and letters that can be read. */
export const paintsText = perLook((element: Element): boolean => {
  const style = styleOf(element);
  if (isSvg(element) && element.localName !== 'foreignObject') return paintsShape(style);
  if (isIllegible(element, blurOf(element))) return false;
  if (!/^(none)?$/.test(style.getPropertyValue('-webkit-text-security')) && !isTag(element, 'input'))
    return false;
  return (
    alphaOf(style.webkitTextFillColor || style.color) * opacityOf(element) >= FAINTEST ||
    style.textShadow !== 'none' ||
    parseFloat(style.webkitTextStrokeWidth) > 0 ||
    closest(element, (each) => styleOf(each).backgroundClip.includes('text')) !== undefined
  );
});

export const paintsBox = (element: Element): boolean => paintsWith(styleOf(element));

/** An input that has lost its border still has a background, which may be that of the box around it. */
export function standsOut(element: Element): boolean {
  const hasColor = (each: Element): boolean => alphaOf(styleOf(each).backgroundColor) >= FAINTEST;
  const behind = closest(element, (each) => each !== element && hasColor(each));
  const color = behind ? styleOf(behind).backgroundColor : 'rgb(255, 255, 255)';
  return (
    paintsMoreThanColor(styleOf(element)) || (hasColor(element) && styleOf(element).backgroundColor !== color)
  );
}

/** It has a background, border or shadow. */
export const paintsWith = (style: CSSStyleDeclaration): boolean =>
  alphaOf(style.backgroundColor) >= FAINTEST || paintsMoreThanColor(style);

/** Libraries keep a transparent shadow, or one of no size, to add to or to fade from. */
const castsShadow = ({ boxShadow }: CSSStyleDeclaration): boolean =>
  [...boxShadow.matchAll(/(\w+\([^)]*\))([^,]*)/g)].some(
    ([, color = '', lengths = '']) => alphaOf(color) > 0 && /[1-9]/.test(lengths),
  );

function paintsMoreThanColor(style: CSSStyleDeclaration): boolean {
  const hasBorder = (side: string): boolean =>
    parseFloat(style.getPropertyValue(`border-${side}-width`)) > 0 &&
    alphaOf(style.getPropertyValue(`border-${side}-color`)) >= FAINTEST;
  return (
    style.backgroundImage !== 'none' ||
    castsShadow(style) ||
    ['top', 'right', 'bottom', 'left'].some(hasBorder)
  );
}

export function isOpaque(element: Element, pseudo?: `::${string}`): boolean {
  const style = pseudo ? getComputedStyle(element, pseudo) : styleOf(element);
  const isSolidGradient =
    /^[a-z-]+gradient\(/.test(style.backgroundImage) &&
    !/rgba|\/ |url\(/.test(style.backgroundImage) &&
    style.backgroundRepeat === 'repeat';
  return (isSolidGradient || alphaOf(style.backgroundColor) > 1 - FAINTEST) && showsAsItIs(element, pseudo);
}

/** Nothing lets what lies under it show through its own paint. */
export function showsAsItIs(element: Element, pseudo?: `::${string}`): boolean {
  const style = pseudo ? getComputedStyle(element, pseudo) : styleOf(element);
  const opacity = opacityOf(element) * (pseudo ? Number(style.opacity) : 1);
  return opacity > 1 - FAINTEST && style.mixBlendMode === 'normal' && style.maskImage === 'none';
}

/** Whether it has the browser's dark colour scheme. */
export function isDark(element: Element): boolean {
  const own = styleOf(element).colorScheme;
  const schemes =
    own === 'normal'
      ? (document.querySelector('meta[name=color-scheme]')?.getAttribute('content') ?? '')
      : own;
  return (
    schemes.includes('dark') &&
    (!schemes.includes('light') || matchMedia('(prefers-color-scheme: dark)').matches)
  );
}

export const floats = (element: Element): boolean => /absolute|fixed/.test(styleOf(element).position);
