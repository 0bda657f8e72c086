import { StepError } from '../../errors/step-errors.js';
import { asText, type Json } from '../../text/json.js';
import { listOf, quote } from '../../text/phrases.js';
import { captureIn, matcherFor } from '../matchers.js';
import { NotYet, retry } from '../retry.js';
import { withSynonyms, type Actor, type BuiltInStep, type StepTopic } from '../step.js';
import type { Snapshot } from './find-in-page.js';
import { findAll, withMatches, withOne } from './find.js';

type Expectation = (actor: Actor, name: Json) => Promise<void>;

const one =
  (holds: (match: Snapshot) => boolean, otherwise: string): Expectation =>
  (actor, name) =>
    withOne(actor, name, (match) => {
      if (!holds(match)) throw new NotYet(`${quote(asText(name))} is ${otherwise}`);
    });

const none =
  (matches: (match: Snapshot) => boolean, otherwise: string): Expectation =>
  (actor, name) =>
    retry(actor.settings.waitTimeout, async () => {
      if ((await findAll(actor, { name })).some(matches))
        throw new NotYet(`${quote(asText(name))} is still ${otherwise}`);
    });

export const visible = one((match) => match.visible, 'hidden');
const present: Expectation = (actor, name) => withMatches(actor, { name }, () => undefined);
const notVisible = none((match) => match.visible, 'visible');
const notPresent = none(() => true, 'there');

const CONDITIONS: Record<string, Expectation> = {
  visibilityOf: visible,
  invisibilityOf: notVisible,
  presenceOf: present,
  stalenessOf: notPresent,
  elementToBeClickable: one((match) => match.visible && match.enabled, 'hidden or disabled'),
  elementToBeSelected: one((match) => match.checked, 'not selected'),
};

function storeText(actor: Actor, name: Json, variable: string, pattern = '^[\\s\\S]+$'): Promise<void> {
  return withOne(actor, name, ({ text }) => {
    const captured = captureIn(text, pattern);
    if (captured === undefined)
      throw new NotYet(
        text === ''
          ? `${quote(asText(name))} has no text`
          : `${quote(asText(name))} shows ${quote(text)}, which /${pattern}/ does not match`,
      );
    actor.values.store(variable, captured);
  });
}

const state = (words: string, about: string, run: Expectation): BuiltInStep => ({
  pattern: `the {kraken-string} element is ${words}`,
  about,
  run,
});

export const stateSteps: StepTopic = {
  title: 'Web: elements',
  platforms: ['web'],
  steps: [
    state('visible', 'Waits until it is shown.', visible),
    ...withSynonyms(
      state('not visible', 'Waits until it is hidden or gone.', notVisible),
      'I wait for the {kraken-string} element to disappear',
    ),
    state('present', 'Waits until it is in the page, shown or not.', present),
    state('not present', 'Waits until it is gone.', notPresent),
    state(
      'enabled',
      'Waits until it is.',
      one((match) => match.enabled, 'disabled'),
    ),
    state(
      'disabled',
      'Waits until it is.',
      one((match) => !match.enabled, 'enabled'),
    ),
    {
      pattern: 'I wait for {kraken-string} of the {kraken-string} element',
      about: `One of ${listOf(
        Object.keys(CONDITIONS).map((name) => `\`${name}\``),
        'or',
      )}.`,
      run(actor, condition: Json, name: Json) {
        const expectation = Object.hasOwn(CONDITIONS, asText(condition))
          ? CONDITIONS[asText(condition)]
          : undefined;
        if (!expectation)
          throw new StepError(
            `There is no condition ${quote(asText(condition))}. Use ${listOf(Object.keys(CONDITIONS), 'or')}.`,
          );
        return expectation(actor, name);
      },
    },
    {
      pattern: 'there is element {kraken-string} with value {string}',
      about: 'Waits until a match of the name fits the matcher.',
      async run(actor, name: Json, matcher: string) {
        const test = await matcherFor(actor, matcher);
        await withMatches(actor, { name }, (matches) => {
          if (!matches.some(test))
            throw new NotYet(
              `${quote(asText(name))} is not ${quote(matcher)}`,
              `It shows ${listOf(matches.slice(0, 5).map(({ text }) => quote(text)))}.`,
            );
        });
      },
    },
    {
      pattern: 'there is no element {kraken-string} with value {string}',
      about: 'Waits until none does.',
      run: async (actor, name: Json, matcher: string) =>
        none(await matcherFor(actor, matcher), quote(matcher))(actor, name),
    },
    ...withSynonyms(
      {
        pattern: 'I store the {kraken-string} element text as {string} variable',
        about: 'Waits until it has a text, which is then `"$$name"`.',
        unseen: true,
        run: (actor, name: Json, variable: string) => storeText(actor, name, variable),
      },
      'I update the {kraken-string} element text as {string} variable',
    ),
    {
      pattern: 'I store the {kraken-string} element text matched by {kraken-string} as {string} variable',
      about: "Stores a regular expression's first group, or else its match.",
      unseen: true,
      run: (actor, name: Json, pattern: Json, variable: string) =>
        storeText(actor, name, variable, asText(pattern)),
    },
  ],
};
