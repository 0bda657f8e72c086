import { asText, type Json } from '../../common/text/json.js';
import { plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { findOne } from '../../screen/act.js';
import { expectValueOf, findFields } from '../../screen/fill.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { NotYet } from '../../screen/retry.js';
import { select } from '../../screen/web/fields.js';
import { uploadTo } from '../../screen/web/uploads.js';
import { targetOf } from '../clauses.js';
import { expectThat, requireUncovered } from '../screen/expect.js';
import type { Actor, StepTopic } from '../step.js';
import { resolvedPairs, type Rows } from '../tables.js';
import { fillForm } from './fill-form.js';
import { webScreenOf } from './web-screen-of.js';

/** A name from the page object is not looked for in the form, since its selector may begin further out. */
async function fieldsOf(actor: Actor, form: Target, rows: Rows): Promise<[Target, string][]> {
  return (await resolvedPairs(actor, rows)).map(([name, value]) => [
    targetOf(
      actor,
      name,
      actor.page?.elements.has(name)
        ? form.scopes
        : [...form.scopes, { kind: 'element', locator: form.locator }],
    ),
    value,
  ]);
}

async function requireText(
  { screen }: Actor,
  target: Target,
  text: string,
  explains: boolean,
): Promise<void> {
  const match = await findOne(
    screen,
    { ...target, purpose: 'see', reads: true, explains },
    { mayBeBlocked: true },
  );
  requireUncovered(target, match);
  if (![match.text, ...match.spellings.filter(Boolean)].map(plainText).includes(plainText(text)))
    throw new NotYet(`${describeTarget(target)} shows ${quote(match.text)}, not ${quote(text)}`);
}

async function expectForm(actor: Actor, form: Target, rows: Rows): Promise<void> {
  const [{ screen }, fields] = [actor, await fieldsOf(actor, form, rows)];
  await expectThat(actor, async (explains) => {
    for (const [field, value] of fields) {
      // A name that ends in "Uploaded" is the text in which the page shows a file's name.
      if (field.locator.written.endsWith('Uploaded')) await requireText(actor, field, value, explains);
      else expectValueOf(screen, field, await findFields(screen, field, explains, false), value);
    }
  });
}

export const formSteps: StepTopic = {
  title: 'Web: forms',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I select {kraken-string} from {element}',
      about:
        'Picks an option that exists, by its text or value: in a select, combobox, listbox or radio group.',
      example: 'I select "Weekly" from "Digest"',
      run: (actor, value: Json, target: Target) => select(webScreenOf(actor), target, asText(value)),
    },
    {
      pattern: 'I upload {kraken-string} to {element}',
      about:
        "Gives a file from `data/` or the project's folder to a file field, or to a button that opens the file chooser.",
      example: 'I upload "photo.png" to "Avatar"',
      run: (actor, file: Json, target: Target) => uploadTo(webScreenOf(actor), target, asText(file)),
    },
    {
      pattern: 'I fill the {element} form with:',
      about:
        'Fills in a form from a table of fields and values. It fails if a later field undoes an earlier one.',
      example: 'I fill the "Sign up" form with:\n| Email | $email_1 |\n| Digest | Weekly |',
      argument: 'table',
      run: async (actor, form: Target, rows: Rows) => fillForm(actor, await fieldsOf(actor, form, rows)),
    },
    {
      pattern: 'the {element} form is filled with:',
      about: 'Waits until each field in the table has its value.',
      example: 'the "Sign up" form is filled with:\n| Digest | Weekly |',
      argument: 'table',
      isCheck: true,
      run: expectForm,
    },
    {
      pattern: 'the error messages should be displayed:',
      about: 'Waits until each element in the table shows its text.',
      example: 'the error messages should be displayed:\n| #email-error | Enter an address |',
      argument: 'table',
      isCheck: true,
      async run(actor, rows: Rows) {
        const messages = await resolvedPairs(actor, rows);
        await expectThat(actor, async (explains) => {
          for (const [name, message] of messages)
            await requireText(actor, targetOf(actor, name), message, explains);
        });
      },
    },
  ],
};
