// A script cannot measure ::before and ::after, so their places are worked out from their styles.
import { around, type Box } from '../boxes.js';
import { rectOf, styleOf } from './memo.js';
import { closest } from './tree.js';

export const PSEUDO_ELEMENTS = ['::before', '::after'] as const;
export type Pseudo = (typeof PSEUDO_ELEMENTS)[number];

/** Undefined if the element has none that is drawn. */
export function pseudoStyleOf(element: Element, pseudo: Pseudo): CSSStyleDeclaration | undefined {
  const style = getComputedStyle(element, pseudo);
  const isDrawn =
    !/^(none|normal)$/.test(style.content) && style.display !== 'none' && style.visibility === 'visible';
  return isDrawn ? style : undefined;
}

export const isOutOfFlow = ({ position }: CSSStyleDeclaration): boolean =>
  position === 'absolute' || position === 'fixed';

/** For one that is out of the flow. Undefined if the browser gives no lengths. */
export function pseudoBoxOf(element: Element, style: CSSStyleDeclaration): Box | undefined {
  const isFixed = style.position === 'fixed';
  const block = closest(
    element,
    (each) => styleOf(each).transform !== 'none' || (!isFixed && styleOf(each).position !== 'static'),
  );
  const [x, y] = block
    ? [
        rectOf(block).left + block.clientLeft - block.scrollLeft,
        rectOf(block).top + block.clientTop - block.scrollTop,
      ]
    : isFixed
      ? [0, 0]
      : [-scrollX, -scrollY];
  const sum = (...names: string[]): number =>
    names.reduce((total, name) => total + parseFloat(style.getPropertyValue(name)), 0);
  const edges = (...sides: string[]): string[] =>
    style.boxSizing === 'border-box'
      ? []
      : sides.flatMap((side) => [`padding-${side}`, `border-${side}-width`]);
  const [width, height] = [sum('width', ...edges('left', 'right')), sum('height', ...edges('top', 'bottom'))];
  const [originX = 0, originY = 0] = style.transformOrigin.split(' ').map(parseFloat);
  const [left, top] = [x + sum('left', 'margin-left') + originX, y + sum('top', 'margin-top') + originY];
  if (Number.isNaN(left + top + width + height)) return undefined;
  const matrix = new DOMMatrix(style.transform);
  const corners = [0, width].flatMap((across) =>
    [0, height].map((down) => matrix.transformPoint({ x: across - originX, y: down - originY })),
  );
  return around(
    corners.map((at) => ({ left: left + at.x, right: left + at.x, top: top + at.y, bottom: top + at.y })),
  );
}
