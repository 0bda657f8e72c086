// The options of a combobox or listbox that a library draws.
import { plainText } from '../../../common/text/normalize.js';
import type { Match } from '../../screen.js';
import { candidatesFor } from './candidates.js';
import { listsBeside } from './field-popups.js';
import { elementOf, handleOf } from './handles.js';
import { withText } from './locate.js';
import { matchAt } from './look.js';
import { styleOf } from './memo.js';
import { isNamed } from './names.js';
import {
  drawnOptionOf,
  hasDoubtfulMark,
  isChosen,
  isOption,
  MARKED_WITHOUT_ROLE,
  textOfOption,
} from './option-marks.js';
import { floats, isRendered } from './paint.js';
import { noteChoices } from './placeholder-choices.js';
import { hasRole, kindOf, roleOf } from './roles.js';
import { isSelectBox } from './selects-without-role.js';
import { isShown } from './shown.js';
import { shownTextOf } from './spellings.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { ancestorsOf, closest, contains, focusedElement, hasClass, referencedBy, subtreeOf } from './tree.js';
import { holdsChips, widgetOf } from './widgets.js';

export interface OptionList {
  isOpen: boolean;
  /** The field says that it is open. */
  isExpanded: boolean;
  /** What holds the options, to scroll in. */
  popup?: string;
  takesSeveral: boolean;
  /** With its shown text. */
  option?: Match;
  /** The texts of those shown. */
  choices: string[];
  /** The texts of those shown that are marked as chosen. */
  chosen: string[];
  /** The text of the highlighted option, if it is marked and may not be chosen. */
  doubtful?: string;
}

/** What floated over the page before the field was opened, and so cannot be its list. */
let earlier = new WeakSet<Element>();

function isExpanded(field: Element): boolean {
  const around = ancestorsOf(field, 3).filter((each, depth) => depth < 2 || roleOf(each) === 'combobox');
  if ([field, ...around].some((each) => each.matches('[aria-expanded=true]'))) return true;
  const isCalledOpen = (each: Element): boolean => hasClass(each, /(^|-)(active|open|opened|visible)$/);
  return isSelectBox(field) && [field, ...ancestorsOf(field, 1)].some(isCalledOpen);
}

/** Lists and floating boxes that show some text. */
function shownLayers(field: Element): Element[] {
  return subtreeOf(document.documentElement).filter(
    (each) =>
      (roleOf(each) === 'listbox' || floats(each)) &&
      isShown(each) &&
      !contains(each, field) &&
      !(contains(widgetOf(field), each) && holdsChips(field, each)) &&
      shownTextOf(each) !== '',
  );
}

const holdsDialog = (layer: Element): boolean => subtreeOf(layer).some((each) => hasRole(each, 'dialog'));

export function noteClosedState(handle: string): void {
  const field = elementOf(handle);
  const isList = (layer: Element): boolean =>
    roleOf(layer) === 'listbox' ||
    (contains(field, layer) && subtreeOf(layer).some(isOption)) ||
    (isSelectBox(field) && layer.querySelector('[class*=option], [class*=select-item]') !== null) ||
    (field.matches('[aria-haspopup=dialog]') && holdsDialog(layer));
  // A field that never says whether it is open may be so for as long as it has the focus.
  const own = field === focusedElement() && !field.hasAttribute('aria-expanded') ? listsBeside(field) : [];
  const isOwn = (layer: Element): boolean =>
    (isExpanded(field) && isList(layer)) || own.some((list) => contains(layer, list));
  earlier = new WeakSet(shownLayers(field).filter((each) => !isOwn(each)));
}

export function popupsOf(field: Element): Element[] {
  if (kindOf(field) === 'listbox') return [field];
  const declared = [field, ...ancestorsOf(field, 2).filter((each) => roleOf(each) === 'combobox')].flatMap(
    (each) => [...referencedBy(each, 'aria-controls'), ...referencedBy(each, 'aria-owns')],
  );
  // A virtual list keeps a small listbox for screen readers, beside the options that people see.
  const shown = declared
    .filter(isRendered)
    .flatMap((list) =>
      isShown(list) && shownTextOf(list)
        ? list
        : (ancestorsOf(list).find((each) => floats(each) && isShown(each) && !contains(each, field)) ?? []),
    );
  if (declared.length > 0) return shown;
  return shownLayers(field).filter(
    (each) => !earlier.has(each) && !(contains(widgetOf(field), each) && !subtreeOf(each).some(isOption)),
  );
}

/** A dialog of choices has radio buttons or checkboxes in their place. */
function shownOptionsIn(popup: Element): Element[] {
  const options = subtreeOf(popup).filter(isOption);
  const isDrawnChoice = (each: Element): boolean => each.matches('[role=radio], [role=checkbox]');
  return (
    options.length === 0 && holdsDialog(popup) ? subtreeOf(popup).filter(isDrawnChoice) : options
  ).filter((each) => isShown(drawnOptionOf(each)));
}

