// A field for tags has no role. Its input stands in its box, after a chip with a button that takes it away.
import { hasArea, heightOf, widthOf } from '../boxes.js';
import { perLook, rectOf } from './memo.js';
import { floats, paintsBox, standsOut } from './paint.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, closest, contains, isTag, parentOf, subtreeOf } from './tree.js';

const DEEPEST = 5;
/** In pixels. */
const [TALLEST_CHIP, TALLEST_BOX] = [48, 400];

/** Such as "+2", for the choices that there is no room for. */
export const SUMMARY = /^\+ ?\d/;

/** A chip's box may be drawn by a pseudo-element. Its button's name then tells what it is. */
export const hasRemover = (element: Element): boolean =>
  element.querySelector(':scope > :is(button, [role=button])[aria-label^=remove i]') !== null;

/** It may be a bare icon, which only its class or its label explains. */
export const isRemovingIcon = (element: Element): boolean =>
  /\b(delete|remove|close)\b|dismiss/.test(element.getAttribute('class') ?? '') ||
  /^(delete|remove)\b/i.test(element.getAttribute('aria-label') ?? '');

/** A chip may keep a hidden input, for editing it or for the form. */
const FIELD = ':is(input, select, textarea):not([hidden], [type=hidden])';

function isChip(element: Element): boolean {
  if (element.querySelector(FIELD)) return false;
  // Selectize's choices have no button, and a single one has no box.
  if (element.matches('.item[data-value]')) return true;
  const button = [element.lastElementChild, element.firstElementChild].find(
    (each) => each && (each.matches('button, [role=button]') || isRemovingIcon(each)),
  );
  if (!button || element.textContent.trim() === button.textContent.trim()) return false;
  return (button === element.lastElementChild && paintsBox(element)) || hasRemover(element);
}

/** This sibling or the nearest before it that shows a choice. */
function lastWithText(start: Element | null | undefined): Element | undefined {
  for (let each = start; each; each = each.previousElementSibling) {
    const text = each.textContent.trim();
    if (each.matches(`${FIELD}, :has(${FIELD})`)) return undefined;
    if (text !== '' && !SUMMARY.test(text)) return each;
  }
  return undefined;
}

export const ABOUT_A_MESSAGE = /\b(message|comment|reply|chat|send|post)\b/i;
const FILE_OR_QUOTE = /^[^@]*\w\.\w{2,5}(?![\w.@])|^(repl(y|ying) to|editing|quot(e|ing))\b/i;

/** The files or the quote before a message are no part of its text. The people before a field "Send to" are. */
function isAttachment(chip: Element, field: Element, box: Element): boolean {
  if (!isTag(field, 'textarea') && !FILE_OR_QUOTE.test(chip.textContent.trim())) return false;
  const buttons = [...box.querySelectorAll('button, [role=button]')].filter(
    (each) => field.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  return [field, ...buttons].some((each) =>
    ABOUT_A_MESSAGE.test(
      `${each.ariaLabel} ${each.getAttribute('placeholder')} ${each === field ? '' : each.textContent}`,
    ),
  );
}

/** What comes before the input. It may lie in wrappers, with icons such as an arrow, or with its list. */
function elementBefore(field: Element): Element | null {
  const showsNoText = (each: Element): boolean => each.textContent.trim() === '' || floats(each);
  for (const part of [field, ...ancestorsOf(field, 2)]) {
    const before = part.previousElementSibling;
    // A label that floats is for screen readers, or is drawn elsewhere.
    if (before && !(isTag(before, 'label') && floats(before) && !before.previousElementSibling))
      return before;
    if (![...(parentOf(part)?.children ?? [])].every((each) => each === part || showsNoText(each))) break;
  }
  return null;
}

/** Primer has its chips after the input, and a style draws them before it. */
export function isDrawnBefore(chip: Element, field: Element): boolean {
  const [own, input] = [rectOf(chip), rectOf(field)];
  return (
    hasArea(own) && own.top < input.bottom && (own.right <= input.left + 1 || own.bottom <= input.top + 1)
  );
}

/** A small drawn box before the input, with a text and then an icon or a button. */
function looksLikeChip(element: Element, field: Element, box: Element): boolean {
  const [own, first] = [rectOf(element), piecesOf(element)[0]];
  const isRemover = (each: Element): boolean =>
    !!first &&
    each.matches('button, [role=button], svg') &&
    !contains(each, first.element) &&
    rectOf(each).left >= rectOf(first.element).left + 4;
  return (
    paintsBox(element) &&
    heightOf(own) <= TALLEST_CHIP &&
    widthOf(own) < 0.8 * widthOf(rectOf(box)) &&
    !closest(
      element,
      (each) => each !== box && contains(box, each) && each.matches('button, a, [aria-haspopup]'),
    ) &&
    isDrawnBefore(element, field) &&
    subtreeOf(element).slice(1).some(isRemover)
  );
}

/** However they are nested: the drawn box in which an input with no look of its own has nothing before it but chips. */
export const boxWithChipsOf = perLook((field: Element): Element | undefined => {
  const around = standsOut(field) ? [] : ancestorsOf(field, DEEPEST);
  const box = around.find(
    (each) => heightOf(rectOf(each)) <= TALLEST_BOX && paintsBox(each) && each.textContent.trim() !== '',
  );
  if (!box) return undefined;
  const isOtherField = (each: Element): boolean =>
    each !== field && each.matches(FIELD) && hasArea(rectOf(each));
  if (subtreeOf(box).some(isOtherField)) return undefined;
  const chips = piecesOf(box)
    .filter(
      ({ element, text }) =>
        text.trim() !== '' &&
        !SUMMARY.test(element.textContent.trim()) &&
        isDrawnBefore(element, field) &&
        !element.closest('label'),
    )
    .map(({ element }) => closest(element, (each) => each === box || looksLikeChip(each, field, box)) ?? box);
  const areAllChips =
    chips.length > 0 && chips.every((chip) => chip !== box && !isAttachment(chip, field, box));
  return areAllChips ? box : undefined;
});

export function followsChip(field: Element): boolean {
  if (boxWithChipsOf(field)) return true;
  const before = lastWithText(elementBefore(field));
  const box = before && parentOf(before);
  if (!before || !box) return false;
  // The chips may have a row of their own.
  const chip = [before, lastWithText(before.lastElementChild)].find((each) => each && isChip(each));
  return (
    chip !== undefined &&
    !standsOut(field) &&
    !isAttachment(chip, field, box) &&
    [box, ...ancestorsOf(box, 1)].some(paintsBox)
  );
}
