// The dialog that an element lies in, also one with no role.
import { grown, holdsBox, pointIn, viewportBox } from '../boxes.js';
import { backdrop, backdropOver, fillsViewport, hitAt } from './covers.js';
import { rectOf, styleOf } from './memo.js';
import { alphaOf, floats, paintsBox } from './paint.js';
import { hasRole } from './roles.js';
import { ancestorsOf, closest, hasClass } from './tree.js';

/** By itself, by its pseudo-element, or by a child as large. */
function dims(layer: Element): boolean {
  const children = [...layer.children].filter((each) => holdsBox(grown(rectOf(each), 1), rectOf(layer)));
  return [getComputedStyle(layer, '::before'), ...[layer, ...children].map(styleOf)]
    .map(({ backgroundColor, opacity }) => alphaOf(backgroundColor) * Number(opacity))
    .some((alpha) => alpha > 0 && alpha < 1);
}

/** The outermost drawn box that floats in front of a backdrop. */
function sheetAmong(around: Element[]): Element | undefined {
  const layer = backdrop(null);
  const isSheet = (each: Element): boolean =>
    paintsBox(each) &&
    !fillsViewport(each) &&
    each.textContent.trim() !== '' &&
    closest(each, floats) !== undefined;
  const sheet = layer && dims(layer) ? around.findLast(isSheet) : undefined;
  return sheet && !backdropOver(sheet) ? sheet : undefined;
}

export function dialogAround(element: Element): Element | undefined {
  const around = [element, ...ancestorsOf(element)];
  const isCalledDialog = (each: Element): boolean =>
    floats(each) && hasClass(each, /(^|-)(dialog|modal|drawer|tray)(-|$)/);
  return (
    around.find((each) => hasRole(each, 'dialog')) ?? around.findLast(isCalledDialog) ?? sheetAmong(around)
  );
}

/** One with no role, which lies in the middle or along an edge. */
export function shownSheet(): Element | undefined {
  const shares = backdrop(null) ? [0.5, 0.25, 0.03, 0.97] : [];
  for (const point of shares.flatMap((y) => shares.map((x) => pointIn(viewportBox(), x, y)))) {
    const hit = hitAt(point);
    const sheet = hit && sheetAmong([hit, ...ancestorsOf(hit)]);
    if (sheet) return sheet;
  }
  return undefined;
}