export const shownOptionsOf = (field: Element): Element[] => popupsOf(field).flatMap(shownOptionsIn);

/** A list that is filtered marks the typed text in its options. "Java" is then an element in the option "JavaScript". */
function isPartOfLongerText(element: Element, value: string): boolean {
  const blockOf = (inner: Element): Element | undefined =>
    closest(inner, (each) => !/^(inline|contents)$/.test(styleOf(each).display));
  const block = blockOf(element);
  const pieces = block ? piecesOf(block).filter(({ text }) => text.trim() !== '') : [];
  const own = pieces.filter((piece) => contains(element, piece.element));
  const run = own.find(({ text }) => plainText(text) === value);
  const [first, last] = run ? [run, run] : [own[0], own.at(-1)];
  if (!first || !last) return false;
  const isInLine = (piece: Piece | undefined): piece is Piece =>
    piece !== undefined &&
    blockOf(piece.element) === block &&
    styleOf(piece.element).fontSize === styleOf(element).fontSize;
  const [before, after] = [pieces[pieces.indexOf(first) - 1], pieces[pieces.indexOf(last) + 1]];
  // A remark may be set off by punctuation, as in "Ada (admin)". That of "C++" is not one.
  return (
    (isInLine(before) && !/[^\p{L}\p{N}\s]\s+$/u.test(before.text)) ||
    (isInLine(after) && !/^(,|\s+[^\p{L}\p{N}\s])/u.test(after.text))
  );
}

function optionIn(popup: Element, value: string): Element | undefined {
  const options = shownOptionsIn(popup);
  const candidates = candidatesFor(popup, value, true);
  const isFiltered = Boolean((focusedElement() as Partial<HTMLInputElement> | null)?.value);
  const texts = withText(candidates, value)
    .filter(({ hidden, element }) => !hidden && !(isFiltered && isPartOfLongerText(element, value)))
    .map(({ element }) => element);
  if (options.length === 0) return texts[0];
  return (
    options.find((each) => candidates.includes(each) && isNamed(each, value)) ??
    options.find((each) => texts.some((text) => contains(drawnOptionOf(each), text))) ??
    options.find((each) => [each.getAttribute('data-value'), each.getAttribute('value')].includes(value))
  );
}

function choicesIn(popup: Element): string[] {
  const options = shownOptionsIn(popup);
  return options.length > 0 ? options.map(textOfOption) : piecesOf(popup).map(({ text }) => plainText(text));
}

/** A long list may be scrolled by a box around it. */
function scrollerOf(popup: Element, field: Element): Element {
  const scrolls = (each: Element): boolean =>
    each.scrollHeight > each.clientHeight + 1 && styleOf(each).overflowY !== 'visible';
  return ancestorsOf(popup, 2).find((each) => scrolls(each) && !contains(each, field)) ?? popup;
}

const CHECKBOX = 'input[type=checkbox], [role$=checkbox], [class*=checkbox]';
const hasCheckbox = (option: Element): boolean =>
  option.matches(CHECKBOX) || option.querySelector(CHECKBOX) !== null;

/** Some libraries tell only by a class, on the field's box or around its list. */
function isCalledMultiple(field: Element, popups: Element[]): boolean {
  const aroundList = popups
    .flatMap((popup) => ancestorsOf(popup, 3))
    .filter((each) => !contains(each, field));
  const box = isSelectBox(field) ? [field, ...ancestorsOf(field, 1)] : [];
  return [...box, ...aroundList].some((each) => hasClass(each, /-multiple$/));
}

export function findOption(handle: string, value: string, trustsMarks: boolean): OptionList {
  const field = elementOf(handle);
  const popups = popupsOf(field);
  const [option] = (value === '' ? [] : popups).flatMap((popup) => optionIn(popup, value) ?? []);
  const match = option && matchAt(option, { purpose: 'point' });
  const options = popups.flatMap(shownOptionsIn);
  const choices = [...new Set(popups.flatMap(choicesIn))].filter(Boolean);
  noteChoices(field, choices);
  const markedIn = (popup: Element): Element[] =>
    [...popup.querySelectorAll(MARKED_WITHOUT_ROLE)].filter(isShown);
  const chosen =
    options.length > 0
      ? options.filter((each) => isChosen(field, each, trustsMarks))
      : popups.flatMap(markedIn);
  return {
    isOpen: popups.length > 0 || isExpanded(field),
    isExpanded: isExpanded(field),
    popup: popups[0] && handleOf(scrollerOf(popups[0], field)),
    takesSeveral:
      [field, ...popups.flatMap(subtreeOf)].some((each) => each.matches('[aria-multiselectable=true]')) ||
      isCalledMultiple(field, popups) ||
      (options.length > 0 && options.every(hasCheckbox)),
    option: match && { ...match, text: textOfOption(option), checked: isChosen(field, option, trustsMarks) },
    choices,
    chosen: chosen.map(textOfOption),
    doubtful: options.filter((each) => hasDoubtfulMark(field, each)).map(textOfOption)[0],
  };
}
