// For `for N seconds` on a check that Node can make only a few times a second, such as by a picture. Each frame is
// summed up here, so that a change that comes and goes between two of those checks is known.
import type { Query } from '../../screen.js';
import { contentOf } from './content.js';
import { coverOverMatch } from './covered-matches.js';
import { nameElement } from './describe.js';
import { drawnThings } from './drawn-things.js';
import { elementOnPage, handleOf, knownElement } from './handles.js';
import { asFound } from './found-fields.js';
import { locate } from './locate.js';
import { enter } from './look.js';
import { record, type WatchRequest } from './recorder.js';
import { isShown } from './shown.js';

/** A line for each thing that counts, and its element. Empty while the subject is off the page. */
type State = Map<string, Element>;

interface Changes {
  /** The states that were left, with those between them, and last the present one. */
  states: { key: string; lines: Set<string>; difference?: string }[];
  /** The states that lasted from one of Node's checks to the next, and that it has therefore seen. */
  checked: Set<string>;
  /** The state at Node's last check, unless it has changed since. */
  steady?: string;
  flash?: string;
}

const MOST_STATES = 100;

function note(changes: Changes, state: State): void {
  const { states, checked } = changes;
  const [key, last] = [[...state.keys()].join('\n'), states.at(-1)];
  if (key === last?.key) return;
  changes.steady = undefined;
  const earlier = states.findLastIndex((each) => each.key === key);
  const unseen = earlier < 0 ? undefined : states.slice(earlier + 1).find((each) => !checked.has(each.key));
  if (unseen) changes.flash ??= unseen.difference ?? '';
  const [, added] = [...state].find(([line]) => !last?.lines.has(line)) ?? [];
  states.push({ key, lines: new Set(state.keys()), difference: added && nameElement(added) });
  // The first state is the one that a flash most likely ends in.
  if (states.length > MOST_STATES) states.splice(2, 1);
}

/** Names what came and went unseen, which may be an empty text. Null if nothing did. */
function flashIn(watch: WatchRequest, stateNow: () => State): string | null {
  const changes = record<Changes>(watch, { states: [], checked: new Set() }, (notes) =>
    note(notes, stateNow()),
  );
  note(changes, stateNow());
  if (changes.steady !== undefined) changes.checked.add(changes.steady);
  changes.steady = changes.states.at(-1)?.key;
  return changes.flash ?? null;
}

/** The element with this handle or, once the page has taken that away, the one that now has its name. */
export interface Subject {
  handle: string;
  query?: Pick<Query, 'locator' | 'scopes' | 'purpose'>;
}

function shownMatches({ query }: Subject): Element[] {
  // The outer scopes may lie in the document around this frame.
  for (let outer = 0; query && outer <= (self === top ? 0 : query.scopes.length); outer++) {
    const { element } = enter(query.scopes.slice(outer));
    if (element)
      return locate(element, query.locator, query.purpose).flatMap((each) =>
        each.hidden ? [] : each.element,
      );
  }
  return [];
}

/** Another element of the subject's name is a change too, since the name then means neither. */
function stateOf(subject: Subject, ofElement: (element: Element) => State): State {
  const matches = shownMatches(subject);
  const element = elementOnPage(subject.handle) ?? matches[0];
  if (!element) return new Map();
  const others = matches.filter((each) => each !== element);
  return new Map([...ofElement(element), ...others.map((each, index) => [`match ${index}`, each] as const)]);
}

/** In the subject's box or, with none, in the window. */
export function flashOfLook(
  watch: WatchRequest,
  subject: Subject | null,
  maskHandles: string[],
): string | null {
  const look = drawnThings(maskHandles.flatMap((each) => knownElement(each) ?? []));
  return flashIn(watch, () => (subject ? stateOf(subject, look) : look(null)));
}

export function flashOfContent(watch: WatchRequest, subject: Subject, ignored: string | null): string | null {
  const read = (element: Element): State => {
    const isSeen = isShown(element) && !coverOverMatch(asFound(element));
    return new Map(isSeen ? [[JSON.stringify(contentOf(handleOf(element), ignored)), element]] : []);
  };
  return flashIn(watch, () => stateOf(subject, read));
}
