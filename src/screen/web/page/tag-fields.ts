// A field for tags has no role. Its input stands in its box, after a chip with a button that takes it away.
import { floats, paintsBox, standsOut } from './paint.js';
import { ancestorsOf, isTag, parentOf } from './tree.js';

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
export const FIELD = ':is(input, select, textarea):not([hidden], [type=hidden])';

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

export function isForMessage(field: Element, box: Element): boolean {
  const buttons = [...box.querySelectorAll('button, [role=button]')].filter(
    (each) => field.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  return [field, ...buttons].some((each) =>
    ABOUT_A_MESSAGE.test(
      `${each.ariaLabel} ${each.getAttribute('placeholder')} ${each === field ? '' : each.textContent}`,
    ),
  );
}

/** The files or the quote before a message are no part of its text. The people before a field "Send to" are. */
export const isAttachment = (chip: Element, field: Element, box: Element): boolean =>
  (isTag(field, 'textarea') || FILE_OR_QUOTE.test(chip.textContent.trim())) && isForMessage(field, box);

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

export function followsChip(field: Element): boolean {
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
