import { cycleIn, deadlock, type Dependency } from './deadlock.js';
import type { Exploration } from './explore.js';
import { missedCheckpoint, missingSignal, missingValue, type Diagnosis } from './missing-counterparts.js';
import {
  fits,
  movesOf,
  reaches,
  storedNamesFor,
  type Blocking,
  type Counterpart,
  type Move,
  type Observation,
  type Script,
  type UserLine,
} from './script.js';
import type { Simulation } from './simulation.js';

/** Each costs a search through the whole test. */
const MOST_CAUSES = 20;

/** Names the causes of a stuck simulation. Users who are only held up by another's mistake are left out. */
export function diagnose(
  script: Script,
  { simulation, stuck: first, alwaysFails }: Exploration,
): Observation[] {
  const observations: Observation[] = [];
  for (let stuck = first; stuck.length > 0 && observations.length < MOST_CAUSES; stuck = simulation.run()) {
    let unblocked = stuck.filter(
      ({ does }) => simulation.metCustomStep && does !== 'barrier' && script.counterparts.has(does),
    );
    if (unblocked.length === 0) {
      const causes = causesOf(script, simulation, stuck, MOST_CAUSES - observations.length);
      for (const [move, diagnosis] of causes) {
        observations.push({
          ...diagnosis,
          certain: (alwaysFails && !simulation.metCustomStep) || hasTooFewSends(script, move),
        });
      }
      unblocked = [...causes.keys()];
    }
    for (const move of unblocked) simulation.unblock(move);
  }
  return observations;
}

function causesOf(
  script: Script,
  simulation: Simulation,
  stuck: Blocking[],
  most: number,
): Map<Blocking, Diagnosis> {
  const causes = new Map<Blocking, Diagnosis>();
  const dependencies = new Map<number, Dependency>();
  const everyone = [...simulation.users.keys()];
  const ahead = (
    users: number[],
    counterpart: Counterpart,
    helps: (move: Move) => boolean,
  ): UserLine | undefined => {
    for (const user of users) {
      const { moves, next } = simulation.simulated(user);
      const found = moves.find(
        (move, index) =>
          index > next && (move.does === 'custom' ? move.counterparts.includes(counterpart) : helps(move)),
      );
      if (found) return found;
    }
    return undefined;
  };

  for (const move of stuck) {
    if (causes.size === most) break;
    let unblocker: UserLine | undefined;
    if (move.does === 'wait') {
      unblocker = ahead(
        everyone,
        move.does,
        (each) => each.does === 'send' && reaches(each, move.user) && fits(move, each) !== 'no',
      );
      if (!unblocker) causes.set(move, missingSignal(script, move));
    } else if (move.does === 'need') {
      const names = storedNamesFor(move.name);
      unblocker = ahead(everyone, move.does, (each) => each.does === 'make' && names.includes(each.name));
      if (!unblocker) causes.set(move, missingValue(script, move));
    } else {
      const missing = simulation.peersAt(move).filter((id) => !simulation.hasCome(id, move));
      const unblockers = missing.map((id) =>
        move.does === 'barrier'
          ? { user: id, line: move.line }
          : ahead(
              [id],
              move.does,
              (each) => each.does === 'checkpoint' && simulation.checkpoints.answers(each, move),
            ),
      );
      const absent = missing.filter((_id, index) => !unblockers[index]);
      if (move.does === 'checkpoint' && absent.length > 0)
        causes.set(move, missedCheckpoint(script, simulation.checkpoints, move, absent));
      unblocker = unblockers[0];
    }
    if (unblocker) dependencies.set(move.user, { move, unblocker });
  }
  if (causes.size > 0) return causes;
  const cycle = cycleIn(dependencies);
  return causes.set((cycle[0] as Dependency).move, deadlock(cycle));
}

/** Counting alone shows that the wait fails, however many ways the test can go. */
function hasTooFewSends(script: Script, wait: Blocking): boolean {
  if (wait.does !== 'wait' || movesOf(script, 'custom').length > 0) return false;
  const isSame = (move: Move): boolean =>
    move === wait ||
    (move.does === 'wait' &&
      wait.text?.value !== undefined &&
      move.text?.value === wait.text.value &&
      move.from === wait.from &&
      !move.regexp === !wait.regexp);
  const sends = movesOf(script, 'send').filter(
    (send) => reaches(send, wait.user) && fits(wait, send) !== 'no',
  );
  return sends.length < (script.moves.get(wait.user) ?? []).filter(isSame).length;
}
