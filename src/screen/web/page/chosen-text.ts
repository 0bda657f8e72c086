// The choices that a combobox shows, told apart from its label, its prompt and its open list.
import { plainText } from '../../../common/text/normalize.js';
import { heightOf } from '../boxes.js';
import { drawnChipsOf, isDrawnBefore } from './drawn-chips.js';
import { isPalerGrey } from './greys.js';
import { fieldsIn, labelsOf } from './labels.js';
import { rectOf } from './memo.js';
import { isLabelOf } from './names.js';
import { floats, paintsBox } from './paint.js';
import { isKnownChoice } from './placeholder-choices.js';
import { isPressable, isTextInput, roleOf, takesText, valueKindOf } from './roles.js';
import { shownTextOf, spell } from './spellings.js';
import { hasRemover } from './tag-fields.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { tickedOptionsOf } from './ticked-lists.js';
import { boxTitledBy } from './titled-menus.js';
import { ancestorsOf, closest, contains, hasClass, isTag, neighboursOf, subtreeOf } from './tree.js';
import { holdsChips, widgetOf } from './widgets.js';

/** In pixels, between a field and a row of chips that belongs to it. */
const WIDEST_GAP = 16;

/** Element Plus calls its chosen value a placeholder too, and the real one transparent. Semantic UI's is a default text. Material's icons are written as words. */
export const NO_VALUE = `legend, .default.text, [id$=placeholder], [data-placeholder=""], [data-placeholder-shown], [class*=material-icons], [class*=material-symbols],
  [class*=placeholder i]:not([class*="placeholder:"], [class*=selected]:not([class*=transparent]))`;

/** A disabled field's choice is pale too, and may be "Pick up". */
const PROMPT = /^(select|choose|pick|search)( (an?|your|one) .*|\b.*(\.\.\.|…))$|^(select|choose)$/i;

