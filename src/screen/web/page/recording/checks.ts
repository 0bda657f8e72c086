// Alt-click adds a check of what is under the pointer. It is the only input that the page does not get.
import { plainText } from '../../../../common/text/normalize.js';
import { checkedStateOf, controlOf, valuesOf } from '../field-state.js';
import { swallow } from '../listen.js';
import { nameOf } from '../naming.js';
import { isPassword } from '../passwords.js';
import { isChoice, isControl, kindOf } from '../roles.js';
import { shownTextOf } from '../spellings.js';
import { childrenOf, closest, isText } from '../tree.js';
import { on, send, type Action } from './actions.js';
import { subjectAt } from './subject.js';

const LONGEST_TEXT = 200;
const SHORTEST_TELLING_TEXT = 12;

/** Seeing a text somewhere proves little if it is short or stands elsewhere too. The element must then show exactly that. */
function checkOfText(element: Element, text: string): Action {
  const isOnlyHere = window === top && shownTextOf(document.body).split(text).length === 2;
  if (text.length > LONGEST_TEXT)
    return { kind: 'shows text', text: text.slice(0, LONGEST_TEXT).replace(/\s+\S*$/, '') };
  if (isOnlyHere && text.length >= SHORTEST_TELLING_TEXT) return { kind: 'shows text', text };
  const target = nameOf(element, 'see', true);
  return target.name.replace(/^[a-z]+=/, '') === text
    ? { kind: 'is visible', target }
    : { kind: 'has text', target, text };
}

function checkOf(hit: Element, { clientX: x, clientY: y }: MouseEvent): Action {
  const control = controlOf(closest(hit, isControl) ?? hit);
  if (isChoice(control))
    return {
      kind: checkedStateOf(control) ? 'is checked' : 'is not checked',
      target: nameOf(control, 'field'),
    };
  const value = kindOf(control) && kindOf(control) !== 'editable' ? valuesOf(control)[0] : undefined;
  if (value !== undefined && !value.includes('\n'))
    return {
      kind: 'has value',
      target: nameOf(control, 'field'),
      text: value,
      isPassword: isPassword(control),
    };
  const hasText = childrenOf(hit).some((node) => isText(node) && plainText(node.data) !== '');
  const text = hasText ? shownTextOf(hit) : '';
  if (text !== '') return checkOfText(hit, text);
  return { kind: 'is visible', target: { ...subjectAt(hit, { x, y }, 'see').name, position: undefined } };
}

export function recordChecks(): void {
  for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click', 'dblclick'] as const)
    on(
      type,
      (event, hit) => {
        if (!event.altKey) return;
        swallow(event);
        if (type === 'pointerdown') send(checkOf(hit, event));
      },
      true,
    );
}
