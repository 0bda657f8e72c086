import { asText, type Json } from '../../common/text/json.js';
import { selectorTarget, type Target } from '../../screen/locator.js';
import { selectByValue } from '../../screen/web/fields.js';
import { pointAt, typeInto } from '../screen/actions.js';
import { withSynonyms, type Actor, type StepTopic } from '../step.js';
import { webScreenOf } from './web-screen-of.js';

/** A CSS test for an attribute's exact value, whatever characters are in it. */
export function cssAttribute(name: string, value: Json): string {
  const escaped = asText(value).replace(
    /[^\w -]/gu,
    (character) => `\\${character.codePointAt(0)?.toString(16)} `,
  );
  return `[${name}="${escaped}"]`;
}

const bySelector = (selector: Json): Target => selectorTarget('driver', asText(selector));
const byId = (id: Json): Target => bySelector(cssAttribute('id', id));
const typeById = (actor: Actor, text: Json, id: Json): Promise<void> =>
  typeInto(actor, byId(id), asText(text));

export const idAndCssSteps: StepTopic = {
  title: 'Web, by id or CSS selector',
  platforms: ['web'],
  steps: [
    ...withSynonyms(
      {
        pattern: 'I enter text {kraken-string} into field with id {kraken-string}',
        about: 'Types after what is in the field with this id.',
        example: 'I enter text "Ana" into field with id "name"',
        run: typeById,
      },
      'I enter {kraken-string} into input field having id {kraken-string}',
    ),
    {
      pattern: 'I enter {kraken-string} into input field having css selector {kraken-string}',
      about: 'Types after what is in the first field that the selector matches.',
      example: 'I enter "Ana" into input field having css selector "form .name"',
      run: (actor, text: Json, selector: Json) => typeInto(actor, bySelector(selector), asText(text)),
    },
    {
      pattern: 'I click on element having id {kraken-string}',
      about: 'Clicks the element with this id.',
      example: 'I click on element having id "send"',
      run: (actor, id: Json) => pointAt(actor, byId(id)),
    },
    {
      pattern: 'I click on element having css selector {kraken-string}',
      about: 'Clicks the first element that the selector matches.',
      example: 'I click on element having css selector "form .send"',
      run: (actor, selector: Json) => pointAt(actor, bySelector(selector)),
    },
    {
      pattern: 'I select option with value {kraken-string} for dropdown with id {kraken-string}',
      about: 'Chooses an option by its `value` attribute.',
      example: 'I select option with value "weekly" for dropdown with id "digest"',
      run: (actor, value: Json, id: Json) => selectByValue(webScreenOf(actor), byId(id), asText(value)),
    },
  ],
};
