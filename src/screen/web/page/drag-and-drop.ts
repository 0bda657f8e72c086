// Firefox and WebKit begin an HTML drag under a driver's mouse, and never drop it. So from `dragstart` on, this turns the
// mouse's events into the drag's.
import { hitAt } from './covers.js';

const MOUSE_EVENTS = ['pointermove', 'mousemove', 'pointerup', 'mouseup', 'click'] as const;

interface Drag {
  source: EventTarget;
  dataTransfer: DataTransfer;
  over?: EventTarget;
  isAccepted?: boolean;
  isEnded?: boolean;
}

let listening: AbortController | undefined;
let drag: Drag | undefined;

/** False if the page has cancelled the event, which is how it accepts a drop. */
function fire(
  target: EventTarget,
  type: string,
  { clientX, clientY, screenX, screenY }: MouseEvent,
): boolean {
  const init = {
    bubbles: true,
    cancelable: true,
    composed: true,
    view: window,
    dataTransfer: drag?.dataTransfer,
  };
  return target.dispatchEvent(new DragEvent(type, { ...init, clientX, clientY, screenX, screenY }));
}

function begin(event: DragEvent): void {
  if (!event.isTrusted) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  drag = { source: event.composedPath()[0] ?? document, dataTransfer: new DataTransfer() };
  if (!fire(drag.source, 'dragstart', event)) drag = undefined;
}

function follow(event: MouseEvent): void {
  if (!drag) return;
  event.stopImmediatePropagation();
  if (event.type === 'click') event.preventDefault();
  if (drag.isEnded || !event.type.startsWith('mouse')) return;
  if (event.type === 'mouseup') {
    if (drag.over) fire(drag.over, drag.isAccepted ? 'drop' : 'dragleave', event);
    fire(drag.source, 'dragend', event);
    return void (drag.isEnded = true);
  }
  fire(drag.source, 'drag', event);
  const over = hitAt({ x: event.clientX, y: event.clientY }) ?? undefined;
  if (over && over !== drag.over) fire(over, 'dragenter', event);
  if (drag.over && over !== drag.over) fire(drag.over, 'dragleave', event);
  Object.assign(drag, { over, isAccepted: over && !fire(over, 'dragover', event) });
}

export function carryHtmlDrags(): void {
  stopCarryingHtmlDrags();
  const options = { capture: true, signal: (listening = new AbortController()).signal };
  addEventListener('dragstart', begin, options);
  for (const type of MOUSE_EVENTS) addEventListener(type, follow, options);
}

/** Tells whether there was one. */
export function stopCarryingHtmlDrags(): boolean {
  const hadDrag = drag !== undefined;
  listening?.abort();
  drag = undefined;
  return hadDrag;
}
