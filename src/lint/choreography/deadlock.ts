import { nameUsers } from '../../text/phrases.js';
import type { Diagnosis } from './dead-ends.js';
import type { Blocking, Place } from './script.js';
import { awaited } from './wording.js';

/** A stuck move, and the move of a stuck user that would free it. */
export interface Link {
  move: Blocking;
  helper: Place;
}

const HELP = { wait: 'sends it', need: 'makes it', checkpoint: 'gets there' };

/** Where every stuck user waits for another, following the links must lead in a circle. */
export function cycleIn(links: ReadonlyMap<number, Link>): Link[] {
  const path = new Set<Link>();
  let [link] = links.values();
  for (; link && !path.has(link); link = links.get(link.helper.user)) path.add(link);
  const cycle = [...path].slice([...path].indexOf(link as Link));
  const first = Math.max(
    0,
    cycle.findIndex(({ move }) => move.does !== 'barrier'),
  );
  return [...cycle.slice(first), ...cycle.slice(0, first)];
}

export function deadlock(cycle: Link[]): Diagnosis {
  const users = cycle.map(({ move }) => move.user).sort((a, b) => a - b);
  const kinds = new Set(cycle.map(({ move }) => move.does));
  const lines = cycle.map(({ move, helper }) =>
    move.does === 'barrier'
      ? `  user ${move.user}: cannot go on until user ${helper.user} has ended its earlier scenarios`
      : `  user ${move.user}, line ${move.line}: waits for ${awaited(move)}; user ${helper.user} ${HELP[move.does]} at line ${helper.line}, after its own wait`,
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
