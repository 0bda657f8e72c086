// The users read their screens in rounds, and each gets all the readings. So all come to the same verdict.
import { setTimeout as delay } from 'node:timers/promises';
import { StepError } from '../../common/errors/step-errors.js';
import { messageOf } from '../../common/errors/thrown.js';
import { formatDuration, nameUsers } from '../../common/text/phrases.js';
import { isScreenChange, NotYet } from '../../screen/retry.js';
import type { Watch } from '../../screen/screen.js';
import type { Actor } from '../step.js';
import type { Seen } from './difference.js';

/** How long the readings must stay the same, so that a moment of agreement between two edits does not count. */
const SETTLING_TIME = 400;
const PAUSE = 50;
/** A page may draw the element anew between finding and reading it, and so often. */
const REREADING_TIME = 5000;

export const CHECKPOINT = 'the same content';

/** What is compared, and how. */
export interface Compared {
  name: string;
  /** Throws NotYet while there is nothing to read. */
  read: () => Promise<string>;
  /** False also if they are the same and show nothing. */
  agree: (texts: string[]) => boolean | Promise<boolean>;
  explain: (seen: Seen[], when: string | undefined) => Promise<string>;
}

/** What one user saw in one round. */
interface UserReading extends Seen {
  time: number;
  deadline: number;
  mustLast: number;
  /** Waiting longer would not help. */
  isFinal?: boolean;
}

async function readingOf(
  compared: Compared,
  deadline = Date.now() + REREADING_TIME,
): Promise<Partial<UserReading>> {
  try {
    return { text: await compared.read() };
  } catch (error) {
    if (isScreenChange(error) && Date.now() < deadline) return readingOf(compared, deadline);
    if (error instanceof NotYet) return { problem: error.asFailure().message };
    return isScreenChange(error)
      ? { problem: 'The screen kept changing.' }
      : { problem: messageOf(error), isFinal: true };
  }
}

export async function expectAgreement(actor: Actor, users: number[], compared: Compared): Promise<void> {
  if (users.length < 2)
    throw new StepError('This step needs at least two users with a screen, or it would check nothing.');
  if (!users.includes(actor.user))
    throw new StepError(`Only ${nameUsers(users)} can take this step, and this is user ${actor.user}.`);
  await actor.signals.checkpoint(CHECKPOINT, { users });
  let watch: Watch | undefined;
  try {
    await compareInRounds(actor, users, compared, (duration) => (watch ??= actor.screen.watch(duration)));
  } finally {
    await watch?.stop();
  }
}

/** `startWatch` has the screen note what happens between two rounds. */
async function compareInRounds(
  actor: Actor,
  users: number[],
  compared: Compared,
  startWatch: (duration: number) => void,
): Promise<void> {
  const { within, lasting } = actor.timing;
  const timeout = within ?? actor.settings.waitTimeout;
  const own = { deadline: Date.now() + timeout, mustLast: Math.max(lasting ?? 0, SETTLING_TIME) };
  let agreed: { text: string | undefined; since: number } | undefined;
  for (let changes = 0; ; await delay(PAUSE)) {
    actor.restartClock();
    const readings = await actor.exchange<UserReading>(users, {
      time: Date.now(),
      ...own,
      ...(await readingOf(compared)),
    });
    const latest = (key: 'time' | 'deadline' | 'mustLast'): number =>
      Math.max(...readings.map((each) => each[key]));
    const texts = readings.flatMap((each) => each.text ?? []);
    const [text] = texts;
    const isSame = texts.length === users.length && (await compared.agree(texts));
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
      throw new StepError(await compared.explain(readings, isLate ? waited : undefined));
    if (isLate && changes++ > 0)
      throw new StepError(
        `${compared.name} is the same for ${nameUsers(users)}, but keeps changing (${waited}).`,
      );
    if (isSame && lasting !== undefined) startWatch(timeout + lasting);
    agreed = isSame ? { text, since: latest('time') } : undefined;
  }
}
