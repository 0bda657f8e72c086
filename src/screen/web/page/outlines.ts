import { widthOf } from '../boxes.js';
import { rectOf, styleOf } from './memo.js';
import { alphaOf, paintsBox } from './paint.js';
import { childrenOf, isElement } from './tree.js';

const LIST = '[role=listbox], [role=menu], [role=option]';

/** Its border is drawn by a child that lies over it, by a pseudo-element, or by an outline that is no focus ring. */
export function hasOutline(element: Element): boolean {
  const isOutline = (child: Element): boolean =>
    styleOf(child).position === 'absolute' &&
    widthOf(rectOf(child)) >= widthOf(rectOf(element)) - 2 &&
    !child.matches(`${LIST}, :has(${LIST})`) &&
    paintsBox(child);
  const { outlineStyle, outlineWidth, outlineColor } = styleOf(element);
  return (
    childrenOf(element).filter(isElement).some(isOutline) ||
    parseFloat(getComputedStyle(element, '::before').borderBottomWidth) > 0 ||
    (outlineStyle === 'solid' &&
      parseFloat(outlineWidth) > 0 &&
      alphaOf(outlineColor) > 0 &&
      !element.matches(':focus'))
  );
}
