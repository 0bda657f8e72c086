import { asText, type Json } from '../../text/json.js';
import { quote } from '../../text/phrases.js';
import { oneLine } from '../matchers.js';
import { NotYet } from '../retry.js';
import type { Actor, StepTopic } from '../step.js';
import { resolvedPairs, type Rows } from '../tables.js';
import { expectField, setChecked, setField } from './fields.js';
import type { Query } from './find-in-page.js';
import { findSome, onlyOne, withMatches, withOne } from './find.js';

function fillIn(actor: Actor, name: Json, value: Json): Promise<void> {
  return withMatches(actor, { name, purpose: 'field' }, (matches) =>
    setField(actor, matches, asText(value), asText(name)),
  );
}

async function eachField(actor: Actor, form: Json, rows: Rows, act: typeof setField): Promise<void> {
  for (const [name, value] of await resolvedPairs(actor, rows)) {
    // A name that ends in "Uploaded" is the text in which the page shows a file's name.
    const purpose: Query['purpose'] = act === expectField && name.endsWith('Uploaded') ? 'any' : 'field';
    actor.restartClock();
    await withMatches(actor, { name: form }, async (forms) => {
      const within = actor.page?.elements.has(name) ? undefined : onlyOne(forms, form);
      await act(actor, await findSome(actor, { name, purpose, within }, true), value, name);
    });
  }
}

async function check(actor: Actor, name: Json, wanted: boolean): Promise<void> {
  await withOne(actor, name, (choice) => setChecked(actor, choice, wanted, asText(name)), 'field');
  await expectChecked(actor, name, wanted);
}

function expectChecked(actor: Actor, name: Json, wanted: boolean): Promise<void> {
  return withOne(
    actor,
    name,
    ({ kind, checked }) => {
      if (kind !== 'checkbox' && kind !== 'radio')
        throw new NotYet(`${quote(asText(name))} is not a checkbox or radio button`);
      if (checked !== wanted) throw new NotYet(`${quote(asText(name))} is ${checked ? '' : 'not '}checked`);
    },
    'field',
  );
}

export const formSteps: StepTopic = {
  title: 'Web: forms',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I fill in {kraken-string} with {kraken-string}',
      about: 'Replaces the value of a [field of any type](web.md#fields).',
      run: fillIn,
    },
    {
      pattern: 'I clear {kraken-string}',
      about: 'Empties a field.',
      run: (actor, name: Json) => fillIn(actor, name, ''),
    },
    {
      pattern: 'I select {kraken-string} from {kraken-string}',
      about: 'Chooses an option or radio button by its text or value.',
      run: (actor, value: Json, name: Json) => fillIn(actor, name, value),
    },
    {
      pattern: 'I check {kraken-string}',
      about: 'A checkbox, switch or radio button.',
      run: (actor, name: Json) => check(actor, name, true),
    },
    {
      pattern: 'I uncheck {kraken-string}',
      about: 'A checkbox or switch.',
      run: (actor, name: Json) => check(actor, name, false),
    },
    {
      pattern: 'I upload {kraken-string} to {kraken-string}',
      about: "Gives a file field a file from `data/` or the project's folder.",
      run: (actor, file: Json, name: Json) => fillIn(actor, name, file),
    },
    {
      pattern: 'I fill the {kraken-string} form with:',
      about: 'Takes a table of fields and values.',
      argument: 'table',
      run: (actor, form: Json, rows: Rows) => eachField(actor, form, rows, setField),
    },
    {
      pattern: 'the {kraken-string} form is filled with:',
      about: 'Checks such a table.',
      argument: 'table',
      run: (actor, form: Json, rows: Rows) => eachField(actor, form, rows, expectField),
    },
    {
      pattern: 'the {kraken-string} field is filled with {kraken-string}',
      about: 'Checks one field.',
      run: (actor, name: Json, value: Json) =>
        withMatches(actor, { name, purpose: 'field' }, (matches) =>
          expectField(actor, matches, asText(value), asText(name)),
        ),
    },
    {
      pattern: 'the {kraken-string} element is checked',
      about: 'Waits until it is.',
      run: (actor, name: Json) => expectChecked(actor, name, true),
    },
    {
      pattern: 'the {kraken-string} element is not checked',
      about: 'Waits until it is not.',
      run: (actor, name: Json) => expectChecked(actor, name, false),
    },
    {
      pattern: 'the error messages should be displayed:',
      about: 'Takes a table of elements and the text that each must show.',
      argument: 'table',
      async run(actor, rows: Rows) {
        for (const [name, message] of await resolvedPairs(actor, rows)) {
          await withOne(actor, name, ({ visible, text }) => {
            if (!visible || text !== oneLine(message))
              throw new NotYet(
                `${quote(name)} ${visible ? `shows ${quote(text)}` : 'is hidden'}, not ${quote(message)}`,
              );
          });
        }
      },
    },
  ],
};
