import type { Finding } from '../finding.js';

/** Messages show `written`, never `value`, which may hold a secret. */
export interface StepText {
  written: string;
  /** Absent when only the run can tell. */
  value?: string;
}

export interface UserLine {
  user: number;
  line: number;
}

export type Send = UserLine & { does: 'send'; to: number | undefined; text: StepText };
/** Without `text`, any signal fits. With `regexp`, `text` is its source. */
export type Wait = UserLine & {
  does: 'wait';
  from?: number;
  text?: StepText;
  regexp?: RegExp;
  timeout: number;
};
/** Without `users`, it is for all. */
export type Checkpoint = UserLine & { does: 'checkpoint'; users?: number[]; text: StepText; timeout: number };
export type Need = UserLine & { does: 'need'; name: string; timeout: number };
export type Make = UserLine & { does: 'make'; name: string };
/** The end of the user's `@before` scenarios, or of its main ones. */
export type Barrier = UserLine & { does: 'barrier' };
/** Time that passes, in milliseconds. */
export type Delay = UserLine & { does: 'delay'; least: number; most: number };
export type Custom = UserLine & { does: 'custom'; counterparts: Counterpart[] };

export type Blocking = Wait | Checkpoint | Need | Barrier;
export type Move = Blocking | Send | Make | Delay | Custom;

/** A kind of move that a project's step can answer. A step that sends is the counterpart of a `wait`. */
export type Counterpart = 'send' | 'wait' | 'checkpoint' | 'need';

export type Observation = Omit<Finding, 'file' | 'severity'> & { certain: boolean };

/** A test, cut down to what its users do to each other. */
export interface Script {
  moves: Map<number, Move[]>;
  usersWithScreens: number[];
  counterparts: Set<Counterpart>;
  /** Values that a step may read, or may take for plain text. */
  softNeeds: (UserLine & { name: string })[];
  /** Mistakes that show in one step alone. */
  observations: Observation[];
}

export function reaches({ user, to }: Send, receiver: number): boolean {
  return to === undefined ? user !== receiver : to === receiver;
}

export function fits(wait: Wait, { user, text }: Send): 'yes' | 'no' | 'maybe' {
  if (wait.from !== undefined && wait.from !== user) return 'no';
  if (!wait.text) return 'yes';
  if (wait.text.value === undefined || text.value === undefined) return 'maybe';
  return (wait.regexp ? wait.regexp.test(text.value) : wait.text.value === text.value) ? 'yes' : 'no';
}

/** The stored values that a name may read: `order.id` may be a path into `order`. */
export function storedNamesFor(name: string): string[] {
  return [name, ...Array.from(name.matchAll(/[.[]/g), ({ index }) => name.slice(0, index))];
}

export function movesOf<Does extends Move['does']>(script: Script, does: Does): (Move & { does: Does })[] {
  const found: Move[] = [];
  for (const moves of script.moves.values())
    for (const move of moves) if (move.does === does) found.push(move);
  return found as (Move & { does: Does })[];
}
