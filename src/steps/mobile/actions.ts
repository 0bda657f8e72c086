import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { StepError } from '../../errors/step-errors.js';
import { asText, type Json } from '../../text/json.js';
import { listOf, quote } from '../../text/phrases.js';
import { NotYet, retry } from '../retry.js';
import { expectNoText, expectText } from '../see-text.js';
import { withSynonyms, type Actor, type StepTopic } from '../step.js';
import { xpathText } from '../xpath.js';
import { screenText } from './screen.js';
import {
  byAttribute,
  byId,
  byName,
  byXPath,
  findViews,
  IS_FIELD,
  missing,
  withView,
  type ViewQuery,
} from './views.js';

const KEY_CODES: Record<string, number> = {
  home: 3,
  back: 4,
  tab: 61,
  space: 62,
  enter: 66,
  backspace: 67,
  menu: 82,
  search: 84,
  escape: 111,
};
const MOST_SCROLLS = 50;

const tap = (actor: Actor, query: ViewQuery): Promise<void> =>
  withView(actor, query, (id) => actor.driver.elementClick(id));
const type = (actor: Actor, query: ViewQuery, text: Json): Promise<void> =>
  withView(actor, query, (id) => actor.driver.elementSendKeys(id, asText(text)));

export function fillIn(actor: Actor, name: Json, text: Json): Promise<void> {
  return withView(actor, byName(actor, name, 'type'), async (id) => {
    await actor.driver.elementClear(id);
    if (text !== '') await actor.driver.elementSendKeys(id, asText(text));
  });
}

async function pressKey({ driver }: Actor, name: string): Promise<void> {
  const key = name.toLowerCase();
  if (!Object.hasOwn(KEY_CODES, key))
    throw new StepError(`A phone has no key ${quote(name)}. Use ${listOf(Object.keys(KEY_CODES), 'or')}.`);
  await driver.executeScript('mobile: pressKey', [{ keycode: KEY_CODES[key] }]);
}

/** In the middle of the screen, since a gesture from an edge belongs to the system. */
async function gesture({ driver }: Actor, kind: 'swipe' | 'scroll', direction: string): Promise<unknown> {
  const { width, height } = await driver.getWindowRect();
  const part = (size: number, share: number): number => Math.round(size * share);
  const area = {
    left: part(width, 0.1),
    top: part(height, 0.2),
    width: part(width, 0.8),
    height: part(height, 0.6),
  };
  return driver.executeScript(`mobile: ${kind}Gesture`, [{ ...area, direction, percent: 0.75 }]);
}

async function scrollTo(actor: Actor, name: Json): Promise<void> {
  const exact = byName(actor, name, 'see');
  const query = { ...exact, xpaths: [...exact.xpaths, `//*[contains(@text, ${xpathText(name)})]`] };
  const isThere = async (): Promise<boolean> => (await findViews(actor.driver, query)).length > 0;
  if (await isThere()) return;
  for (const direction of ['down', 'up']) {
    for (let scrolls = 0, canGoOn = true; canGoOn && scrolls < MOST_SCROLLS; scrolls++) {
      actor.restartClock();
      canGoOn = (await gesture(actor, 'scroll', direction)) === true;
      if (await isThere()) return;
    }
  }
  throw new StepError(`${quote(asText(name))} did not come into view, scrolling down or up.`);
}

export function expectView(actor: Actor, name: Json, wanted: boolean): Promise<void> {
  const { driver, settings } = actor;
  const query = byName(actor, name, 'see');
  return retry(settings.waitTimeout, async (isLast) => {
    if ((await findViews(driver, query)).length > 0 === wanted) return;
    if (!wanted) throw new NotYet(`${quote(query.written)} is still on the screen`);
    throw isLast ? await missing(driver, query) : new NotYet('');
  });
}

async function saveSnapshot({ driver, settings }: Actor, file: Json): Promise<void> {
  const path = resolve(settings.root, asText(file));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, await driver.getPageSource());
}

