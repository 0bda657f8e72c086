// Sees where keys go. Those that would go anywhere but into the field are kept from the page.
import { codeEditorOf, codeOf, selectByShortcut } from './code-editors.js';
import { nameElement } from './describe.js';
import { isReadOnly } from './field-state.js';
import { elementOf, handleOf } from './handles.js';
import { listen, stopListening, swallow } from './listen.js';
import { rectOf } from './memo.js';
import type { Receipt } from './pointer-guard.js';
import { isLockedEditor, kindOf, roleOf, takesText } from './roles.js';
import { isShown } from './shown.js';
import { nextFrame, nextTask, until } from './time.js';
import { contains, focusedElement, isElement, isFrame, isRoot, isTag } from './tree.js';
import { whyTextIsLost, type Typing } from './typed-text.js';

const PATIENCE = 700;
/** What an editor may leave out of a selection that the browser has made. */
const BLOCKS = 'table, img[src], hr, [contenteditable=false]';

interface Guard extends Omit<Typing, 'after'> {
  token: string;
  field: Element;
  /** Of a grid's cell, before the typing. */
  markup?: string;
  /** The tables and pictures that have to go with the old text. */
  blocks: Element[];
  keys: number;
  /** The typing went on in another field, as it should in a row of code boxes or after Tab. */
  hasMovedOn: boolean;
  /** Where a key would have gone. */
  stray?: string;
}

let guard: Guard | undefined;
/** By field: what was last typed in it, unless an option has been chosen since. */
export const typedTexts = new WeakMap<Element, string>();

const isNative = (element: Element): element is HTMLInputElement | HTMLTextAreaElement =>
  (isTag(element, 'input') || isTag(element, 'textarea')) && !codeEditorOf(element);
const isLockedRichText = (element: Element): boolean => isLockedEditor(element) && !codeEditorOf(element);
const valueOf = (element: Element): string =>
  isNative(element) ? element.value : (codeOf(element) ?? (element as Partial<HTMLElement>).innerText ?? '');

function selectAll(field: Element): void {
  if (isNative(field)) field.select();
  else if (!(field.querySelector(BLOCKS) && selectByShortcut(field, 'all')))
    getSelection()?.selectAllChildren(field);
}

function mayMoveOn({ field }: Guard, to: Element, lastKey: string): boolean {
  if (lastKey === 'Tab' || lastKey === 'Enter') return true;
  if (!takesText(to)) return false;
  if (!field.isConnected || !takesText(field)) return true;
  const { length } = valueOf(field);
  const isFull = isNative(field) && field.maxLength > 0 && length >= field.maxLength;
  const isCodeBox =
    length === 1 && rectOf(field).width < 100 && Math.abs(rectOf(field).width - rectOf(to).width) < 2;
  return lastKey !== '' && (isFull || isCodeBox);
}

function watchKeys(field: Element, text: string, replaces: boolean, token: string): void {
  typedTexts.set(field, text);
  const state: Guard = {
    token,
    field,
    text,
    replaces,
    before: valueOf(field),
    values: [],
    wasRewritten: false,
    isRichText: !isNative(field),
    markup: roleOf(field) === 'gridcell' ? field.innerHTML : undefined,
    blocks:
      replaces && !codeEditorOf(field) ? [...field.querySelectorAll('table, img[src]')].filter(isShown) : [],
    keys: 0,
    hasMovedOn: false,
  };
  let [lastKey, thisKey] = ['', ''];
  const note = (): void => void state.values.push(valueOf(state.field));
  const hears = listen(
    ['keydown', 'beforeinput', 'keyup'],
    (event, at) => {
      if (event.type === 'keydown') [lastKey, thisKey] = [thisKey, (event as KeyboardEvent).key];
      if (event.type !== 'keyup' && !state.stray && isElement(at) && !contains(state.field, at)) {
        if (!mayMoveOn(state, at, lastKey)) state.stray = isRoot(at) ? 'the page' : nameElement(at);
        else Object.assign(state, { field: at, hasMovedOn: state.hasMovedOn || state.field.isConnected });
      }
      if (state.stray) return swallow(event);
      if (event.type === 'keydown') state.keys++;
      if (event.type === 'keyup') return state.isRichText ? note() : undefined;
      // A page that rewrites the field on focus also drops the selection.
      if (state.values.length === 0)
        return replaces && state.keys <= 1 && isNative(state.field) ? selectAll(state.field) : undefined;
      if (valueOf(state.field) !== state.values[state.values.length - 1])
        state.wasRewritten = !state.isRichText;
    },
    ['input', note],
  );
  guard = hears ? state : undefined;
}

