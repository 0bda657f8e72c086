import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { asText, type Json } from '../../common/text/json.js';
import { slide } from '../../screen/android/gestures.js';
import { lookupById } from '../../screen/android/lookups.js';
import { xpathText } from '../../screen/android/xpath.js';
import { selectorTarget, type Target } from '../../screen/locator.js';
import { pointAt, typeInto } from '../screen/actions.js';
import type { Actor, StepTopic } from '../step.js';

const byId = (id: Json): Target => selectorTarget('driver', lookupById(asText(id)), asText(id));
const byAttribute = (name: string, value: Json): Target =>
  selectorTarget('xpath', `//*[@${name}=${xpathText(value)}]`, asText(value));

async function saveSnapshot({ driver, settings }: Actor, file: Json): Promise<void> {
  const path = resolve(settings.root, asText(file));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, await driver.getPageSource());
}

export const mobileSteps: StepTopic = {
  title: 'Android: views',
  platforms: ['mobile'],
  steps: [
    {
      pattern: 'I tap {spot}',
      about: 'Taps the view with this text, description, hint or id, or at this XPath.',
      example: 'I tap "Send"',
      run: (actor, target: Target) => pointAt(actor, target),
    },
    {
      pattern: 'I long press {spot}',
      about: 'Holds the view for a second.',
      example: 'I long press "Hello"',
      run: (actor, target: Target) => pointAt(actor, target, 'long press'),
    },
    {
      pattern: 'I click view with ID {kraken-string}',
      about: 'Taps the first view with this resource id, with or without its package.',
      example: 'I click view with ID "send_button"',
      run: (actor, id: Json) => pointAt(actor, byId(id)),
    },
    {
      pattern: 'I click view with xpath {kraken-string}',
      about: 'Taps the first view that the XPath matches.',
      example: 'I click view with xpath "//android.widget.Button"',
      run: (actor, xpath: Json) => pointAt(actor, selectorTarget('driver', asText(xpath))),
    },
    {
      pattern: 'I click view with text {kraken-string}',
      about: 'Taps the view with this text, whatever its description or id.',
      example: 'I click view with text "Send"',
      run: (actor, text: Json) => pointAt(actor, byAttribute('text', text)),
    },
    {
      pattern: 'I click view with description {kraken-string}',
      about: 'Taps the view with this content description, whatever its text or id.',
      example: 'I click view with description "More options"',
      run: (actor, text: Json) => pointAt(actor, byAttribute('content-desc', text)),
    },
    {
      pattern: 'I enter text {kraken-string} into field with id {kraken-string}',
      about: 'Types into the view with this id.',
      example: 'I enter text "Ana" into field with id "name"',
      run: (actor, text: Json, id: Json) => typeInto(actor, byId(id), asText(text)),
    },
    {
      pattern: 'I go back',
      about: 'Presses the back key.',
      example: 'I go back',
      run: ({ screen }) => screen.pressKey('back'),
    },
    ...['up', 'down', 'left', 'right'].map((direction) => ({
      pattern: `I swipe ${direction}`,
      example: `I swipe ${direction}`,
      about: `Moves a finger ${direction} across the middle of the screen.`,
      run: ({ driver }: Actor) => slide(driver, 'swipe', direction),
    })),
    {
      pattern: 'I save device snapshot in file with path {kraken-string}',
      about: "Saves the current screen's XML.",
      example: 'I save device snapshot in file with path "screens/home.xml"',
      keepsScreen: true,
      run: saveSnapshot,
    },
  ],
};