export const mobileSteps: StepTopic = {
  title: 'Android: views',
  platforms: ['mobile'],
  steps: [
    ...withSynonyms(
      {
        pattern: 'I click {kraken-string}',
        about: 'Taps the view with this text, description or id, or at this XPath.',
        run: (actor, name: Json) => tap(actor, byName(actor, name, 'tap')),
      },
      'I tap {kraken-string}',
      'I press {kraken-string}',
      'I click the {kraken-string} element',
    ),
    {
      pattern: 'I click view with ID {kraken-string}',
      about: 'Taps the first view with this resource id, with or without its package.',
      run: (actor, id: Json) => tap(actor, byId(id)),
    },
    {
      pattern: 'I click view with xpath {kraken-string}',
      about: 'Taps the first match.',
      run: (actor, xpath: Json) => tap(actor, byXPath(xpath)),
    },
    {
      pattern: 'I click view with text {kraken-string}',
      about: 'Taps by text alone.',
      run: (actor, text: Json) => tap(actor, byAttribute('text', text)),
    },
    {
      pattern: 'I click view with description {kraken-string}',
      about: 'Taps by content description alone.',
      run: (actor, text: Json) => tap(actor, byAttribute('content-desc', text)),
    },
    {
      pattern: 'I long press {kraken-string}',
      about: 'Holds the view for a second.',
      run: (actor, name: Json) =>
        withView(actor, byName(actor, name, 'tap'), (elementId) =>
          actor.driver.executeScript('mobile: longClickGesture', [{ elementId, duration: 1000 }]),
        ),
    },
    {
      pattern: 'I fill in {kraken-string} with {kraken-string}',
      about: "Replaces a field's text. The field is named by its hint, text, description or id.",
      run: fillIn,
    },
    {
      pattern: 'I clear {kraken-string}',
      about: 'Empties a field.',
      run: (actor, name: Json) => fillIn(actor, name, ''),
    },
    {
      pattern: 'I enter text {kraken-string}',
      about: 'Types into the field that has the focus.',
      run: (actor, text: Json) =>
        type(
          actor,
          { written: 'the focused field', xpaths: [`//*[@focused='true'][${IS_FIELD}]`], takesFirst: true },
          text,
        ),
    },
    {
      pattern: 'I enter text {kraken-string} into field with id {kraken-string}',
      about: 'Types into the view with this id.',
      run: (actor, text: Json, id: Json) => type(actor, byId(id), text),
    },
    {
      pattern: 'I press the {kraken-string} key',
      about: `One of ${listOf(Object.keys(KEY_CODES), 'or')}.`,
      run: (actor, name: Json) => pressKey(actor, asText(name)),
    },
    { pattern: 'I go back', about: 'Presses the back key.', run: (actor) => pressKey(actor, 'back') },
    ...['up', 'down', 'left', 'right'].map((direction) => ({
      pattern: `I swipe ${direction}`,
      about: `Moves a finger ${direction} across the middle of the screen.`,
      run: (actor: Actor) => gesture(actor, 'swipe', direction),
    })),
    ...withSynonyms(
      {
        pattern: 'I scroll to {kraken-string}',
        about: 'Scrolls down, then up, until this text or view shows.',
        run: scrollTo,
      },
      'I scroll to the {kraken-string} element',
    ),
    ...withSynonyms(
      {
        pattern: 'I should see {kraken-string}',
        about: "Waits until this is in a view's text or description.",
        run: ({ driver, settings }, text: Json) =>
          expectText(() => screenText(driver), asText(text), settings.waitTimeout),
      },
      'I should see text {kraken-string}',
      'I see the text {kraken-string}',
    ),
    {
      pattern: 'I should not see {kraken-string}',
      about: 'Waits until it is in none.',
      run: ({ driver, settings }, text: Json) =>
        expectNoText(() => screenText(driver), asText(text), settings.waitTimeout),
    },
    {
      pattern: 'the {kraken-string} element is visible',
      about: 'Waits until this view is on the screen.',
      run: (actor, name: Json) => expectView(actor, name, true),
    },
    ...withSynonyms(
      {
        pattern: 'the {kraken-string} element is not visible',
        about: 'Waits until it is not.',
        run: (actor, name: Json) => expectView(actor, name, false),
      },
      'I wait for the {kraken-string} element to disappear',
    ),
    {
      pattern: 'I save device snapshot in file with path {kraken-string}',
      about: "Saves the current screen's XML.",
      unseen: true,
      run: saveSnapshot,
    },
  ],
};
