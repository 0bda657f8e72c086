import { asText, type Json } from '../../common/text/json.js';
import { actOn } from '../../screen/act.js';
import type { Target } from '../../screen/locator.js';
import { retry } from '../../screen/retry.js';
import type { Gesture } from '../../screen/screen.js';
import { withSynonyms, type Actor, type StepTopic } from '../step.js';

export function pointAt({ screen }: Actor, target: Target, gesture: Gesture = 'click'): Promise<void> {
  return actOn(screen, target, 'point', (match) => screen.point(match, target, gesture));
}

/** Types after what is in the first match of a selector. */
export function typeInto({ screen }: Actor, target: Target, text: string): Promise<void> {
  return actOn(screen, target, 'field', (match) => screen.type(text, { match, target }));
}

async function enterText({ screen, driver, settings }: Actor, text: string): Promise<void> {
  // A named key, such as Escape, means something to the page itself, wherever the focus is.
  if (screen.noun === 'element' && Object.hasOwn((await import('@wdio/utils')).UNICODE_CHARACTERS, text))
    return driver.keys(text);
  await retry(settings.waitTimeout, () => screen.type(text));
}

export const actionSteps: StepTopic = {
  title: 'Screen: clicks and keys',
  platforms: ['web', 'mobile'],
  steps: [
    ...withSynonyms(
      {
        pattern: 'I click {spot}',
        about: 'Clicks or taps an element, once it is still, enabled and not covered.',
        example: 'I click "Send"',
        run: (actor, target: Target) => pointAt(actor, target),
      },
      'I click the {spot} element',
      'I press {spot}',
    ),
    {
      pattern: 'I click the {spot} element if it is visible',
      about: 'Looks once, and clicks the element only if it is shown.',
      example: 'I click the "Accept cookies" element if it is visible',
      async run(actor, target: Target) {
        const { matches } = await retry(actor.settings.waitTimeout, () =>
          actor.screen.find({ ...target, purpose: 'point' }),
        );
        if (matches.some(({ hidden, blocked }) => !hidden && !blocked)) await pointAt(actor, target);
      },
    },
    {
      pattern: 'I enter text {kraken-string}',
      about:
        'Types where the focus is. In a browser, a text that names a key, such as `Enter`, presses that key.',
      example: 'I enter text "Hello"',
      run: (actor, text: Json) => enterText(actor, asText(text)),
    },
    {
      pattern: 'I press the {kraken-string} key',
      about:
        'Presses a key, such as `enter` or `arrow down`, or a combination. A phone has home, back, tab, space, enter, backspace, menu, search and escape.',
      example: 'I press the "Control+a" key',
      run: ({ screen }, key: Json) => screen.pressKey(asText(key)),
    },
    ...withSynonyms(
      {
        pattern: 'I scroll to {element}',
        about:
          'Brings an element to the bottom of the view. A phone scrolls down, then up, until this text or view shows.',
        example: 'I scroll to "Older messages"',
        run: ({ screen }, target: Target) => screen.scrollTo(target),
      },
      'I scroll to the {element} element',
    ),
  ],
};
