import { formatDuration, nameUsers, quote } from '../../common/text/phrases.js';
import type { Exploration } from './explore.js';
import { missingValue } from './missing-counterparts.js';
import { movesOf, storedNamesFor, type Observation, type Script, type Send } from './script.js';
import type { LateArrival, Simulation } from './simulation.js';
import { awaited } from './wording.js';

export function unreadSignals(script: Script, simulation: Simulation): Observation[] {
  if (script.counterparts.has('send')) return [];
  const receivers = new Map<Send, number[]>();
  for (const { user, inbox } of simulation.users.values()) {
    for (const { send } of inbox.unread) if (!receivers.get(send)?.push(user)) receivers.set(send, [user]);
  }
  return Array.from(receivers, ([{ user, line, text }, users]) => ({
    line,
    rule: 'unread-signal',
    certain: false,
    message: `user ${user} sends ${quote(text.written)}, which ${nameUsers(users)} never ${users.length === 1 ? 'reads' : 'read'}`,
    fix: 'Add a wait for it, or remove the send.',
  }));
}

export function unmadeValues(script: Script): Observation[] {
  if (script.softNeeds.length === 0 || script.counterparts.has('need')) return [];
  const made = new Set(movesOf(script, 'make').map(({ name }) => name));
  return script.softNeeds
    .filter(({ name }) => !storedNamesFor(name).some((each) => made.has(each)))
    .map((need) => ({ ...missingValue(script, need), certain: false }));
}

export function shortTimeout({ move, cause, after, certain }: LateArrival): Observation {
  const source =
    move.does === 'checkpoint' ? 'the last of them' : `user ${cause.user} from reaching line ${cause.line}`;
  return {
    line: move.line,
    rule: 'short-timeout',
    certain,
    message:
      `user ${move.user} waits ${formatDuration(move.timeout)} for ${awaited(move)}, ` +
      `but sleeps keep ${source}${move.does === 'checkpoint' ? ' away' : ''} for ${formatDuration(after)}`,
    fix:
      move.does === 'need'
        ? 'Shorten the sleeps, or raise the signals.timeout setting.'
        : `Shorten the sleeps, or end the wait with: for ${Math.ceil(after / 1000) + 10} seconds`,
  };
}

export function signalRace({ taker, loser }: NonNullable<Exploration['race']>): Observation {
  return {
    line: taker.line,
    rule: 'signal-race',
    certain: false,
    message:
      `user ${taker.user} waits for ${awaited(taker)}, and signals from several users fit\n` +
      `  if the wrong one comes first, its wait for ${awaited(loser)} at line ${loser.line} fails`,
    fix: 'Name the sender, or wait for a text that only one user sends.',
  };
}
