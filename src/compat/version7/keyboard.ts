// Keys as Puppeteer sent them for WebdriverIO 7.
import { resolve } from 'node:path';
import type { Browser } from 'webdriverio';
import { focusForTyping, insertText } from './in-page.js';
import { runOn } from './run-on.js';

/** The names that `keys` took for keys. It typed any other, such as "Return", as text. */
const KEY_NAME =
  /^(Cancel|Help|Backspace|Tab|Clear|Enter|Shift|Control|Alt|Pause|Escape|Space|Page(Up|Down)|End|Home|Arrow(Left|Up|Right|Down)|Insert|Delete|Semicolon|F([1-9]|1[0-2])|Meta)$/;
/** As DevTools counts them. */
const MODIFIERS: Record<string, number> = { Alt: 1, Control: 2, Meta: 4, Shift: 8 };
const ENTER = '\uE007';

const namedKeys = async (): Promise<Record<string, string>> =>
  (await import('@wdio/utils')).UNICODE_CHARACTERS;
const perform = (driver: Browser, actions: object[]): Promise<void> =>
  actions.length > 0 ? driver.performActions([{ type: 'key', id: 'keyboard', actions }]) : Promise.resolve();
const taps = (text: string): object[] =>
  Array.from(text.replace(/\r\n?|\n/g, ENTER)).flatMap((value) => [
    { type: 'keyDown', value },
    { type: 'keyUp', value },
  ]);

/** Any value was accepted: lists were joined, objects became JSON, and a key's name meant that key. */
export async function keysOf(value: unknown, translates = true): Promise<string> {
  const named = await namedKeys();
  const text = (part: unknown): string => {
    if (typeof part === 'string') return (translates && Object.hasOwn(named, part) && named[part]) || part;
    return part === undefined || part === null ? '' : JSON.stringify(part);
  };
  return [value].flat().map(text).join('');
}

/** What `asText` matches goes in as text, where a driver would take it for a key. */
async function type(driver: Browser, text: string, asText: RegExp): Promise<void> {
  for (const [index, part] of text.split(asText).entries())
    await (index % 2 === 1 ? driver.execute(insertText, part) : perform(driver, taps(part)));
}

/** Focuses the element if it can be focused, and types wherever the focus then is. It never refuses. */
export async function typeInto(
  driver: Browser,
  elementId: string,
  text: string,
  sendFiles: (paths: string) => Promise<unknown>,
): Promise<void> {
  const takesFiles = await runOn(driver, elementId, focusForTyping);
  if (!takesFiles) await type(driver, text, /(\t+)/);
  else if (text !== '')
    await sendFiles(
      text
        .split('\n')
        .map((path) => resolve(path))
        .join('\n'),
    );
}

/** Shift left a letter as it was, and under any other modifier a letter typed nothing. */
async function pressUnder(driver: Browser, modifiers: number, key: string): Promise<void> {
  const upper = key.toUpperCase();
  const code = /[A-Z]/.test(upper) ? `Key${upper}` : `Digit${key}`;
  const event = { key, code, modifiers, windowsVirtualKeyCode: upper.charCodeAt(0) };
  await driver.sendCommand(
    'Input.dispatchKeyEvent',
    modifiers === MODIFIERS.Shift
      ? { ...event, type: 'keyDown', text: key }
      : { ...event, type: 'rawKeyDown' },
  );
  await driver.sendCommand('Input.dispatchKeyEvent', { ...event, type: 'keyUp' });
}

/** Modifiers stay down until the end. */
export async function pressKeys(driver: Browser, value: unknown): Promise<void> {
  if (typeof value !== 'string' && !Array.isArray(value))
    throw new Error('keys() takes a text or a list of texts.');
  const named = await namedKeys();
  const held: string[] = [];
  try {
    for (const part of [value as unknown].flat().map(String)) {
      const modifiers = held.reduce((sum, name) => sum | (MODIFIERS[name] ?? 0), 0);
      if (Object.hasOwn(MODIFIERS, part)) {
        held.push(part);
        await perform(driver, [{ type: 'keyDown', value: named[part] }]);
      } else if (KEY_NAME.test(part)) await perform(driver, taps(named[part] ?? ''));
      else if (modifiers === 0 || !driver.isChromium || !/^[a-z\d]+$/i.test(part))
        await type(driver, part, /([\t\uE000-\uE05D]+)/);
      else for (const key of part) await pressUnder(driver, modifiers, key);
    }
  } finally {
    await perform(
      driver,
      held.map((name) => ({ type: 'keyUp', value: named[name] })),
    );
  }
}
