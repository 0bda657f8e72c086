import { asText, type Json } from '../../text/json.js';
import { NotYet, retry } from '../retry.js';
import { expectNoText, expectText } from '../see-text.js';
import { withSynonyms, type Actor, type StepTopic } from '../step.js';
import { click } from './elements.js';
import { hasFocusedElement, visibleText } from './in-page.js';
import { navigate } from './navigate.js';

async function enterText({ driver, settings }: Actor, text: string): Promise<void> {
  const { UNICODE_CHARACTERS } = await import('@wdio/utils');
  // A named key, such as Escape, means something to the page itself. Text with nowhere to go is lost.
  if (!Object.hasOwn(UNICODE_CHARACTERS, text)) {
    await retry(settings.waitTimeout, async () => {
      if (await driver.execute(hasFocusedElement)) return;
      throw new NotYet('No element has the focus, so the text would go nowhere', 'Click the field first.');
    });
  }
  await driver.keys(text);
}

export const webSteps: StepTopic = {
  title: 'Web',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I navigate to page {kraken-string}',
      about: 'Opens an address, or a path under the base URL. Fails if no server answers.',
      run: (actor, address: Json) => navigate(actor, asText(address)),
    },
    {
      pattern: 'I click view with selector {kraken-string}',
      about:
        'Clicks the first match of a CSS, XPath or WebdriverIO selector, once it is shown, enabled and not covered.',
      run: (actor, selector: Json) => click(actor, asText(selector)),
    },
    {
      pattern: 'I click first view with selector {kraken-string}',
      about: 'The same.',
      run: (actor, selector: Json) => click(actor, asText(selector)),
    },
    {
      pattern: 'I enter text {kraken-string}',
      about:
        'Types into the element that has the focus. A text that names a key, such as `Enter`, presses that key.',
      run: (actor, text: Json) => enterText(actor, asText(text)),
    },
    ...withSynonyms(
      {
        pattern: 'I should see {kraken-string}',
        about: 'Waits until the page shows this text.',
        run: ({ driver, settings }, text: Json) =>
          expectText(() => driver.execute(visibleText), asText(text), settings.waitTimeout),
      },
      'I should see text {kraken-string}',
      'I see the text {kraken-string}',
    ),
    {
      pattern: 'I should not see {kraken-string}',
      about: 'Waits until the page does not show this text.',
      run: ({ driver, settings }, text: Json) =>
        expectNoText(() => driver.execute(visibleText), asText(text), settings.waitTimeout),
    },
  ],
};
