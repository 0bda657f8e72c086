import { StepError } from '../common/errors/step-errors.js';
import { asText, type Json } from '../common/text/json.js';
import { quote } from '../common/text/phrases.js';
import { PAUSE_STEP } from '../protocol/live.js';
import { PLATFORMS } from '../protocol/plan.js';
import { matcherFor } from './matchers.js';
import type { StepTopic } from './step.js';

export const valueSteps: StepTopic = {
  title: 'Values and debugging',
  platforms: PLATFORMS,
  steps: [
    {
      pattern: 'I store {kraken-string} as {string}',
      about: 'Stores a value, which every user can then read as `"$$name"`.',
      example: 'I store "1234" as "pin"',
      keepsScreen: true,
      run: ({ values }, value: Json, name: string) => Promise.resolve(values.store(name, value)),
    },
    {
      pattern: 'I generate random {string} as {string}',
      about: 'Stores what a [generator](values.md#dictionaries-and-generators) gives.',
      example: 'I generate random "email" as "address"',
      keepsScreen: true,
      run: async ({ values }, generator: string, name: string) =>
        values.store(name, await values.generate(generator, undefined)),
    },
    {
      pattern: 'I generate random {string} {kraken-string} as {string}',
      about: 'Stores what a generator gives for this parameter.',
      example: 'I generate random "stringWithLength" "8" as "code"',
      keepsScreen: true,
      run: async ({ values }, generator: string, parameter: Json, name: string) =>
        values.store(name, await values.generate(generator, asText(parameter))),
    },
    {
      pattern: 'the value {kraken-string} should be {string}',
      about: 'Checks a value against a [matcher](web.md#matchers).',
      example: 'the value "$$pin" should be "r:^\\d{4}$"',
      keepsScreen: true,
      async run(actor, value: Json, matcher: string) {
        if (!(await matcherFor(actor, matcher))({ text: asText(value) }))
          throw new StepError(`The value is ${JSON.stringify(value)}, which is not ${quote(matcher)}.`);
      },
    },
    {
      pattern: 'I wait for "{float}" second(s)',
      about: 'Sleeps for a number of seconds that is given in quotes.',
      example: 'I wait for "2" seconds',
      run: (actor, seconds: number) => actor.sleep(seconds * 1000),
    },
    {
      pattern: PAUSE_STEP,
      about:
        'Stops all users, and opens the [prompt](live.md) until you press Enter. Without a terminal it goes on at once.',
      example: PAUSE_STEP,
      run: (actor) => actor.pause(),
    },
  ],
};
