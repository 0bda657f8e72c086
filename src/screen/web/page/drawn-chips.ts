// A field's chips, known by where and how they are drawn, however the markup nests them.
import { hasArea, heightOf, isInLine, widthOf } from '../boxes.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { hasOutline } from './outlines.js';
import { floats, paintsBox, standsOut } from './paint.js';
import { FIELD, isAttachment, isForMessage, isRemovingIcon, SUMMARY } from './tag-fields.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { ancestorsOf, areAlike, closest, contains, isTag, neighboursOf, subtreeOf } from './tree.js';

const DEEPEST = 7;
/** In pixels. */
export const TALLEST_CHIP = 48;
const [TALLEST_SMALL_BOX, TALLEST_BOX] = [100, 400];
const CROSS = /^\s*([×✕✖⨯]|x\s)|([×✕✖⨯]|\sx)\s*$/;
const BUTTON = 'button, a, [role=button], [aria-haspopup]';
const NAME_OF_CHIP = /(^|[-_\s])(tag|chip|token|pill)($|[-_\s])/i;

/** Primer has its chips after the input, and a style draws them before it. */
export function isDrawnBefore(chip: Element, field: Element): boolean {
  const [own, input] = [rectOf(chip), rectOf(field)];
  return (
    hasArea(own) && own.top < input.bottom && (own.right <= input.left + 1 || own.bottom <= input.top + 1)
  );
}

const isCalledRemover = (element: Element): boolean =>
  ['title', 'aria-label'].some((name) => /^(remove|delete)\b/i.test(element.getAttribute(name) ?? ''));

/** A button with an icon may also be a prefix, such as a menu of countries. After the input, so may any box with one. */
function canBeRemoved(chip: Element, field: Element): boolean {
  const parts = subtreeOf(chip).slice(1);
  if (isCalledRemover(chip) || CROSS.test(chip.textContent)) return true;
  if (parts.some((each) => isRemovingIcon(each) || each.matches('[role=button]:not([aria-haspopup])')))
    return true;
  const text = piecesOf(chip)[0]?.element ?? chip;
  const icons = isDrawnBefore(chip, field) ? 'button, svg, img' : 'button:not([aria-haspopup])';
  const isAfterText = (each: Element): boolean =>
    each.matches(icons) && !contains(each, text) && rectOf(each).left >= rectOf(text).left + 4;
  return !chip.closest('button, a, [aria-haspopup]') && parts.some(isAfterText);
}

const isTextWithCross = (element: Element): boolean =>
  /[\p{L}\p{N}]{2}/u.test(element.textContent) &&
  (CROSS.test(element.textContent) || subtreeOf(element).slice(1).some(isRemovingIcon));

const isSmall = (element: Element, box: Element): boolean =>
  heightOf(rectOf(element)) <= TALLEST_CHIP && widthOf(rectOf(element)) < 0.8 * widthOf(rectOf(box));

/** On other lines of a larger box, or of one for a message, there may be a chat's bubbles or a card's text. */
export const isCloseTo = (element: Element, field: Element, box: Element): boolean =>
  isInLine(rectOf(field), rectOf(element)) ||
  (heightOf(rectOf(box)) <= TALLEST_SMALL_BOX && !isForMessage(field, box));

/** A word in a small box of its own. It is no button, no key's name, and no prefix that reaches the field's edges. */
export function isBadge(element: Element, box: Element): boolean {
  const [own, outer, text] = [rectOf(element), rectOf(box), element.textContent];
  return (
    paintsBox(element) &&
    isSmall(element, box) &&
    (own.top > outer.top + 2 || own.bottom < outer.bottom - 2) &&
    /[\p{L}\p{N}]{2}/u.test(text) &&
    !/[:/]\s*$|\b(ctrl|cmd|alt|esc)\b/i.test(text) &&
    !floats(element) &&
    !element.matches(`kbd, :has(kbd), ${BUTTON}`)
  );
}

