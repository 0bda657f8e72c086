import { asText, type Json } from '../../common/text/json.js';
import { selectorTarget } from '../../screen/locator.js';
import { pointAt } from '../screen/actions.js';
import { withSynonyms, type StepTopic } from '../step.js';
import { navigate } from './navigate.js';

export const webSteps: StepTopic = {
  title: 'Web',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I navigate to page {kraken-string}',
      about: 'Opens an address, or a path under the base URL. Fails if no server answers.',
      example: 'I navigate to page "/login"',
      run: (actor, address: Json) => navigate(actor, asText(address)),
    },
    ...withSynonyms(
      {
        pattern: 'I click view with selector {kraken-string}',
        about:
          'Clicks the first match of a CSS, XPath or WebdriverIO selector, once it is shown, enabled and not covered.',
        example: 'I click view with selector "#send"',
        run: (actor, selector: Json) => pointAt(actor, selectorTarget('driver', asText(selector))),
      },
      'I click first view with selector {kraken-string}',
    ),
  ],
};
