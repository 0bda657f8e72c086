// Whether input that lands on one element counts as input to another.
import { chipsOf } from './chosen-text.js';
import { controlOf, isEnabled } from './field-state.js';
import { labelTagsOf } from './labels.js';
import { styleOf } from './memo.js';
import { FAINTEST, opacityOf } from './paint.js';
import { isChoice, isControl, isPressable, kindOf, roleOf, takesText } from './roles.js';
import { shownTextOf } from './spellings.js';
import { ancestorsOf, closest, contains, isRoot, parentOf } from './tree.js';
import { drawingOf } from './widgets.js';

/** The control between `hit` and `outer`, such as a link in a label. */
function controlWithin(outer: Element, hit: Element): Element | undefined {
  const found = closest(hit, (each) => each === outer || isControl(each));
  return found === outer ? undefined : found;
}

/** A caption or icon lets clicks through to the thing that it is drawn on. A control that does so is switched off. */
function isCaptionOf(target: Element, hit: Element): boolean {
  const letsThrough = (element: Element): boolean => styleOf(element).pointerEvents === 'none';
  const control = closest(target, (each) => isControl(each) || each.localName === 'a');
  if (!letsThrough(target) || (control && letsThrough(control)) || isRoot(hit)) return false;
  const holder = closest(target, (each) => !letsThrough(each));
  return (
    holder !== undefined &&
    (contains(holder, hit) ? !isRoot(holder) || parentOf(target) === parentOf(hit) : false)
  );
}

/** A component may take the clicks for the one control that it draws, as Ionic's segments do. */
function isWorkedByHost(target: Element, hit: Element): boolean {
  const control = hit.shadowRoot && controlOf(hit);
  return (
    control !== null &&
    control !== hit &&
    contains(control, target) &&
    styleOf(control).pointerEvents === 'none' &&
    isEnabled(control)
  );
}

/** An item of a list or a tree may take the clicks for its checkbox. Whether that is then checked is looked at afterwards. */
function isWorkedByItem(target: Element, hit: Element): boolean {
  const item = closest(parentOf(target), (each) => /^(option|treeitem)$/.test(roleOf(each) ?? ''));
  return (
    item !== undefined &&
    isChoice(target) &&
    styleOf(target).pointerEvents === 'none' &&
    contains(item, hit) &&
    contains(hit, target)
  );
}

/** daisyUI lays a transparent checkbox over the title of what it folds. */
const isWorkedByChoice = (target: Element, hit: Element): boolean =>
  isChoice(hit) &&
  opacityOf(hit) < FAINTEST &&
  !closest(target, isControl) &&
  hit.nextElementSibling !== null &&
  contains(hit.nextElementSibling, target);

export function reaches(target: Element, hit: Element | null): boolean {
  if (!hit) return false;
  if (contains(target, hit)) return true;
  if (labelTagsOf(target).some((label) => contains(label, hit) && !controlWithin(label, hit))) return true;
  // A slot has no box, so a hit on its text goes to the box around it.
  if (target.localName === 'slot' && hit === closest(target, (each) => each.localName !== 'slot'))
    return true;
  const drawing = drawingOf(target);
  const isItsSearch = kindOf(target) === 'combobox' && !takesText(target) && kindOf(hit) === 'text';
  if (drawing && contains(drawing, hit)) return isItsSearch || !controlWithin(drawing, hit);
  return [isCaptionOf, isWorkedByHost, isWorkedByItem, isWorkedByChoice].some((counts) =>
    counts(target, hit),
  );
}

/** A disabled control may leave the pointer to the wrapper that has its tooltip. */
export const reachesForHover = (target: Element, hit: Element | null): boolean =>
  reaches(target, hit) ||
  (!isEnabled(target) &&
    styleOf(target).pointerEvents === 'none' &&
    ancestorsOf(target, 2).some((each) => each === hit && !isRoot(each)));

/** The hit is on another control inside the target, such as a tab's or a chip's close button, or a link in a label. */
export function isOnInnerControl(target: Element, hit: Element): boolean {
  // A click on a chip may mark it, and not open the list.
  if (kindOf(target) === 'combobox' && takesText(target) && chipsOf(target).length > 0)
    return !contains(hit, target) && !contains(target, hit);
  const holdsControls = isPressable(target) || target.localName === 'label' || kindOf(target) === 'combobox';
  if (!contains(target, hit) || !holdsControls) return false;
  const inner = controlWithin(target, hit);
  return inner !== undefined && kindOf(inner) === undefined && shownTextOf(inner) !== shownTextOf(target);
}
