import { asText, type Json } from '../../common/text/json.js';
import { onlyOne } from '../../screen/act.js';
import { expectValueOf, fillIn, findFields, setChecked } from '../../screen/fill.js';
import type { Target } from '../../screen/locator.js';
import { retry } from '../../screen/retry.js';
import type { Actor, StepTopic } from '../step.js';
import { expectOne, expectThat, requireUncovered } from './expect.js';

function check({ screen, settings }: Actor, target: Target, wanted: boolean): Promise<void> {
  return retry(settings.waitTimeout, async (isLast) =>
    setChecked(
      screen,
      target,
      onlyOne(screen, target, await findFields(screen, target, isLast, true)),
      wanted,
    ),
  );
}

function expectChecked(actor: Actor, target: Target, wanted: boolean): Promise<void> {
  const complaintOf = (checked: boolean | 'mixed'): string =>
    checked === 'mixed' ? 'is partly checked' : checked ? 'is checked' : 'is not checked';
  return expectOne(
    actor,
    target,
    ({ checked }) =>
      checked === undefined
        ? 'is not a checkbox or radio button'
        : checked !== wanted && complaintOf(checked),
    { purpose: 'field' },
  );
}

export const fieldSteps: StepTopic = {
  title: 'Screen: fields',
  platforms: ['web', 'mobile'],
  steps: [
    {
      pattern: 'I fill in {element} with {kraken-string}',
      about: 'Replaces the value of a [field of any type](web.md#fields).',
      example: 'I fill in "Email" with "$email_1"',
      run: ({ screen }, target: Target, value: Json) => fillIn(screen, target, asText(value)),
    },
    {
      pattern: 'I clear {element}',
      about: 'Empties a field.',
      example: 'I clear "Search"',
      run: ({ screen }, target: Target) => fillIn(screen, target, ''),
    },
    {
      pattern: 'I check {element}',
      about: 'Turns on a checkbox or switch, or chooses a radio button.',
      example: 'I check "Remember me"',
      run: (actor, target: Target) => check(actor, target, true),
    },
    {
      pattern: 'I uncheck {element}',
      about: 'Turns off a checkbox or switch.',
      example: 'I uncheck "Remember me"',
      run: (actor, target: Target) => check(actor, target, false),
    },
    {
      pattern: 'the {element} field is filled with {kraken-string}',
      about: 'Waits until the field has this value.',
      example: 'the "Email" field is filled with "$$email_1"',
      isCheck: true,
      run: (actor, target: Target, value: Json) =>
        expectThat(actor, async (explains) => {
          const fields = await findFields(actor.screen, target, explains, false);
          for (const field of fields) requireUncovered(target, field);
          expectValueOf(actor.screen, target, fields, asText(value));
        }),
    },
    {
      pattern: 'the {element} element is checked',
      about: 'Waits until the checkbox, switch or radio button is on.',
      example: 'the "Remember me" element is checked',
      isCheck: true,
      run: (actor, target: Target) => expectChecked(actor, target, true),
    },
    {
      pattern: 'the {element} element is not checked',
      about: 'Waits until the element is shown and not checked.',
      example: 'the "Remember me" element is not checked',
      isCheck: true,
      run: (actor, target: Target) => expectChecked(actor, target, false),
    },
  ],
};
