import { StepError } from '../common/errors/step-errors.js';
import { asText, type Json } from '../common/text/json.js';
import { quote } from '../common/text/phrases.js';
import { PLATFORMS } from '../protocol/plan.js';
import { captureIn, regularExpression } from './matchers.js';
import type { ChoreographyRole, StepWithRole } from './role.js';
import type { Actor, StepTopic } from './step.js';

/** A wait, and the same with a stated length. */
function waitSteps<Args extends unknown[]>(
  pattern: string,
  [about, example]: [string, string],
  role: ChoreographyRole,
  wait: (actor: Actor, timeout: number | undefined, ...args: Args) => Promise<unknown>,
): StepWithRole[] {
  return [
    {
      pattern,
      about,
      example,
      role,
      keepsScreen: true,
      run: (actor, ...args) => wait(actor, undefined, ...(args as unknown as Args)),
    },
    {
      pattern: `${pattern} for {float} second(s)`,
      about: `${about} Fails after this many seconds.`,
      example: `${example} for 30 seconds`,
      role: { ...role, args: [...role.args, 'seconds'] },
      keepsScreen: true,
      run: (actor, ...args) =>
        wait(actor, Number(args.at(-1)) * 1000, ...(args.slice(0, -1) as unknown as Args)),
    },
  ];
}

const steps: StepWithRole[] = [
  {
    pattern: 'I send a signal to user {int} containing {kraken-string}',
    about: "Puts a signal into that user's inbox, and goes on at once.",
    example: 'I send a signal to user 2 containing "ready"',
    role: { does: 'send', args: ['users', 'text'] },
    keepsScreen: true,
    run: ({ signals }, to: number, text: Json) => signals.send(to, asText(text)),
  },
  {
    pattern: 'I send a signal to all users containing {kraken-string}',
    about: 'Sends to every other user of the test.',
    example: 'I send a signal to all users containing "started"',
    role: { does: 'send', args: ['text'] },
    keepsScreen: true,
    run: ({ signals }, text: Json) => signals.send('all', asText(text)),
  },
  ...waitSteps(
    'I wait for a signal containing {kraken-string}',
    [
      'Waits for a signal with exactly this text, and uses up the oldest.',
      'I wait for a signal containing "ready"',
    ],
    { does: 'wait', args: ['text'] },
    ({ signals }, timeout, text: Json) => signals.wait(asText(text), { timeout }),
  ),
  ...waitSteps(
    'I wait for a signal from user {int} containing {kraken-string}',
    [
      'Waits for a signal with exactly this text from this user, and uses up the oldest.',
      'I wait for a signal from user 1 containing "ready"',
    ],
    { does: 'wait', args: ['users', 'text'] },
    ({ signals }, timeout, from: number, text: Json) => signals.wait(asText(text), { from, timeout }),
  ),
  ...waitSteps(
    'I wait for any signal',
    ['Waits for a signal with any text, and uses up the oldest.', 'I wait for any signal'],
    { does: 'wait', args: [] },
    ({ signals }, timeout) => signals.wait(undefined, { timeout }),
  ),
  ...waitSteps(
    'I wait for a signal matching {kraken-string} and store it as {string}',
    [
      'Waits for a signal that the regular expression matches, and stores its first group, or else the match.',
      'I wait for a signal matching "pin (.+)" and store it as "pin"',
    ],
    { does: 'wait', args: ['regexp', 'name'] },
    async ({ signals, values }, timeout, source: Json, name: string) => {
      const { text } = await signals.wait(regularExpression(asText(source)), { timeout });
      const captured = captureIn(text, asText(source));
      if (captured === undefined)
        throw new StepError(`The signal ${quote(text)} matched, but no group captured text.`);
      values.store(name, captured);
    },
  ),
  ...waitSteps(
    'I wait for all users at {kraken-string}',
    ['Waits until every user has reached the checkpoint of this name.', 'I wait for all users at "lobby"'],
    { does: 'checkpoint', args: ['text'] },
    ({ signals }, timeout, name: Json) => signals.checkpoint(asText(name), { timeout }),
  ),
  ...waitSteps(
    'I wait for user(s) {kraken-users} at {kraken-string}',
    [
      'Waits until these users have reached the checkpoint. Each of them takes this step.',
      'I wait for users 1, 2 and 4 at "call"',
    ],
    { does: 'checkpoint', args: ['users', 'text'] },
    ({ signals }, timeout, users: number[], name: Json) =>
      signals.checkpoint(asText(name), { users, timeout }),
  ),
  {
    pattern: 'I should not receive a signal containing {kraken-string} within {float} second(s)',
    about: 'Fails if a signal with exactly this text lies unread or arrives in that time.',
    example: 'I should not receive a signal containing "cancelled" within 2 seconds',
    role: { does: 'pause', args: ['text', 'seconds'] },
    run: ({ signals }, text: Json, seconds: number) =>
      signals.expectNone(asText(text), { timeout: seconds * 1000 }),
  },
  {
    pattern: 'I should not receive a signal matching {kraken-string} within {float} second(s)',
    about: 'Fails if a signal that the regular expression matches lies unread or arrives in that time.',
    example: 'I should not receive a signal matching "error|failed" within 2 seconds',
    role: { does: 'pause', args: ['regexp', 'seconds'] },
    run: ({ signals }, source: Json, seconds: number) =>
      signals.expectNone(regularExpression(asText(source)), { timeout: seconds * 1000 }),
  },
];

export const signalSteps: StepTopic = { title: 'Signals', platforms: PLATFORMS, steps };
