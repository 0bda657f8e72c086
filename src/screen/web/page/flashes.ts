// For `for N seconds` on a check that Node can make only a few times a second, such as by a picture. Each frame is
// summed up here, so that a change that comes and goes between two of those checks is known.
import { contentOf } from './content.js';
import { nameElement } from './describe.js';
import { drawnThings } from './drawn-things.js';
import { elementOnPage, knownElement } from './handles.js';
import { startRecording, type Recording, type WatchRequest } from './recorder.js';

/** A line for each thing that counts, and its element. Undefined while the subject is off the page. */
type State = Map<string, Element> | undefined;

interface Changes extends Recording {
  /** The states that were left, with those between them, and last the present one. */
  states: { key: string; lines: Set<string>; difference?: string }[];
  /** The states that lasted from one of Node's checks to the next, and that it has therefore seen. */
  checked: Set<string>;
  /** The state at Node's last check, unless it has changed since. */
  steady?: string;
  flash?: string;
}

const MOST_STATES = 100;

const recordings = new Map<string, Changes>();

function note(changes: Changes, state: State): void {
  const { states, checked } = changes;
  const [key, last] = [[...(state?.keys() ?? [])].join('\n'), states.at(-1)];
  if (!state || key === last?.key) return;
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
  const known = recordings.get(watch.key);
  const changes = known ?? { states: [], checked: new Set(), lastAsked: 0, look: (): void => undefined };
  changes.look = (): void => note(changes, stateNow());
  changes.look();
  if (changes.steady !== undefined) changes.checked.add(changes.steady);
  changes.steady = changes.states.at(-1)?.key;
  changes.lastAsked = performance.now();
  recordings.set(watch.key, changes);
  if (!known) startRecording(changes, watch);
  return changes.flash ?? null;
}

/** In the element's box or, with none, in the window. */
export function flashOfLook(
  watch: WatchRequest,
  handle: string | null,
  maskHandles: string[],
): string | null {
  const look = drawnThings(maskHandles.flatMap((each) => knownElement(each) ?? []));
  return flashIn(watch, () => {
    const subject = handle === null ? null : elementOnPage(handle);
    return subject === undefined ? undefined : look(subject);
  });
}

export function flashOfContent(watch: WatchRequest, handle: string, ignored: string | null): string | null {
  return flashIn(watch, () => {
    const subject = elementOnPage(handle);
    return subject && new Map([[JSON.stringify(contentOf(handle, ignored)), subject]]);
  });
}
