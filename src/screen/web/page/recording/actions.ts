// Sends actions to Node, and holds back those that may turn out to be only the way to another.
import { RECORDER_BINDING, type RecordedAction } from '../../../recorded-action.js';
import { DOCUMENT_ID } from '../handles.js';
import { lookAgain } from '../memo.js';

export type Action = Omit<RecordedAction, 'id'>;

const listening = new AbortController();
let lastId = 0;
/** A click into a field, which filling it makes needless, and presses of Tab, which naming an element does. */
let deferred: { action: Action; field?: Element }[] = [];

/** Hears a person's input before the page does. */
export function on<Type extends keyof WindowEventMap>(
  type: Type,
  hear: (event: WindowEventMap[Type], element: Element) => void,
  mayCancel = false,
): void {
  const listener = (event: WindowEventMap[Type]): void => {
    lookAgain();
    if (event.isTrusted) hear(event, event.composedPath()[0] as Element);
  };
  const add = (): void =>
    addEventListener(type, listener, { capture: true, passive: !mayCancel, signal: listening.signal });
  add();
  // Editors fill their frames through document.open(), which removes all listeners but leaves observers.
  new MutationObserver(add).observe(document, { childList: true });
}

export function stop(): void {
  listening.abort();
}

function post(action: Action): string {
  const id = `${DOCUMENT_ID}:${++lastId}`;
  (globalThis as unknown as Record<string, (json: string) => void>)[RECORDER_BINDING]?.(
    JSON.stringify({ id, ...action }),
  );
  return id;
}

export function defer(action: Action, field?: Element): void {
  if (field) deferred = deferred.filter((each) => each.field && each.field !== field);
  deferred.push({ action, field });
}

export function sendDeferred(): void {
  for (const { action, field } of deferred.splice(0)) if (field) post(action);
}

/** `filled` is the field that this action gives a value. Gives the action's id. */
export function send(action: Action, filled?: Element): string {
  for (const each of deferred.splice(0))
    if (each.field ? each.field !== filled : !action.target) post(each.action);
  return post(action);
}
