import { asText, type Json } from '../../common/text/json.js';
import { selectorTarget, type Target } from '../../screen/locator.js';
import { selectByValue } from '../../screen/web/fields.js';
import { pointAt, typeInto } from '../screen/actions.js';
import type { Actor, StepTopic } from '../step.js';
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
    {
      pattern: 'I enter text {kraken-string} into field with id {kraken-string}',
      about: 'Types after what is in the field.',
      run: typeById,
    },
    {
      pattern: 'I enter {kraken-string} into input field having id {kraken-string}',
      about: 'The same.',
      run: typeById,
    },
    {
      pattern: 'I enter {kraken-string} into input field having css selector {kraken-string}',
      about: 'The same, for the first match.',
      run: (actor, text: Json, selector: Json) => typeInto(actor, bySelector(selector), asText(text)),
    },
    {
      pattern: 'I click on element having id {kraken-string}',
      about: 'Clicks it.',
      run: (actor, id: Json) => pointAt(actor, byId(id)),
    },
    {
      pattern: 'I click on element having css selector {kraken-string}',
      about: 'Clicks the first match.',
      run: (actor, selector: Json) => pointAt(actor, bySelector(selector)),
    },
    {
      pattern: 'I select option with value {kraken-string} for dropdown with id {kraken-string}',
      about: 'Chooses an option by its `value` attribute.',
      run: (actor, value: Json, id: Json) => selectByValue(webScreenOf(actor), byId(id), asText(value)),
    },
  ],
};
