// Firefox and WebKit begin an HTML drag under a driver's mouse, and never drop it. So from `dragstart` on, this turns the
// mouse's events into the drag's.
import { hitAt } from './covers.js';

const MOUSE_EVENTS = ['pointermove', 'mousemove', 'pointerup', 'mouseup', 'click'] as const;

const EFFECTS = ['copy', 'move', 'link'] as const;

interface Drag {
  source: EventTarget;
  dataTransfer: DataTransfer;
  over?: Element;
  isAccepted?: boolean;
  isEnded?: boolean;
  /** Between its start and its drop, a page may see a drag's types but not its data. */
  isProtected?: boolean;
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

/** A DataTransfer that a script makes has no effects, and shows its data at all times. This one acts as a drag's. */
function copyOf(given: DataTransfer | null): DataTransfer {
  const copy = new DataTransfer();
  for (const type of given?.types ?? [])
    if (type.startsWith('text/')) copy.setData(type, given?.getData(type) ?? '');
  const read = copy.getData.bind(copy);
  return Object.defineProperties(copy, {
    effectAllowed: { value: 'uninitialized', writable: true },
    dropEffect: { value: 'none', writable: true },
    getData: { value: (type: string) => (drag?.isProtected ? '' : read(type)) },
  });
}

/** Sends `dragover`, and tells whether the page then takes a drop. A text field does so by itself. */
function isTakenBy(over: Element, { dataTransfer }: Drag, event: MouseEvent): boolean {
  const allowed = EFFECTS.filter(
    (effect) =>
      /^(all|uninitialized)$/.test(dataTransfer.effectAllowed) ||
      dataTransfer.effectAllowed.toLowerCase().includes(effect),
  );
  dataTransfer.dropEffect = allowed[0] ?? 'none';
  const isCancelled = !fire(over, 'dragover', event);
  return isCancelled
    ? allowed.some((effect) => effect === dataTransfer.dropEffect)
    : over.matches(':read-write') && dataTransfer.types.includes('text/plain');
}

function drop(finished: Drag, event: MouseEvent): void {
  const { over, isAccepted, dataTransfer, source } = finished;
  Object.assign(finished, { isProtected: !isAccepted, isEnded: true });
  if (!isAccepted) dataTransfer.dropEffect = 'none';
  if (
    over &&
    fire(over, isAccepted ? 'drop' : 'dragleave', event) &&
    isAccepted &&
    over.matches(':read-write')
  ) {
    (over as HTMLElement).focus();
    document.execCommand('insertText', false, dataTransfer.getData('text/plain'));
  }
  fire(source, 'dragend', event);
}

function begin(event: DragEvent): void {
  if (!event.isTrusted) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  drag = { source: event.composedPath()[0] ?? document, dataTransfer: copyOf(event.dataTransfer) };
  if (fire(drag.source, 'dragstart', event)) drag.isProtected = true;
  else drag = undefined;
}

function follow(event: MouseEvent): void {
  if (!drag) return;
  event.stopImmediatePropagation();
  if (event.type === 'click') event.preventDefault();
  if (drag.isEnded || !event.type.startsWith('mouse')) return;
  if (event.type === 'mouseup') return drop(drag, event);
  fire(drag.source, 'drag', event);
  const over = hitAt({ x: event.clientX, y: event.clientY }) ?? undefined;
  if (over && over !== drag.over) fire(over, 'dragenter', event);
  if (drag.over && over !== drag.over) fire(drag.over, 'dragleave', event);
  Object.assign(drag, { over, isAccepted: over && isTakenBy(over, drag, event) });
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
