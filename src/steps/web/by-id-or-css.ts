import { asText, type Json } from '../../text/json.js';
import { quote } from '../../text/phrases.js';
import { NotYet } from '../retry.js';
import type { Actor, StepTopic } from '../step.js';
import { click, withElement } from './elements.js';

/** A CSS test for an attribute's exact value, whatever characters are in it. */
export function cssAttribute(name: string, value: Json): string {
  const escaped = asText(value).replace(
    /[^\w -]/gu,
    (character) => `\\${character.codePointAt(0)?.toString(16)} `,
  );
  return `[${name}="${escaped}"]`;
}

export function typeInto(actor: Actor, selector: string, text: string): Promise<void> {
  return withElement(actor, selector, async (element) => {
    // A driver types into a read-only field without complaint, and nothing happens.
    if (await element.getElementProperty(element.elementId, 'readOnly'))
      throw new NotYet(`${quote(selector)} is read-only`);
    await element.elementSendKeys(element.elementId, text);
  });
}

const typeById = (actor: Actor, text: Json, id: Json): Promise<void> =>
  typeInto(actor, cssAttribute('id', id), asText(text));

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
      run: (actor, text: Json, selector: Json) => typeInto(actor, asText(selector), asText(text)),
    },
    {
      pattern: 'I click on element having id {kraken-string}',
      about: 'Clicks it.',
      run: (actor, id: Json) => click(actor, cssAttribute('id', id)),
    },
    {
      pattern: 'I click on element having css selector {kraken-string}',
      about: 'Clicks the first match.',
      run: (actor, selector: Json) => click(actor, asText(selector)),
    },
    {
      pattern: 'I select option with value {kraken-string} for dropdown with id {kraken-string}',
      about: 'Chooses an option by its `value` attribute.',
      run: (actor, value: Json, id: Json) =>
        click(actor, `${cssAttribute('id', id)} option${cssAttribute('value', value)}`),
    },
  ],
};