/** Puts the focus in the field and watches the keys. Gives the end of a sentence if it cannot. */
export async function focusAndGuard(
  handle: string,
  text: string,
  replaces: boolean,
  token: string,
): Promise<string | undefined> {
  stopListening();
  const named = elementOf(handle) as HTMLElement;
  if (isLockedRichText(named)) return 'is read-only';
  named.focus({ preventScroll: true });
  await nextTask();
  if (valueOf(named) !== '') await nextFrame().then(nextFrame);
  const field = focusedElement();
  const hasHandedOver = field !== null && takesText(field) && !(named.isConnected && isShown(named));
  if (!field || !(contains(named, field) || hasHandedOver))
    return field && !isRoot(field)
      ? `does not keep the focus, which goes to ${nameElement(field)}`
      : 'does not take the focus';
  // Some fields are read-only until they have the focus, to keep the browser from filling them.
  if (isReadOnly(field)) return 'is read-only';
  if (codeEditorOf(field)) selectByShortcut(field, replaces ? 'all' : 'end');
  else if (replaces) selectAll(field);
  else getSelection()?.modify('move', 'forward', 'documentboundary');
  // An editor learns of the selection from an event.
  if (!isNative(field)) await nextFrame().then(nextTask);
  watchKeys(field, text, replaces, token);
  return undefined;
}

/** Watches keys that go wherever the focus is. With the focus in a frame, gives that frame instead. */
export function guardFocused(
  text: string,
  token: string,
): { frame?: string; problem?: string; name?: string } {
  const field = focusedElement();
  if (field && isFrame(field)) return { frame: handleOf(field) };
  if (!field || (isRoot(field) && !takesText(field))) return { problem: 'No element has the focus' };
  const name = nameElement(field);
  const takesNone =
    /^(button|link|checkbox|radio|switch|(alert)?dialog|heading|main)$/.test(roleOf(field) ?? '') &&
    kindOf(field) !== 'combobox' &&
    text.trim() !== '';
  if (
    takesNone ||
    isLockedRichText(field) ||
    (takesText(field) && kindOf(field) !== 'combobox' && isReadOnly(field))
  )
    return { problem: `The focus is on ${name}, which takes no text` };
  watchKeys(field, text, false, token);
  return { name };
}

/** For characters that WebDriver would take for keys of its own. */
export function insertText(text: string): void {
  if (!guard?.stray && (!guard || contains(guard.field, focusedElement())))
    document.execCommand('insertText', false, text);
  else guard.stray ??= 'another element';
}

function problemOf(state: Guard, keysSent: number): string | undefined {
  const after = valueOf(state.field);
  if (state.keys < keysSent && !/[\t\n]/.test(state.text) && !after.includes(state.text))
    return 'did not get all the keys';
  if (state.blocks.some((block) => block.isConnected)) return 'kept a table or a picture of its old content';
  // A grid's cell hands the focus to an editor, or changes by itself.
  if (state.markup !== undefined && !takesText(state.field) && state.text.trim() !== '')
    return state.field.isConnected && state.field.innerHTML === state.markup
      ? 'did not take the text'
      : undefined;
  // A game, or a terminal's hidden field, takes keys without showing a value.
  const showsText =
    takesText(state.field) &&
    (state.replaces ||
      codeEditorOf(state.field) !== undefined ||
      (isShown(state.field) && !isReadOnly(state.field)));
  return showsText && !state.hasMovedOn ? whyTextIsLost({ ...state, after }) : undefined;
}

export async function keyReceipt(token: string, keysSent: number): Promise<Receipt> {
  const state = guard;
  if (state?.token !== token) return { outcome: 'arrived' };
  await nextTask();
  await until(() => state.stray ?? !problemOf(state, keysSent), PATIENCE);
  stopListening();
  if (state.stray) {
    const problem = `lost the focus, so the text would have gone to ${state.stray}`;
    return { outcome: state.keys === 0 && state.values.length === 0 ? 'held back' : 'lost', problem };
  }
  const problem = problemOf(state, keysSent);
  return problem ? { outcome: 'lost', problem } : { outcome: 'arrived' };
}
