// For `for N seconds`: asks a question again in every frame, so that a state between two of Node's looks is not missed.
import { nextFrame, runsCallbacks } from './time.js';

export interface WatchRequest {
  /** Names the watch and the question. */
  key: string;
  /** In milliseconds. */
  timeLeft: number;
}

interface Recording {
  /** Each differs from the one before it. */
  answers: string[];
  lastAsked: number;
}

/** A watch whose check has failed is not told so. It ends when nobody asks any more. */
const LONGEST_SILENCE = 3000;

const recordings = new Map<string, Recording>();

async function record(
  recording: Recording,
  first: string,
  timeLeft: number,
  ask: () => string,
): Promise<void> {
  const deadline = performance.now() + timeLeft;
  for (let last = first, restUntil = 0; ;) {
    await nextFrame();
    const start = performance.now();
    if (start > deadline || start - recording.lastAsked > LONGEST_SILENCE) return;
    if (start < restUntil) continue;
    const answer = ask();
    if (answer !== last) recording.answers.push((last = answer));
    // Recording takes at most half of the page's time.
    restUntil = 2 * performance.now() - start;
  }
}

/** The oldest answer that Node has not had, or else the present one. `ask` repeats the question. */
export function recordedAnswer(
  { key, timeLeft }: WatchRequest,
  present: () => string,
  ask: () => string,
): { answer: string; isBehind: boolean } {
  const known = recordings.get(key);
  const recording = known ?? { answers: [], lastAsked: 0 };
  recording.lastAsked = performance.now();
  const oldest = recording.answers.shift();
  if (oldest !== undefined) return { answer: oldest, isBehind: true };
  const answer = present();
  recordings.set(key, recording);
  if (!known && runsCallbacks()) record(recording, answer, timeLeft, ask).catch(() => undefined);
  return { answer, isBehind: false };
}
