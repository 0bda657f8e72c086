// For `for N seconds`: asks a question again in every frame, so that a state between two of Node's looks is not missed.
import { nextFrame, runsCallbacks } from './time.js';

export interface WatchRequest {
  /** Names the watch and the question. */
  key: string;
  /** In milliseconds. */
  timeLeft: number;
}

/** Something that is done in every frame, for as long as Node wants it. */
interface Recording {
  lastAsked: number;
  look: () => void;
}

/** A watch whose check has failed is not told so. It ends when nobody has asked for longer than any look takes. */
const LONGEST_SILENCE = 60_000;

let isPaused = false;

/** For as long as Kraken itself changes what the page draws. */
export function pauseRecordings(pauses: boolean): void {
  isPaused = pauses;
}

async function repeat(recording: Recording, timeLeft: number): Promise<void> {
  const deadline = performance.now() + timeLeft;
  let [restUntil, quickest] = [0, Infinity];
  // A frame in which the document has changed is never left out.
  const changes = new MutationObserver(() => (restUntil = 0));
  changes.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  try {
    for (;;) {
      // A page that was left may come back from the history's cache.
      await nextFrame().catch(() => undefined);
      const start = performance.now();
      if (start > deadline || start - recording.lastAsked > LONGEST_SILENCE) return;
      if (start < restUntil || isPaused) continue;
      recording.look();
      changes.takeRecords();
      // A large page gets as much time as a look takes. A busy machine makes single looks slow on any page.
      quickest = Math.min(quickest, performance.now() - start);
      restUntil = performance.now() + quickest;
    }
  } finally {
    changes.disconnect();
  }
}

const recordings = new Map<string, Recording & { notes: unknown }>();

/** Gives the watch's notes, which `look` adds to in every frame from now on. */
export function record<Notes>(watch: WatchRequest, first: Notes, look: (notes: Notes) => void): Notes {
  const known = recordings.get(watch.key);
  const notes = known ? (known.notes as Notes) : first;
  const recording = Object.assign(known ?? { notes }, {
    lastAsked: performance.now(),
    look: () => look(notes),
  });
  recordings.set(watch.key, recording);
  if (!known && runsCallbacks()) repeat(recording, watch.timeLeft).catch(() => undefined);
  return notes;
}

/** The oldest answer that Node has not had, or else the present one. `ask` repeats the question. */
export function recordedAnswer(
  watch: WatchRequest,
  present: () => string,
  ask: () => string,
): { answer: string; isBehind: boolean } {
  // Each answer differs from the one before it.
  const recorded = record<{ answers: string[]; last?: string }>(watch, { answers: [] }, (notes) => {
    const answer = ask();
    if (answer !== notes.last) notes.answers.push((notes.last = answer));
  });
  const oldest = recorded.answers.shift();
  const answer = oldest ?? present();
  recorded.last ??= answer;
  return { answer, isBehind: oldest !== undefined };
}
