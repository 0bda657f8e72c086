// The recorder's part in the page. It runs in a world of its own, where the page's scripts cannot see it.
import type { ElementName, NamedScope } from '../../../outline.js';
import { lookAgain } from '../memo.js';
import { scopeOfFrame } from '../naming.js';
import { sendDeferred } from './actions.js';
import { recordChecks } from './checks.js';
import { endTyping, recordKeys } from './keys.js';
import { recordPointer } from './pointer.js';

export { stop } from './actions.js';
export { lastFile } from './pointer.js';

export function flush(): void {
  endTyping();
  sendDeferred();
}

/** Undefined for a frame of another document, and null if the name needs no scope. */
export function scopeFor(frame: Element, name: ElementName): NamedScope | null | undefined {
  lookAgain();
  return frame.ownerDocument === document ? (scopeOfFrame(frame, name) ?? null) : undefined;
}

recordPointer();
recordKeys();
recordChecks();
