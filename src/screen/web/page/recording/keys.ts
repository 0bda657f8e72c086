// Typing and keys. A field's whole value is filled in. In an editor, which may hold others' text, only what was typed is.
import type { ElementName } from '../../../outline.js';
import { widthOf } from '../../boxes.js';
import { valuesOf } from '../field-state.js';
import { rectOf } from '../memo.js';
import { nameOf } from '../naming.js';
import { isPassword, passwords } from '../passwords.js';
import { isChoice, kindOf, takesText } from '../roles.js';
import { isShown } from '../shown.js';
import { closest, isTag } from '../tree.js';
import { defer, on, send } from './actions.js';

/** In milliseconds. After this long without a key, what has been typed so far is sent. */
const IDLE = 700;
const BROWSERS_OWN = /^(F5|F11|F12|Alt\+(Arrow\w+|d)|(Control|Meta)\+(Shift\+)?([lrtwnij\d]|Tab|Page\w+))$/i;
const MODIFIERS = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|Dead|Process|Unidentified)$/;

interface Typing {
  field: Element;
  /** Absent in an editor. */
  target?: ElementName;
  text: string;
  since: number;
  isSent: boolean;
  replaces: string[];
}

let typing: Typing | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Code editors take keys through a text area that is not shown. */
function isPlainField(element: Element): boolean {
  if (isTag(element, 'input')) return takesText(element) || kindOf(element) === 'picker';
  return (
    isTag(element, 'textarea') &&
    !element.value.includes('\n') &&
    isShown(element) &&
    widthOf(rectOf(element)) > 20
  );
}

function sendTyping(): void {
  if (!typing || typing.isSent) return;
  const { field, target, text, since, replaces } = typing;
  typing.isSent = true;
  if (target)
    typing.replaces = [
      send({ kind: 'fill', target, text, since, replaces, isPassword: isPassword(field) }, field),
    ];
  else if (text !== '') typing.replaces = [send({ kind: 'type', text, since, replaces })];
}

export function endTyping(): void {
  clearTimeout(timer);
  sendTyping();
  typing = undefined;
}

function change(field: Element, isPlain: boolean, textOf: (before: string) => string): void {
  if (typing?.field !== field || (typing.target !== undefined) !== isPlain) endTyping();
  typing ??= {
    field,
    target: isPlain ? nameOf(field, 'field') : undefined,
    text: '',
    since: Date.now(),
    isSent: false,
    replaces: [],
  };
  Object.assign(typing, { text: textOf(typing.text), isSent: false });
  clearTimeout(timer);
  timer = setTimeout(sendTyping, IDLE);
}

/** A step holds no line break, so each is a press of Enter. */
function typeInEditor(element: Element, text: string): void {
  const editor = closest(element, takesText);
  if (!editor || isPlainField(editor)) return;
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (index > 0) press('Enter');
    change(editor, false, (before) => before + line);
  }
}

function press(key: string): void {
  endTyping();
  send({ kind: 'press', text: key });
}

function keyOf({ key, ctrlKey, altKey, metaKey, shiftKey }: KeyboardEvent): string {
  const held = [ctrlKey && 'Control', altKey && 'Alt', metaKey && 'Meta'].filter(Boolean);
  const isNamed = key.length > 1 || held.length > 0;
  return [...held, ...(shiftKey && isNamed ? ['Shift'] : []), key === ' ' ? 'Space' : key].join('+');
}

function onKey(event: KeyboardEvent, element: Element): void {
  // A browser that fills in a form sends events without a key.
  if (!event.key || event.isComposing || MODIFIERS.test(event.key) || event.getModifierState('AltGraph'))
    return;
  const key = keyOf(event);
  if (BROWSERS_OWN.test(key)) return;
  if (event.key === 'Tab') {
    endTyping();
    return defer({ kind: 'press', text: key });
  }
  if (isPlainField(element)) {
    const movesInList = /^Arrow(Up|Down)$/.test(key) && kindOf(element) !== 'picker';
    if (/^(Enter|Escape)$/.test(event.key) || movesInList) press(key);
  } else if (closest(element, takesText)) {
    if (key === 'Backspace' && typing?.text && !typing.isSent)
      change(typing.field, false, (before) => [...before].slice(0, -1).join(''));
    else if ([...key].length > 1 && !/^(Space|(Control|Meta)\+v)$/.test(key)) press(key);
  } else {
    // These keys work a native control, whose click or new value is recorded.
    const worksIt =
      (isTag(element, 'select') && key !== 'Escape') ||
      (isTag(element, 'input') && isChoice(element) && /^(Space|Arrow\w+)$/.test(key)) ||
      (element.matches(
        'button, summary, input[type=submit], input[type=button], input[type=reset], input[type=file]',
      ) &&
        /^(Enter|Space)$/.test(key)) ||
      (element.matches('a[href]') && key === 'Enter');
    if (!worksIt) press(key);
  }
}

export function recordKeys(): void {
  on('keydown', onKey);
  on(
    'beforeinput',
    ({ inputType, data }, element) => inputType === 'insertText' && typeInEditor(element, data ?? ''),
  );
  on('compositionend', ({ data }, element) => typeInEditor(element, data));
  on('paste', ({ clipboardData }, element) =>
    typeInEditor(element, clipboardData?.getData('text/plain') ?? ''),
  );
  on('input', (_event, element) => {
    if (isPlainField(element)) return change(element, true, () => (element as HTMLInputElement).value);
    if (!isTag(element, 'select')) return;
    endTyping();
    send(
      {
        kind: element.multiple ? 'fill' : 'select',
        target: nameOf(element, 'field'),
        text: valuesOf(element)[0],
      },
      element,
    );
  });
  on('focusout', endTyping);
  // The password fields are noted before a click can uncover them.
  on('pointerdown', passwords);
}
