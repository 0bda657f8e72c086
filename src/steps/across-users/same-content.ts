// The users read their screens in rounds, and each gets all the readings. So all come to the same verdict.
import { setTimeout as delay } from 'node:timers/promises';
import { StepError } from '../../common/errors/step-errors.js';
import { messageOf } from '../../common/errors/thrown.js';
import { asText, type Json } from '../../common/text/json.js';
import { formatDuration, nameUsers } from '../../common/text/phrases.js';
import { findSome, onlyOne, usableOf } from '../../screen/act.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { isScreenChange, NotYet } from '../../screen/retry.js';
import type { StepWithRole } from '../role.js';
import { requireUncovered, subjectOf } from '../screen/expect.js';
import type { Actor, StepTopic } from '../step.js';
import { describeDifference } from './difference.js';

/** How long the texts must stay the same, so that a moment of agreement between two edits does not count. */
const SETTLING_TIME = 400;
const PAUSE = 50;
const CHECKPOINT = 'the same content';

/** What one user saw in one round. */
interface UserReading {
  time: number;
  deadline: number;
  mustLast: number;
  text?: string;
  /** Why there is no text. */
  problem?: string;
  /** Waiting longer would not help. */
  isFinal?: boolean;
}

async function read(
  actor: Actor,
  target: Target,
  ignored: string | undefined,
): Promise<Partial<UserReading>> {
  try {
    const query = { ...target, purpose: 'value', reads: true, explains: true } as const;
    const matches = await findSome(actor.screen, query);
    const [only] = matches;
    // An empty element has no size, and so is not shown.
    if (matches.length === 1 && !only.usable && subjectOf(only).element?.isReadable) return { text: '' };
    const match = onlyOne(
      actor.screen,
      target,
      await usableOf(actor.screen, target, matches, { mayBeBlocked: true }),
    );
    requireUncovered(target, match);
    return { text: await actor.screen.contentOf(match, ignored) };
  } catch (error) {
    if (error instanceof NotYet) return { problem: error.asFailure().message };
    return isScreenChange(error)
      ? { problem: 'The screen kept changing.' }
      : { problem: messageOf(error), isFinal: true };
  }
}

async function expectSame(actor: Actor, users: number[], target: Target, ignored?: string): Promise<void> {
  if (users.length < 2)
    throw new StepError('This step needs at least two users with a screen, or it would check nothing.');
  if (!users.includes(actor.user))
    throw new StepError(`Only ${nameUsers(users)} can take this step, and this is user ${actor.user}.`);
  await actor.signals.checkpoint(CHECKPOINT, { users });
  const { within, lasting } = actor.timing;
  const timeout = within ?? actor.settings.waitTimeout;
  const own = { deadline: Date.now() + timeout, mustLast: Math.max(lasting ?? 0, SETTLING_TIME) };
  let agreed: { text: string | undefined; since: number } | undefined;
  for (let changes = 0; ; await delay(PAUSE)) {
    actor.restartClock();
    const readings = await actor.exchange<UserReading>(users, {
      time: Date.now(),
      ...own,
      ...(await read(actor, target, ignored)),
    });
    const latest = (key: 'time' | 'deadline' | 'mustLast'): number =>
      Math.max(...readings.map((each) => each[key]));
    const text = readings[0]?.text;
    const isSame = !!text?.trim() && readings.every((each) => each.text === text);
    if (isSame && agreed && agreed.text === text) {
      if (Math.min(...readings.map(({ time }) => time)) - agreed.since >= latest('mustLast')) return;
      continue;
    }
    const waited = `waited ${formatDuration(timeout)}`;
    const isLate = latest('time') >= latest('deadline');
    // With `for`, a difference after they have agreed is a failure, as for any check.
    if (
      !isSame &&
      (isLate ||
        readings.some(({ isFinal }) => isFinal) ||
        (lasting !== undefined && (agreed || within === undefined)))
    )
      throw new StepError(
        await describeDifference(describeTarget(target), users, readings, isLate ? waited : undefined),
      );
    if (isLate && changes++ > 0)
      throw new StepError(
        `${describeTarget(target)} is the same for ${nameUsers(users)}, but keeps changing (${waited}).`,
      );
    agreed = isSame ? { text, since: latest('time') } : undefined;
  }
}

const sorted = (users: number[]): number[] => [...new Set(users)].sort((a, b) => a - b);

const steps: StepWithRole[] = [
  {
    pattern: 'all users should see the same {element}',
    about:
      "Waits until the element's text or value is the same for all users with a screen, is not empty, and stays so briefly. Each of them takes this step.",
    example: 'all users should see the same "#document"',
    isCheck: true,
    role: { does: 'checkpoint', args: [], name: CHECKPOINT, needsScreens: true },
    run: (actor, target: Target) => expectSame(actor, actor.usersWithScreens, target),
  },
  {
    pattern: 'all users should see the same {element} ignoring {kraken-string}',
    about:
      "Compares the element for all users, without the parts that a CSS selector matches, such as other people's caret labels.",
    example: 'all users should see the same "#document" ignoring ".caret"',
    isCheck: true,
    role: { does: 'checkpoint', args: [], name: CHECKPOINT, needsScreens: true },
    run: (actor, target: Target, ignored: Json) =>
      expectSame(actor, actor.usersWithScreens, target, asText(ignored)),
  },
  {
    pattern: 'users {kraken-users} should see the same {element}',
    about: 'Compares the element for these users, each of whom takes this step.',
    example: 'users 1, 3 should see the same "#document"',
    isCheck: true,
    role: { does: 'checkpoint', args: ['users'], name: CHECKPOINT },
    run: (actor, users: number[], target: Target) => expectSame(actor, sorted(users), target),
  },
  {
    pattern: 'users {kraken-users} should see the same {element} ignoring {kraken-string}',
    about: 'Compares the element for these users, without the parts that a CSS selector matches.',
    example: 'users 1, 3 should see the same "#document" ignoring ".caret"',
    isCheck: true,
    role: { does: 'checkpoint', args: ['users'], name: CHECKPOINT },
    run: (actor, users: number[], target: Target, ignored: Json) =>
      expectSame(actor, sorted(users), target, asText(ignored)),
  },
];

export const sameContentSteps: StepTopic = { title: 'Across users', platforms: ['web', 'mobile'], steps };
