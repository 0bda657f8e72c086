// A field's chips, known by where and how they are drawn, however the markup nests them.
import { hasArea, heightOf, widthOf } from '../boxes.js';
import { perLook, rectOf } from './memo.js';
import { paintsBox, standsOut } from './paint.js';
import { FIELD, isAttachment, isRemovingIcon, SUMMARY } from './tag-fields.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { ancestorsOf, closest, contains, isTag, subtreeOf } from './tree.js';

const DEEPEST = 5;
/** In pixels. */
const [TALLEST_CHIP, TALLEST_BOX] = [48, 400];
const CROSS = /[×✕✖⨯]\s*$/;

/** Primer has its chips after the input, and a style draws them before it. */
export function isDrawnBefore(chip: Element, field: Element): boolean {
  const [own, input] = [rectOf(chip), rectOf(field)];
  return (
    hasArea(own) && own.top < input.bottom && (own.right <= input.left + 1 || own.bottom <= input.top + 1)
  );
}

const isCalledRemover = (element: Element): boolean =>
  ['title', 'aria-label'].some((name) => /^(remove|delete)\b/i.test(element.getAttribute(name) ?? ''));

/** A button with an icon may also be a prefix, such as a menu of countries. */
function canBeRemoved(chip: Element): boolean {
  const parts = subtreeOf(chip).slice(1);
  if (isCalledRemover(chip) || CROSS.test(chip.textContent)) return true;
  if (parts.some((each) => isRemovingIcon(each) || each.matches('[role=button]:not([aria-haspopup])')))
    return true;
  const text = piecesOf(chip)[0]?.element ?? chip;
  const isAfterText = (each: Element): boolean =>
    each.matches('button, svg, img') && !contains(each, text) && rectOf(each).left >= rectOf(text).left + 4;
  return !chip.closest('button, a, [aria-haspopup]') && parts.some(isAfterText);
}

/** All that the box shows before the input is in chips, but for a label and a count. */
function startsWithChips(box: Element, field: Element): boolean {
  const isOtherField = (each: Element): boolean =>
    each !== field && each.matches(FIELD) && hasArea(rectOf(each));
  const isBefore = ({ element, text }: Piece): boolean =>
    text.trim() !== '' &&
    !SUMMARY.test(element.textContent.trim()) &&
    isDrawnBefore(element, field) &&
    !element.closest('label');
  const isChip = (each: Element): boolean =>
    paintsBox(each) &&
    heightOf(rectOf(each)) <= TALLEST_CHIP &&
    widthOf(rectOf(each)) < 0.8 * widthOf(rectOf(box)) &&
    canBeRemoved(each);
  const isInChip = ({ element }: Piece): boolean => {
    const chip = closest(element, (each) => each === box || isChip(each));
    return chip !== undefined && chip !== box && !isAttachment(chip, field, box);
  };
  const pieces = subtreeOf(box).some(isOtherField) ? [] : piecesOf(box).filter(isBefore);
  return pieces.length > 0 && pieces.every(isInChip);
}

/** An input with a border of its own has the chips that stand between it and its label. */
function comesAfterLabel(box: Element, field: Element): boolean {
  const [label] = isTag(field, 'input') ? (field.labels ?? []) : [];
  return label !== undefined && !contains(box, label) && isDrawnBefore(label, box);
}

/** The box of an input and its chips. */
export const boxWithChipsOf = perLook((field: Element): Element | undefined => {
  const hasOwnBox = standsOut(field);
  const box = ancestorsOf(field, hasOwnBox ? 2 : DEEPEST).find(
    (each) =>
      heightOf(rectOf(each)) <= TALLEST_BOX &&
      (hasOwnBox || paintsBox(each)) &&
      each.textContent.trim() !== '',
  );
  return box && startsWithChips(box, field) && (!hasOwnBox || comesAfterLabel(box, field)) ? box : undefined;
});
