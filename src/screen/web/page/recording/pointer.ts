// Clicks, drags and uploads. An element is named when it is pressed, before the page can change it.
import type { ElementName } from '../../../outline.js';
import type { Point } from '../../boxes.js';
import { checkedStateOf, controlOf } from '../field-state.js';
import { nameOf, readableNameOf } from '../naming.js';
import { isChoice, kindOf, takesText } from '../roles.js';
import { focusedElement, isTag } from '../tree.js';
import { defer, on, send } from './actions.js';
import { destinationOf, layoutAround, type Layout } from './drags.js';
import { endTyping } from './keys.js';
import { subjectAt } from './subject.js';

/** In pixels. A shorter move is a slip of the hand. */
const SHORTEST_DRAG = 8;

interface Press {
  /** What was pressed or, for a label, its field. */
  control: Element;
  name: ElementName;
  point: Point;
  layout: Layout;
  /** For a checkbox that the page draws itself. */
  choice?: { name: ElementName; isChecked: boolean };
}

let press: Press | undefined;
let lastPress: Press | undefined;
/** The last two, for a double click or an upload that stands for them. */
let clicks: { id: string; name: ElementName }[] = [];
let file: File | undefined;

export const lastFile = (): File | undefined => file;

const isNative = (element: Element): boolean =>
  isTag(element, 'select') ||
  (isTag(element, 'input') && kindOf(element) !== undefined && !takesText(element));

function click(name: ElementName): void {
  clicks = [...clicks.slice(-1), { id: send({ kind: 'click', target: name }), name }];
}

function onPress(event: PointerEvent, hit: Element): void {
  endTyping();
  press = undefined;
  const isOnScrollbar =
    hit.clientWidth > 0 && hit.scrollHeight > hit.clientHeight && event.offsetX > hit.clientWidth;
  if (event.altKey || isOnScrollbar || hit === document.documentElement) return;
  const point = { x: event.clientX, y: event.clientY };
  const { element, name } = subjectAt(hit, point, 'point');
  if (event.button === 2) send({ kind: 'right-click', target: name });
  if (event.button !== 0) return;
  const control = controlOf(element);
  const asField = isChoice(control) && !isNative(control) ? readableNameOf(control, 'field') : undefined;
  const choice = asField && {
    name: asField,
    isChecked: kindOf(control) === 'checkbox' && checkedStateOf(control) === true,
  };
  press = lastPress = { control, name, point, layout: layoutAround(element), choice };
}

function onRelease({ clientX: x, clientY: y, type }: MouseEvent): void {
  const ended = press;
  press = undefined;
  if (!ended || isNative(ended.control)) return;
  const { control, name, point, layout, choice } = ended;
  if (takesText(control)) return defer({ kind: 'click', target: name }, control);
  if (type === 'pointerup' && Math.hypot(x - point.x, y - point.y) < SHORTEST_DRAG)
    return choice
      ? void send({ kind: choice.isChecked ? 'uncheck' : 'check', target: choice.name })
      : click(name);
  const hasSelectedText =
    type === 'pointerup' &&
    getSelection()?.type === 'Range' &&
    getSelection()?.containsNode(layout.source, true);
  const destination = hasSelectedText ? undefined : destinationOf(layout, { x, y });
  if (destination) send({ kind: 'drag', target: name, destination });
}

/** A click that a label or a key has caused has no press of its own. */
function onClick({ detail, altKey }: MouseEvent, element: Element): void {
  if (altKey) return;
  if (isTag(element, 'input') && isChoice(element)) {
    endTyping();
    const target = readableNameOf(element, 'field');
    if (!target && lastPress?.control === element) return click(lastPress.name);
    send({ kind: element.checked ? 'check' : 'uncheck', target: target ?? nameOf(element, 'field') });
  } else if (detail === 0 && element === focusedElement() && !kindOf(element))
    click(nameOf(element, 'point'));
}

function onFile(_event: Event, element: Element): void {
  if (!isTag(element, 'input') || !element.files?.length) return;
  file = element.files[0];
  const opener = lastPress?.control === element || element === focusedElement() ? undefined : clicks.at(-1);
  send({
    kind: 'upload',
    target: opener?.name ?? nameOf(element, 'field'),
    text: file?.name,
    replaces: opener && [opener.id],
  });
}

export function recordPointer(): void {
  on('pointerdown', onPress);
  on('pointerup', onRelease);
  on('drop', onRelease);
  on('click', onClick);
  on('input', onFile);
  on('dblclick', ({ altKey }) => {
    const control = lastPress?.control;
    if (altKey || !control || kindOf(control) || clicks.length < 2) return;
    send({ kind: 'double-click', target: clicks[0]?.name, replaces: clicks.splice(0).map(({ id }) => id) });
  });
}
