// Whether an option of a drawn list is chosen. Many libraries put aria-selected on the highlighted option too.
import { plainText } from '../../../common/text/normalize.js';
import type { Match } from '../../screen.js';
import { checkedStateOf, valuesOf } from './field-state.js';
import { labelTagsOf } from './labels.js';
import { styleOf } from './memo.js';
import { isChoice, kindOf, roleOf } from './roles.js';
import { isShown } from './shown.js';
import { shownTextOf } from './spellings.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, closest, focusedElement, isTag, subtreeOf } from './tree.js';
import { widgetOf } from './widgets.js';

export const isOption = (element: Element): boolean =>
  /^(option|treeitem|menuitem\w*)$/.test(roleOf(element) ?? '');

/** An option may be a transparent checkbox, which is drawn by its label. */
export const drawnOptionOf = (option: Element): Element =>
  (isTag(option, 'input') ? labelTagsOf(option)[0] : undefined) ?? option;

export const textOfOption = (option: Element): string => shownTextOf(drawnOptionOf(option));

/** The texts of a list box's options, which are all on view. */
export function listedBy(field: Element): string[] {
  const isNative = isTag(field, 'select') && (field.multiple || field.size > 1) && isShown(field);
  // WebKit gives an option no box of its own.
  const isListed = (option: Element): boolean =>
    [option, ...ancestorsOf(option, 1)].every((each) => styleOf(each).display !== 'none');
  if (isNative) return [...field.options].filter(isListed).map(({ label }) => label);
  return kindOf(field) === 'listbox' ? subtreeOf(field).filter(isOption).map(textOfOption) : [];
}

/** The options that Ant Design, Naive UI, View UI and Gitea show have no role. */
export const MARKED_WITHOUT_ROLE =
  '[class*=option-selected], [class*=option--selected], [class*=select-item-selected], .item.checked';

export const stateHolderOf = (option: Element): Element | undefined =>
  closest(option, (each) => each.matches('[aria-selected], [aria-checked]') || isOption(each));

/** The field has this as its value, or as one of its values. */
export function showsValue(field: Element, value: string): boolean {
  const parts = piecesOf(widgetOf(field))
    .filter(({ element }) => !closest(element, isOption))
    .map(({ text }) => text);
  return [
    ...(kindOf(field) === 'listbox' ? [] : parts),
    ...valuesOf(field).flatMap((text) => [text, ...text.split(', ')]),
  ]
    .map(plainText)
    .includes(value);
}

/** An item of a menu may leave its state to the one checkbox in it. */
function stateOfChoiceIn(item: Element): Match['checked'] {
  const [only, another] = subtreeOf(item).filter(isChoice);
  return only && !another ? checkedStateOf(only) : undefined;
}

function isMarked(option: Element): boolean {
  const holder = stateHolderOf(option);
  const state = holder && (checkedStateOf(holder) ?? stateOfChoiceIn(holder));
  return state !== undefined ? state === true : option.closest(MARKED_WITHOUT_ROLE) !== null;
}

/** A multiple choice may not say which option is highlighted. It can then be the only marked one. */
function mayBeHighlighted(field: Element, holder: Element): boolean {
  const [active] = [field, focusedElement()].flatMap(
    (each) => each?.getAttribute('aria-activedescendant') || [],
  );
  if (active) return active === holder.id;
  return holder.closest('[aria-multiselectable=true]')?.querySelectorAll('[aria-selected=true]').length === 1;
}

/** It is marked, may be highlighted, and the field does not bear the mark out. Typed text bears out nothing. */
export function hasDoubtfulMark(field: Element, option: Element): boolean {
  const holder = stateHolderOf(option);
  if (!holder?.matches('[aria-selected=true]:not([aria-checked])') || kindOf(field) === 'listbox')
    return false;
  const isBorneOut = (): boolean =>
    !(isTag(field, 'input') && field.value !== '') && showsValue(field, textOfOption(option));
  return mayBeHighlighted(field, holder) && !isBorneOut();
}

/** `trustsMarks` tells that this list's marks are known not to follow the highlight. */
export function isChosen(field: Element, option: Element, trustsMarks: boolean): boolean {
  if (!isMarked(option)) return false;
  // A select that the field keeps for its form knows better.
  const kept = [...(field.querySelector('select')?.options ?? [])].filter(
    ({ label }) => plainText(label) === textOfOption(option),
  );
  if (kept.length > 0 && !kept.some(({ selected }) => selected)) return false;
  return trustsMarks || !hasDoubtfulMark(field, option);
}
