import { resolve } from 'node:path';
import { runOn } from '../../devices/web/run-on.js';
import { focusForTyping } from './in-page.js';

export interface TypingOptions {
  translateToUnicode?: boolean;
}

/** Any value was accepted: lists were joined, objects became JSON, and a key's name meant that key. */
export async function keysOf(
  value: unknown,
  { translateToUnicode = true }: TypingOptions = {},
): Promise<string> {
  const named: Record<string, string> = (await import('@wdio/utils')).UNICODE_CHARACTERS;
  const text = (part: unknown): string => {
    if (typeof part === 'string')
      return (translateToUnicode && Object.hasOwn(named, part) && named[part]) || part;
    return part === undefined || part === null ? '' : JSON.stringify(part);
  };
  return [value].flat().map(text).join('');
}

/** Focuses the element if it can be focused, and types wherever the focus then is. Never refuses. */
export async function typeAsVersion7(
  element: WebdriverIO.Element,
  keys: string,
  clear: boolean,
): Promise<void> {
  const kind = await runOn(element, focusForTyping, clear);
  if (keys === '') return;
  if (kind === 'file') {
    await element.elementSendKeys(
      element.elementId,
      keys
        .split('\n')
        .map((path) => resolve(path))
        .join('\n'),
    );
  } else if (kind === 'field') {
    await element.elementSendKeys(element.elementId, keys);
  } else {
    const actions = Array.from(keys).flatMap((value) => [
      { type: 'keyDown', value },
      { type: 'keyUp', value },
    ]);
    await element.performActions([{ type: 'key', id: 'keyboard', actions }]);
  }
}
