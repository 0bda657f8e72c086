// A list or calendar that is not tied to its field is known by where it floats.
import { hasArea, intersection } from '../boxes.js';
import { rectOf } from './memo.js';
import { isOption } from './option-marks.js';
import { floats } from './paint.js';
import { isShown } from './shown.js';
import { closest, contains, rootOf } from './tree.js';
import { widgetOf } from './widgets.js';

/** In pixels, between a field and its list or calendar. */
const WIDEST_GAP = 20;

export function isInPopupOf(field: Element, element: Element): boolean {
  const { left, right, top, bottom } = rectOf(widgetOf(field));
  const near = { left, right, top: top - WIDEST_GAP, bottom: bottom + WIDEST_GAP };
  const isPopup = (each: Element): boolean =>
    floats(each) && !contains(each, field) && hasArea(intersection(rectOf(each), near));
  return closest(element, (each) => isOption(each) || isPopup(each)) !== undefined;
}

export const listsBeside = (field: Element): Element[] =>
  [...rootOf(field).querySelectorAll('[role=listbox]')].filter(
    (list) => isShown(list) && isInPopupOf(field, list),
  );
