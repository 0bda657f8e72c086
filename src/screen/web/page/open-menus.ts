// A menu that is not tied to what has opened it is known by where it floats.
import { grown, hasArea, intersection } from '../boxes.js';
import { rectOf } from './memo.js';
import { floats } from './paint.js';
import { together, type Part } from './parts.js';
import { kindOf } from './roles.js';
import { isShown } from './shown.js';
import { ancestorsOf, contains, inPageOrder, rootOf } from './tree.js';

/** In pixels, between a menu and what has opened it. */
const WIDEST_GAP = 20;
const OPENER =
  ':is([aria-haspopup=true], [aria-haspopup=menu], [data-toggle=dropdown], [data-bs-toggle=dropdown]):not([aria-expanded=false])';

/** How far the menu's nearest corner is from one of the opener's. Infinity if it is not beside it. */
function distanceTo(menu: Element, opener: Element): number {
  const [own, { left, top, right, bottom }] = [rectOf(menu), rectOf(opener)];
  const near = grown(rectOf(opener), WIDEST_GAP);
  if (contains(menu, opener) || !hasArea(intersection(own, near)) || !isShown(opener)) return Infinity;
  const isUnderOrOver = own.top >= bottom - 2 || own.bottom <= top + 2;
  const hasRoomBelow = top + own.height <= innerHeight;
  return isUnderOrOver
    ? Math.min(Math.abs(own.left - left), Math.abs(own.right - right))
    : Math.min(Math.abs(own.top - top), hasRoomBelow ? Infinity : Math.abs(own.bottom - bottom));
}

/** For what lies in a menu's button or in the item for a submenu: that, with the menu that it has open. */
export function withOpenMenu(element: Element): Part | undefined {
  const opener = [element, ...ancestorsOf(element, 2)].find((each) => each.matches(OPENER) && !kindOf(each));
  if (!opener) return undefined;
  const rivals = [...rootOf(opener).querySelectorAll(OPENER)].filter((each) => !contains(each, opener));
  const isItsOwn = (menu: Element): boolean =>
    isShown(menu) &&
    // The menu that the opener's own has come from is beside it too.
    (inPageOrder(opener, menu) < 0 || !opener.closest('[role=menu]')) &&
    [menu, ...ancestorsOf(menu, 2)].some((each) => floats(each) && !contains(each, opener)) &&
    distanceTo(menu, opener) < Infinity &&
    rivals.every((rival) => distanceTo(menu, rival) >= distanceTo(menu, opener));
  const menu = [opener.nextElementSibling ?? [], ...rootOf(opener).querySelectorAll('[role=menu]')]
    .flat()
    .find(isItsOwn);
  return menu && together(contains(opener, menu) ? [opener] : [opener, menu]);
}
