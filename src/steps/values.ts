import { StepError } from '../common/errors/step-errors.js';
import { asText, type Json } from '../common/text/json.js';
import { quote } from '../common/text/phrases.js';
import { PLATFORMS } from '../protocol/plan.js';
import { matcherFor } from './matchers.js';
import type { StepTopic } from './step.js';

export const valueSteps: StepTopic = {
  title: 'Values and debugging',
  platforms: PLATFORMS,
  steps: [
    {
      pattern: 'I store {kraken-string} as {string}',
      about: 'Every user can then read it as `"$$name"`.',
      keepsScreen: true,
      run: ({ values }, value: Json, name: string) => Promise.resolve(values.store(name, value)),
    },
    {
      pattern: 'I generate random {string} as {string}',
      about: 'Stores what a [generator](values.md#dictionaries-and-generators) gives.',
      keepsScreen: true,
      run: async ({ values }, generator: string, name: string) =>
        values.store(name, await values.generate(generator, undefined)),
    },
    {
      pattern: 'I generate random {string} {kraken-string} as {string}',
      about: 'The same, with a parameter.',
      keepsScreen: true,
      run: async ({ values }, generator: string, parameter: Json, name: string) =>
        values.store(name, await values.generate(generator, asText(parameter))),
    },
    {
      pattern: 'the value {kraken-string} should be {string}',
      about: 'Checks a value against a matcher.',
      keepsScreen: true,
      async run(actor, value: Json, matcher: string) {
        if (!(await matcherFor(actor, matcher))({ text: asText(value) }))
          throw new StepError(`The value is ${JSON.stringify(value)}, which is not ${quote(matcher)}.`);
      },
    },
    {
      pattern: 'I wait for "{float}" second(s)',
      about: 'Sleeps.',
      run: (actor, seconds: number) => actor.sleep(seconds * 1000),
    },
    {
      pattern: 'I pause',
      about: 'Waits until you press Enter. Without a terminal it goes on at once. Other users do not pause.',
      run: (actor) => actor.pause(),
    },
  ],
};
