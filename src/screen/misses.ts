// What a step says when a name has no match, several, or none that can be used.
import { listOf, quote } from '../common/text/phrases.js';
import { describeScope, describeScopes, describeTarget, type Target } from './locator.js';
import { NotYet } from './retry.js';
import type { HiddenReason, Look, Match, Query, Screen, Search } from './screen.js';

const REASONS: Record<HiddenReason, string> = {
  'not displayed': '',
  transparent: ': it is transparent',
  clipped: ': it has no size, or what is around it cuts it off',
  'out of reach': ': it lies where no scrolling reaches',
};

const lines = (items: string[]): string => items.map((item) => `\n  ${item}`).join('');
const nearestOf = (items: string[]): string | undefined =>
  items.length > 0 ? `The nearest there:${lines(items)}` : undefined;

export function badSelectorAdvice(selector: string): string {
  return `${quote(selector)} is not a valid selector. If it is meant as a text, write ${quote(`text=${selector}`)}.`;
}

export const IN_UNDRAWN_ROW = ', in a row that its list has to be scrolled to';

/** Throws NotYet unless each scope had exactly one match. */
export function requireScope({ scopeMiss, doubt }: Look): void {
  if (!scopeMiss) return;
  const { scope, count, candidates } = scopeMiss;
  if (count === 0)
    throw new NotYet(
      `There is nothing to look in: ${describeScope(scope)} is not on the screen`,
      doubt ? `${doubt}.` : nearestOf(candidates),
    );
  throw new NotYet(
    `${count} parts of the screen could be ${describeScope(scope)}`,
    `${lines(candidates).slice(1)}\nName it by a text that only one has.`.replace(/^\n/, ''),
  );
}

export function noMatch(
  { noun }: Screen,
  { locator, scopes, purpose }: Query,
  { nearest, badSelector, doubt }: Search,
): NotYet {
  const source =
    locator.page === undefined ? '' : `, which is ${quote(locator.value)} on the page ${quote(locator.page)}`;
  const what = locator.kind === 'driver' ? 'Nothing' : `No ${purpose === 'field' ? 'field' : noun}`;
  const notes = [
    doubt && `${doubt}.`,
    badSelector && badSelectorAdvice(badSelector),
    nearestOf(nearest),
  ].filter(Boolean);
  return new NotYet(
    `${what} matches ${quote(locator.written)}${describeScopes(scopes)}${source}`,
    notes.join('\n') || undefined,
  );
}

export function severalMatches({ noun }: Screen, target: Target, matches: Match[]): NotYet {
  const described = matches.flatMap(({ description }) => description ?? []);
  const more = matches.length > described.length ? [`and ${matches.length - described.length} more`] : [];
  const ways = noun === 'view' ? ['its id', 'XPath'] : ['its role (button=Save)', 'a test id', 'a selector'];
  return new NotYet(
    `${matches.length} ${noun}s match ${describeTarget(target)}`,
    `${lines([...described, ...more]).slice(1)}\nSay where it is, as with: in the "…" row. Or name it by ${listOf(ways, 'or')}.`,
  );
}

export function hiddenMatch(target: Target, { hidden = 'not displayed' }: Match): NotYet {
  return new NotYet(`${describeTarget(target)} is hidden${REASONS[hidden]}`);
}
