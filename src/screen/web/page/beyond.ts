// What else a scope's name may mean. Looking there ends the narrowing to the scope, so it comes last in a look.
import { describeScope, type Scope } from '../../locator.js';
import type { Part } from './parts.js';
import { shownFramesIn } from './shown.js';
import { endNarrowing, isElement, narrow } from './tree.js';

export interface Beyond {
  scope: Scope;
  part: Part;
  /** Where the scope was looked for. */
  within: Element;
}

function inEach<T>(parts: Part[], look: (element: Element) => T): T[] {
  return parts.map(({ element, only }) => {
    if (only) narrow(element, only);
    else endNarrowing();
    return look(element);
  });
}

/** Looks at each other part that the name may be the title of. */
export function lookBeside<T>(beyond: Beyond | undefined, look: (element: Element) => T): T[] {
  const { alsoMeant = [], area } = beyond?.part ?? {};
  if (area) endNarrowing();
  return inEach([...alsoMeant, area?.() ?? []].flat(), look);
}

/** Looks at what the page shows for the open tab or the chosen item. */
export const lookAtOpened = <T>(beyond: Beyond | undefined, look: (element: Element) => T): T[] =>
  beyond?.part.isCurrent ? inEach([{ element: beyond.within }], look) : [];

/** The elements of all that the name may mean. */
export function allMeant({ part }: Beyond): Element[] {
  endNarrowing();
  return [part, ...(part.alsoMeant ?? []), part.area?.() ?? []]
    .flat()
    .flatMap(({ element, only }) => only?.filter(isElement) ?? element);
}

/** Why it proves nothing that the scope has no match. */
export function doubtBeyond(
  beyond: Beyond | undefined,
  wanted: string,
  hasMatch: (element: Element) => boolean,
): string | undefined {
  if (!beyond) return undefined;
  const { scope, part, within } = beyond;
  // Only the part's own frames are looked into.
  const own = inEach([part], shownFramesIn).flat();
  const mayHaveMatch = (element: Element): boolean =>
    hasMatch(element) || shownFramesIn(element).some((frame) => !own.includes(frame));
  // A number may be a tab's own count.
  const found =
    part.leadsAnywhere || (part.isCurrent && /\p{L}/u.test(wanted))
      ? inEach([{ element: within }], hasMatch)
      : lookBeside(beyond, mayHaveMatch);
  return found.includes(true)
    ? `It is not clear which part ${describeScope(scope)} is, and one that it may mean has a match (name it by a selector)`
    : undefined;
}
