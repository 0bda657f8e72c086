// The buttons that a library gives a select: one in its box that empties it, and one by its list that confirms.
import type { Match } from '../../screen.js';
import { holds, pointIn } from '../boxes.js';
import { isChipBox } from './chosen-text.js';
import { boxOfParts } from './field-parts.js';
import { isEnabled } from './field-state.js';
import { elementOf } from './handles.js';
import { matchAt } from './look.js';
import { rectOf, styleOf } from './memo.js';
import { plainNamesOf } from './names.js';
import { isOption } from './option-marks.js';
import { popupsOf } from './options.js';
import { floats, isRendered } from './paint.js';
import { roleOf } from './roles.js';
import { isShown } from './shown.js';
import { ancestorsOf, closest, contains, hasClass, innermost, neighboursOf, subtreeOf } from './tree.js';
import { widgetOf } from './widgets.js';

const isButtonNamed = (element: Element, name: RegExp): boolean =>
  roleOf(element) === 'button' && plainNamesOf(element).some((each) => name.test(each));

/** Naive UI keeps its arrow in the place of the icon. */
const isClearingIcon = (element: Element): boolean =>
  (element.matches('[part~=clear-button]') ||
    hasClass(
      element,
      /[-_]clea[rn]([-_]?(icon|btn|indicator))?$|clear-?button|close-circle|range_+close-icon$/i,
    )) &&
  !subtreeOf(element).some((each) => each !== element && hasClass(each, /arrow$/));

/** It may still be fading in. A chip's own button takes only that chip away. */
export function clearButtonOf(handle: string): Match | null {
  const field = elementOf(handle);
  const widget = boxOfParts(field) ?? widgetOf(field);
  const isInChipOrList = (button: Element): boolean =>
    ancestorsOf(button).some(
      (each) =>
        contains(widget, each) &&
        !contains(each, field) &&
        (isOption(each) || (isChipBox(each) && each.textContent.trim() !== button.textContent.trim())),
    );
  const liesOnBox = (each: Element): boolean => floats(each) && holds(rectOf(widget), pointIn(rectOf(each)));
  const buttons = [widget, ...neighboursOf(widget).filter(liesOnBox)]
    .flatMap(subtreeOf)
    .filter(
      (each) =>
        !contains(each, field) &&
        (isButtonNamed(each, /^clear\b/i) || isClearingIcon(each)) &&
        isRendered(each) &&
        styleOf(each).visibility === 'visible' &&
        styleOf(each).pointerEvents !== 'none' &&
        rectOf(each).width > 0 &&
        isEnabled(each) &&
        !isInChipOrList(each),
    );
  const [button, another] = innermost(buttons);
  return button && !another ? matchAt(button, { purpose: 'point' }) : null;
}

/** It belongs to the open list, and not to a form or dialog that the field is in. */
function buttonOfList(handle: string, name: RegExp): Match | null {
  const field = elementOf(handle);
  const layers = popupsOf(field)
    .flatMap((popup) => closest(popup, floats) ?? [])
    .filter((layer) => !contains(layer, field));
  const [button, another] = new Set(
    layers.flatMap(subtreeOf).filter((each) => isButtonNamed(each, name) && isShown(each)),
  );
  return button && !another ? matchAt(button, { purpose: 'point', reads: true }) : null;
}

export const confirmButtonOf = (handle: string): Match | null =>
  buttonOfList(handle, /^(ok|apply|done|confirm)$/i);

export const clearButtonOfList = (handle: string): Match | null => buttonOfList(handle, /^clear\b/i);