/** With no button, one badge alone may also be a prefix or a unit. */
function isFixedChip(badge: Element, field: Element): boolean {
  const isLikeIt = (each: Element): boolean =>
    areAlike(each, badge) && paintsBox(each) && each.textContent.trim() !== '';
  return (
    (field.matches(':disabled, [readonly]') && isDrawnBefore(badge, field)) ||
    NAME_OF_CHIP.test(`${badge.localName} ${badge.getAttribute('class')}`) ||
    neighboursOf(badge).some(isLikeIt)
  );
}

const drawsBox = (element: Element): boolean => standsOut(element) || hasOutline(element);

const isOtherField = (each: Element, field: Element): boolean =>
  each !== field && each.matches(FIELD) && hasArea(rectOf(each));

/** The box that is drawn around an input with none of its own, and around no other. */
export const boxAroundInput = perLook((field: Element): Element | undefined => {
  const box =
    isTag(field, 'input') && !standsOut(field) ? ancestorsOf(field, DEEPEST).find(drawsBox) : undefined;
  const isOwn =
    box && heightOf(rectOf(box)) <= TALLEST_BOX && !subtreeOf(box).some((each) => isOtherField(each, field));
  return isOwn ? box : undefined;
});

/** None, unless all that the box shows before the input is in chips, or all that it shows besides buttons. A label and a count may be there too. */
function chipsIn(box: Element, field: Element): Element[] {
  if (subtreeOf(box).some((each) => isOtherField(each, field))) return [];
  const isOwnBox = boxAroundInput(field) === box;
  const isChip = (each: Element): boolean =>
    isSmall(each, box) &&
    (isDrawnBefore(each, field) || isBadge(each, box)) &&
    (paintsBox(each)
      ? canBeRemoved(each, field) ||
        (isOwnBox && isBadge(each, box) && isCloseTo(each, field, box) && isFixedChip(each, field))
      : isOwnBox && isDrawnBefore(each, field) && isTextWithCross(each));
  const chipOf = ({ element }: Piece): Element | undefined => {
    const chip = closest(element, (each) => each === box || isChip(each));
    return chip && chip !== box && !isAttachment(chip, field, box) ? chip : undefined;
  };
  const areChips = (pieces: Piece[]): boolean => pieces.length > 0 && pieces.every(chipOf);
  const pieces = piecesOf(box).filter(
    ({ element, text }) =>
      text.trim() !== '' &&
      !SUMMARY.test(element.textContent.trim()) &&
      !element.closest('label') &&
      !contains(field, element) &&
      !(isOwnBox && text.trim().endsWith(':')),
  );
  const isOfButton = (piece: Piece): boolean =>
    !chipOf(piece) &&
    (piece.element.closest(BUTTON) !== null ||
      (styleOf(piece.element).cursor !== styleOf(box).cursor && styleOf(piece.element).cursor === 'pointer'));
  const own = [
    isOwnBox ? pieces.filter((each) => !isOfButton(each)) : [],
    pieces.filter(({ element }) => isDrawnBefore(element, field)),
  ].find(areChips);
  return [...new Set(own?.flatMap((each) => chipOf(each) ?? []))];
}

/** An input with a border of its own has the chips that stand between it and its label. */
function comesAfterLabel(box: Element, field: Element): boolean {
  const [label] = isTag(field, 'input') ? (field.labels ?? []) : [];
  return label !== undefined && !contains(box, label) && isDrawnBefore(label, box);
}

/** An input's chips, and the box that has both. */
export const drawnChipsOf = perLook((field: Element): { box: Element; chips: Element[] } | undefined => {
  const hasOwnBox = standsOut(field);
  const box = ancestorsOf(field, hasOwnBox ? 2 : DEEPEST).find(
    (each) =>
      heightOf(rectOf(each)) <= TALLEST_BOX &&
      (hasOwnBox || paintsBox(each) || hasOutline(each)) &&
      each.textContent.trim() !== '',
  );
  const chips = box && (!hasOwnBox || comesAfterLabel(box, field)) ? chipsIn(box, field) : [];
  return box && chips.length > 0 ? { box, chips } : undefined;
});
