import type { HiddenReason } from '../../screen.js';
import { rectOf, styleOf } from './memo.js';
import { scrollersAround } from './staying-over.js';

/** Grids and virtual lists place their rows by styles, in another order than the markup's. Hidden items go last. */
export function inScreenOrder(items: Found[]): Found[] {
  const shown = items.filter(({ hidden }) => !hidden);
  const [first] = shown;
  if (!first) return items;
  const { left, right, top, bottom } = rectOf(first.element);
  const all = (test: (box: DOMRect, element: Element) => boolean): boolean =>
    shown.every(({ element }) => test(rectOf(element), element));
  // Places in two boxes that scroll apart cannot be compared.
  if (
    !all(
      (box, element) =>
        box.width > 0 && scrollersAround(element)[0]?.element === scrollersAround(first.element)[0]?.element,
    )
  )
    return items;
  const isColumn = all((box) => box.left < right && left < box.right);
  const isRow = all((box) => box.top < bottom && top < box.bottom);
  const isPlaced = !all(
    (_box, element) => styleOf(element).order === '0' && styleOf(element).position !== 'absolute',
  );
  if (!isColumn && !isRow && !isPlaced) return items;
  const sign = styleOf(first.element).direction === 'rtl' ? -1 : 1;
  const compare = (a: DOMRect, b: DOMRect): number =>
    (isRow && !isColumn ? 0 : Math.round(a.top - b.top)) || sign * (a.left - b.left);
  return [
    ...shown.sort((a, b) => compare(rectOf(a.element), rectOf(b.element))),
    ...items.filter(({ hidden }) => hidden),
  ];
}

export interface Found {
  element: Element;
  hidden: HiddenReason | undefined;
  usable: boolean;
  isText?: boolean;
}
