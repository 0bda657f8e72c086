import { nameUsers } from '../../common/text/phrases.js';
import type { Diagnosis } from './missing-counterparts.js';
import type { Blocking, UserLine } from './script.js';
import { awaited } from './wording.js';

/** A stuck move, and the move of a stuck user that would free it. */
export interface Dependency {
  move: Blocking;
  unblocker: UserLine;
}

const HELP = { wait: 'sends it', need: 'makes it', checkpoint: 'gets there' };

/** If every stuck user waits for another, following the dependencies must lead in a circle. */
export function cycleIn(dependencies: ReadonlyMap<number, Dependency>): Dependency[] {
  const path = new Set<Dependency>();
  let [dependency] = dependencies.values();
  for (; dependency && !path.has(dependency); dependency = dependencies.get(dependency.unblocker.user))
    path.add(dependency);
  const cycle = [...path].slice([...path].indexOf(dependency as Dependency));
  const first = Math.max(
    0,
    cycle.findIndex(({ move }) => move.does !== 'barrier'),
  );
  return [...cycle.slice(first), ...cycle.slice(0, first)];
}

export function deadlock(cycle: Dependency[]): Diagnosis {
  const users = cycle.map(({ move }) => move.user).sort((a, b) => a - b);
  const kinds = new Set(cycle.map(({ move }) => move.does));
  const lines = cycle.map(({ move, unblocker }) =>
    move.does === 'barrier'
      ? `  user ${move.user}: cannot go on until user ${unblocker.user} has ended its earlier scenarios`
      : `  user ${move.user}, line ${move.line}: waits for ${awaited(move)}; user ${unblocker.user} ${HELP[move.does]} at line ${unblocker.line}, after its own wait`,
  );
  const headline = users.length === 1 ? 'is waiting for itself' : 'are waiting for each other';
  return {
    line: cycle[0]?.move.line ?? 1,
    rule: 'deadlock',
    message: [`${nameUsers(users)} ${headline}`, ...lines].join('\n'),
    fix: fixFor(kinds),
  };
}

function fixFor(kinds: Set<Blocking['does']>): string {
  if (kinds.has('barrier'))
    return 'All @before scenarios end before a main one starts, and all main ones before an @after one. Move the wait to a later scenario.';
  if (kinds.has('wait')) return 'Move one of the sends above its wait.';
  return kinds.has('need')
    ? 'Make the value before the wait.'
    : 'Put the checkpoints in the same order for all users.';
}
