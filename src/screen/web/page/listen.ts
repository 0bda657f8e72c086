import { lookAgain } from './memo.js';
import { runsCallbacks } from './time.js';

/** A guard whose step was cut short must not hold back later input for ever. */
const LONGEST_SILENCE = 10_000;

let stopCurrent: (() => void) | undefined;

export function stopListening(): void {
  stopCurrent?.();
}

/** Hears real input before the page's elements do. It replaces any earlier listener. */
export function listen(
  types: string[],
  onEvent: (event: Event, at: Element) => void,
  afterPage?: [string, () => void],
): boolean {
  stopListening();
  let lastHeard = performance.now();
  const listener = (event: Event): void => {
    if (performance.now() - lastHeard > LONGEST_SILENCE) return stopListening();
    if (!event.isTrusted) return;
    lastHeard = performance.now();
    lookAgain();
    onEvent(event, event.composedPath()[0] as Element);
  };
  for (const type of types) addEventListener(type, listener, { capture: true, passive: false });
  if (afterPage) addEventListener(...afterPage);
  stopCurrent = () => {
    for (const type of types) removeEventListener(type, listener, true);
    if (afterPage) removeEventListener(...afterPage);
  };
  return runsCallbacks();
}

export function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}
