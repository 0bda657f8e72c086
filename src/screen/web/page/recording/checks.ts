// Alt-click adds a check of what is under the pointer. It is the only input that the page does not get.
import { plainText } from '../../../../common/text/normalize.js';
import { checkedStateOf, controlOf, valuesOf } from '../field-state.js';
import { swallow } from '../listen.js';
import { nameOf } from '../naming.js';
import { isPassword } from '../outline.js';
import { isChoice, isControl, kindOf } from '../roles.js';
import { shownTextOf } from '../spellings.js';
import { childrenOf, closest, isText } from '../tree.js';
import { on, send, type Action } from './actions.js';
import { subjectAt } from './subject.js';

const LONGEST_TEXT = 200;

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
  if (text !== '')
    return {
      kind: 'shows text',
      text: text.length > LONGEST_TEXT ? text.slice(0, LONGEST_TEXT).replace(/\s+\S*$/, '') : text,
    };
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
