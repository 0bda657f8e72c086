// The one path from a name to the thing that a step acts on or checks.
import { describeTarget, type Target } from './locator.js';
import { hiddenMatch, noMatch, requireScope, severalMatches } from './misses.js';
import { NotYet, retry } from './retry.js';
import type { Match, Purpose, Query, Screen } from './screen.js';

export type Matches = [Match, ...Match[]];

export interface Leniency {
  /** Accept an element behind a modal, if nothing else matches. */
  mayBeBlocked?: boolean;
  /** Try to make a hidden match show. */
  reveals?: boolean;
}

/** All matches, shown or not. Throws NotYet, with the nearest names, when there is none. */
export async function findSome(screen: Screen, query: Query): Promise<Matches> {
  const search = await screen.find(query);
  requireScope(search);
  const [first, ...others] = search.matches;
  if (!first) throw noMatch(screen, query, search);
  return [first, ...others];
}

/** Those of the matches that a person could use. Throws NotYet when there is none. */
export async function usableOf(
  screen: Screen,
  target: Target,
  matches: Matches,
  { mayBeBlocked, reveals }: Leniency = {},
): Promise<Matches> {
  const usable = matches.filter((match) => match.usable);
  const [first, ...others] = usable.filter(({ blocked }) => !blocked);
  if (first) return [first, ...others];
  const [behind, ...more] = usable;
  if (behind && mayBeBlocked) return [behind, ...more];
  if (behind) throw new NotYet(`${describeTarget(target)} ${behind.blocked}`);
  const [nearly, another] = matches.filter(({ hidden }) => hidden === 'transparent' || hidden === 'clipped');
  // A row may draw its buttons only under the pointer.
  const isInRow = matches.length === 1 && target.scopes.at(-1)?.kind === 'row';
  if (reveals && (nearly ? !another : isInRow)) await screen.reveal(nearly ?? matches[0], target);
  throw hiddenMatch(target, nearly ?? matches[0]);
}

export function onlyOne(screen: Screen, target: Target, matches: Matches): Match {
  if (matches.length > 1) throw severalMatches(screen, target, matches);
  return matches[0];
}

export async function findOne(screen: Screen, query: Query, leniency?: Leniency): Promise<Match> {
  return onlyOne(screen, query, await usableOf(screen, query, await findSome(screen, query), leniency));
}

/** Finds and acts, again and again, until `act` stops throwing NotYet. */
export function actOn<T>(
  screen: Screen,
  target: Target,
  purpose: Purpose,
  act: (match: Match, isLast: boolean) => Promise<T>,
  leniency?: Leniency,
): Promise<T> {
  return retry(screen.host.waitTimeout, async (isLast) =>
    act(
      await findOne(screen, { ...target, purpose, explains: isLast }, { reveals: true, ...leniency }),
      isLast,
    ),
  );
}
