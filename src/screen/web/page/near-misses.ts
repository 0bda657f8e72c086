// What a person may well mean by a name that matches nothing.
import { plainText } from '../../../common/text/normalize.js';
import type { Locator } from '../../locator.js';
import { nearMissAmong } from '../../near-miss.js';
import { candidatesFor } from './candidates.js';
import { withText } from './locate.js';
import { hasRole, isPressable } from './roles.js';
import { roleAndName } from './selectors.js';
import { shownTextOf, spellingsOf } from './spellings.js';
import { closest, innermost } from './tree.js';

/** The text of something shown that has the name and a little more, such as a sign, a badge or a key's name. */
export function nearMissIn(scope: Element, { kind, value }: Locator): string | undefined {
  if (kind !== 'any') return undefined;
  const [role, name = plainText(value)] = roleAndName(plainText(value)) ?? [];
  const candidates = candidatesFor(scope, name, false);
  if (role === undefined) return nearMissAmong(innermost(candidates).flatMap(spellingsOf), name);
  const hasThatRole = (each: Element): boolean => hasRole(each, role);
  const holder = withText(candidates, name)
    .filter(({ hidden }) => !hidden)
    .map(({ element }) => closest(element, (each) => isPressable(each) || hasRole(each, 'heading')))
    .find((each) => each && hasThatRole(each));
  return holder
    ? shownTextOf(holder)
    : nearMissAmong(candidates.filter(hasThatRole).flatMap(spellingsOf), name);
}
