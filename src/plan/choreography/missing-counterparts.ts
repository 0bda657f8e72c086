import { byLikeness, didYouMean, nearest } from '../../common/text/nearest.js';
import { count, listOf, nameUsers, quote } from '../../common/text/phrases.js';
import type { Checkpoints } from './checkpoints.js';
import {
  fits,
  movesOf,
  reaches,
  type Checkpoint,
  type Observation,
  type Script,
  type UserLine,
  type Wait,
} from './script.js';
import { awaited } from './wording.js';

export type Diagnosis = Omit<Observation, 'certain'>;

const LINES_SHOWN = 5;

function atLines(moves: UserLine[]): string {
  const lines = [...new Set(moves.map(({ line }) => line))];
  const shown = lines.length > LINES_SHOWN ? [...lines.slice(0, LINES_SHOWN), 'others'] : lines;
  return `at ${lines.length === 1 ? 'line' : 'lines'} ${listOf(shown)}`;
}

export function missingSignal(script: Script, wait: Wait): Diagnosis {
  const { user, line } = wait;
  const sends = movesOf(script, 'send');
  const fitting = sends.filter((send) => reaches(send, user) && fits(wait, send) !== 'no');
  if (fitting.length > 0) {
    return {
      line,
      rule: 'too-few-signals',
      message:
        `user ${user} waits for ${awaited(wait)} more often than it is sent\n` +
        `  it is sent ${count(fitting.length, 'time')}, ${atLines(fitting)}, and earlier waits use that up`,
      fix: 'Each wait uses up one signal. Send another, or remove a wait.',
    };
  }

  const anySender = { ...wait, from: undefined };
  const misaddressed = wait.text && sends.find((send) => fits(anySender, send) === 'yes');
  const mine = sends.filter((send) => reaches(send, user));
  const pool = mine.length > 0 ? mine : sends;
  const [closest] = byLikeness(
    wait.text?.written ?? '',
    pool.map(({ text }) => text.written),
  );
  const near = misaddressed ?? pool.find(({ text }) => text.written === closest?.text);
  const to = near?.to === undefined ? 'all others' : `user ${near.to}`;
  const hint =
    near &&
    `\n  the nearest is ${quote(near.text.written)}, which user ${near.user} sends to ${to} at line ${near.line}`;
  return {
    line,
    rule: 'unsent-signal',
    message: `user ${user} waits for ${awaited(wait)}, which nobody sends to it${hint ?? ''}`,
    fix: misaddressed
      ? 'Correct the user number.'
      : near
        ? 'Make the texts the same, or add a send.'
        : 'Add a send, or remove the wait.',
  };
}

export function missingValue(script: Script, { user, line, name }: UserLine & { name: string }): Diagnosis {
  const made = movesOf(script, 'make').map((make) => `$$${make.name}`);
  return {
    line,
    rule: 'unmade-value',
    message: `user ${user} reads the value ${quote(`$$${name}`)}, which nobody makes`,
    fix:
      didYouMean(`$$${name}`, made) ??
      `Make or store it in an earlier step, or write "\\$$${name}" for plain text.`,
  };
}

export function missedCheckpoint(
  script: Script,
  checkpoints: Checkpoints,
  checkpoint: Checkpoint,
  absent: number[],
): Diagnosis {
  const { user, line, text } = checkpoint;
  const theirs = movesOf(script, 'checkpoint').filter((each) => absent.includes(each.user));
  const name = nearest(
    text.written,
    theirs.map((each) => each.text.written),
  );
  const near = theirs.find((each) => each.text.written === name);
  const again = absent.every((id) => checkpoints.visits(checkpoint, id, user) > 0);
  const group = near?.users ? ` for ${nameUsers(near.users)}` : '';
  const hint =
    near && `\n  user ${near.user} waits${group} at ${quote(near.text.written)}, at line ${near.line}`;
  return {
    line,
    rule: 'missed-checkpoint',
    message: `${nameUsers(absent)} never ${absent.length === 1 ? 'reaches' : 'reach'} the checkpoint ${quote(text.written)}${again ? ' again' : ''}, where user ${user} waits${hint ?? ''}`,
    fix: 'Give the step to each user that it names, as often and with the same name.',
  };
}