/** What stands for the chips that have no room. */
const MORE = /\+\s?\d|\d+ more\b/i;
const LONGEST_COUNT = 16;
const COUNT = /^[1-9]\d* (of \d+ )?(\w+ )?selected\b/i;
const SUMMARY =
  /\b[1-9]\d* (of \d+ )?(\w+ )?(selected|chosen)\b|\bselected:? \(?[1-9]|^all selected|^multiple( values| items)?$/i;
/** An app's own words for that, such as "4 cities". */
const COUNTED_THINGS = /^([2-9]|[1-9]\d+)( \p{L}+){1,2}$/u;

export const DRAWN_SIGN = /^[×✕✖▼▾↓⌄]$/;

/** What is a chip if it stands in a field's box. */
export const isChipBox = (element: Element): boolean =>
  paintsBox(element) ||
  hasRemover(element) ||
  (roleOf(element) === 'listitem' && subtreeOf(element).some(isPressable));

/** The keys that bring the focus to a search box. */
const isShortcut = ({ element, text }: Pick<Piece, 'element' | 'text'>): boolean =>
  element.closest('kbd') !== null ||
  /^([⌘⌃⌥⇧]|ctrl|cmd)[\s+]*\S?$|^\/$/i.test(text.trim()) ||
  /^[⌘⌃⌥⇧][\s+]*\S$/.test(element.textContent.trim());

/** What a combobox shows beside its input, without its label and its open list. */
function chosenPiecesOf(field: Element): Piece[] {
  const hangsBelow = (each: Element): boolean =>
    contains(widgetOf(field), each) &&
    each !== widgetOf(field) &&
    floats(each) &&
    rectOf(each).top >= rectOf(widgetOf(field)).bottom - 2;
  const isList = (each: Element): boolean =>
    each !== field &&
    /^(listbox|option)$/.test(roleOf(each) ?? '') &&
    !holdsChips(field, closest(each, (around) => roleOf(around) === 'listbox') ?? each);
  // A select that is a button may show its choice in an input, and a count as that one's placeholder.
  const fieldText = (each: Element): string => {
    if (!isTextInput(each) || each.type === 'password') return '';
    const count = each.value === '' && COUNT.test(each.placeholder) ? each.placeholder : '';
    return takesText(field) ? count : each.value || count;
  };
  // PrimeVue gives a select its own choice as an aria-label.
  const isName = ({ element, text }: Pick<Piece, 'element' | 'text'>): boolean =>
    plainText(text).replace(/[\s*]+$/, '') === field.getAttribute('aria-label') &&
    (element !== field || (isTag(field, 'button') && labelsOf(field).length === 0));
  const isPrompt = ({ element, text }: Pick<Piece, 'element' | 'text'>): boolean =>
    PROMPT.test(plainText(text)) && !isKnownChoice(field, text) && isPalerGrey(element, widgetOf(field));
  const chips = takesText(field) ? drawnChipsOf(field)?.chips : undefined;
  const isBesideChips = ({ element, text }: Pick<Piece, 'element' | 'text'>): boolean =>
    chips?.every((chip) => !contains(chip, element)) === true &&
    (text.trim().endsWith(':') ||
      (closest(element, isPressable) !== undefined && !MORE.test(element.textContent)));
  return piecesOf(widgetOf(field), {
    fieldText: (each) => (takesText(each) ? fieldText(each) : undefined),
  }).filter(
    ({ element, text }) =>
      (isTag(element, 'input') || !closest(element, takesText)) &&
      !(isLabelOf(field, element) && !contains(field, element)) &&
      !isName({ element, text }) &&
      !(takesText(field) && isShortcut({ element, text })) &&
      !isBesideChips({ element, text }) &&
      !isPrompt({ element, text }) &&
      !closest(
        element,
        (each) =>
          isList(each) || hangsBelow(each) || (contains(widgetOf(field), each) && each.matches(NO_VALUE)),
      ) &&
      !DRAWN_SIGN.test(text.trim()),
  );
}

/** The choices that stand beside the input, each in a drawn box. */
export function chipsOf(field: Element): string[] {
  const order = subtreeOf(widgetOf(field));
  const isChip = (element: Element): boolean => {
    if (drawnChipsOf(field)?.chips.some((chip) => contains(chip, element))) return true;
    const box = closest(element, isChipBox);
    return (
      box !== undefined &&
      !contains(box, field) &&
      (order.indexOf(box) < order.indexOf(field) || isDrawnBefore(box, field))
    );
  };
  return chosenPiecesOf(field).flatMap(({ element, text }) => (isChip(element) && plainText(text)) || []);
}

/** What stands right below or above a field's box, and has no field. */
export function rowsBesideField(field: Element): Element[] {
  const widget = widgetOf(field);
  const tallest = heightOf(rectOf(widget)) + 4;
  const outer = ancestorsOf(widget, 4).findLast((each) => heightOf(rectOf(each)) <= tallest) ?? widget;
  const gapTo = (row: Element): number =>
    Math.max(rectOf(row).top - rectOf(outer).bottom, rectOf(outer).top - rectOf(row).bottom);
  return neighboursOf(outer).filter(
    (row) => !floats(row) && fieldsIn(row).length === 0 && gapTo(row) <= WIDEST_GAP,
  );
}

/** A select that is only a button may go on showing its prompt, and keep its chips right below or above it. */
function piecesBeside(field: Element): Piece[] {
  const isInChip = ({ element }: Piece): boolean => {
    const box = closest(element, paintsBox);
    const buttons = box && !contains(box, field) ? subtreeOf(box).filter(isPressable) : [];
    const isIcon = (button: Element): boolean => !/[\p{L}\p{N}]/u.test(shownTextOf(button));
    return (
      buttons.length === 1 && buttons.every(isIcon) && !closest(element, (each) => roleOf(each) === 'alert')
    );
  };
  return rowsBesideField(field).flatMap((row) => {
    const pieces = piecesOf(row).filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
    return pieces[0] && isInChip(pieces[0])
      ? pieces.filter((each) => isInChip(each) || MORE.test(each.text))
      : [];
  });
}

/** It shows a count in place of some or all of its choices. */
function showsCount(field: Element): boolean {
  const pieces = shownPiecesOf(field).filter(({ text }) => plainText(text) !== '');
  const isBareCount = ({ element, text }: Piece): boolean => {
    const box = closest(element, isChipBox);
    return (
      /^\d{1,3}$/.test(text.trim()) &&
      !isKnownChoice(field, text) &&
      !!box &&
      !contains(box, field) &&
      !contains(box, widgetOf(field))
    );
  };
  const whole = plainText(pieces.map(({ text }) => text).join(' '));
  const takesSeveral = [field, ...ancestorsOf(field, 3)].some((each) => hasClass(each, /multi/i));
  const isOwnSummary = takesSeveral && COUNTED_THINGS.test(whole);
  if (pieces.filter(isBareCount).length === 1 || SUMMARY.test(whole) || isOwnSummary) return true;
  const last = pieces.at(-1);
  // A sign and its number may be two texts of one element.
  const before = pieces.findLast(({ element }) => element !== last?.element);
  const lastText = plainText(
    pieces
      .slice(before ? pieces.indexOf(before) + 1 : 0)
      .map(({ text }) => text)
      .join(''),
  );
  const chip = before && closest(before.element, isChipBox);
  if (!last || !chip || contains(chip, field) || contains(chip, last.element)) return false;
  return MORE.test(lastText) && lastText.length <= LONGEST_COUNT;
}

/** For a combobox, or a box with no other field. */
export function hasUnshownChoices(element: Element): boolean {
  const [field, another] = valueKindOf(element) ? [element] : fieldsIn(element);
  return field !== undefined && !another && valueKindOf(field) === 'combobox' && showsCount(field);
}

export function shownPiecesOf(field: Element): Piece[] {
  const under = boxTitledBy(field)?.lastElementChild;
  if (under) return piecesOf(under);
  const inside = chosenPiecesOf(field);
  const ticked = inside.every(({ text }) => !plainText(text) || COUNT.test(text))
    ? tickedOptionsOf(field)
    : [];
  // A list may show only the first few.
  if (ticked.length > 0 && inside.every(({ text }) => !(parseInt(text) > ticked.length)))
    return ticked.flatMap((option) => piecesOf(option));
  return takesText(field) || inside.some(({ text }) => plainText(text)) ? inside : piecesBeside(field);
}

export function chosenTextOf(field: Element): string[] {
  const pieces = shownPiecesOf(field);
  // Several choices stand side by side, each in a box of its own.
  return [
    ...spell(pieces),
    pieces
      .map(({ text }) => plainText(text))
      .filter(Boolean)
      .join(', '),
  ].map(plainText);
}
