// The dialog that an element lies in, also one with no role.
import { backdrop, backdropOver, fillsViewport } from './covers.js';
import { alphaOf, floats, paintsBox } from './paint.js';
import { hasRole } from './roles.js';
import { ancestorsOf, closest, hasClass } from './tree.js';

const dims = (layer: Element): boolean =>
  [null, '::before']
    .map((pseudo) => alphaOf(getComputedStyle(layer, pseudo).backgroundColor))
    .some((alpha) => alpha > 0 && alpha < 1);

/** The outermost drawn box that floats in front of a backdrop. */
function sheetAmong(around: Element[]): Element | undefined {
  const layer = backdrop(null);
  const isSheet = (each: Element): boolean =>
    paintsBox(each) && !fillsViewport(each) && closest(each, floats) !== undefined;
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
