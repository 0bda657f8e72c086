// For `for N seconds`: asks a question again in every frame, so that a state between two of Node's looks is not missed.
import { nextFrame, runsCallbacks } from './time.js';

export interface WatchRequest {
  /** Names the watch and the question. */
  key: string;
  /** In milliseconds. */
  timeLeft: number;
}

/** Something that is done in every frame, for as long as Node wants it. */
export interface Recording {
  lastAsked: number;
  look: () => void;
}

/** A watch whose check has failed is not told so. It ends when nobody asks any more. */
const LONGEST_SILENCE = 3000;

async function repeat(recording: Recording, timeLeft: number): Promise<void> {
  const deadline = performance.now() + timeLeft;
  for (let restUntil = 0; ;) {
    await nextFrame();
    const start = performance.now();
    if (start > deadline || start - recording.lastAsked > LONGEST_SILENCE) return;
    if (start < restUntil) continue;
    recording.look();
    // Recording takes at most half of the page's time.
    restUntil = 2 * performance.now() - start;
  }
}

export function startRecording(recording: Recording, { timeLeft }: WatchRequest): void {
  if (runsCallbacks()) repeat(recording, timeLeft).catch(() => undefined);
}

/** Each answer differs from the one before it. */
const recordings = new Map<string, Recording & { answers: string[]; last?: string }>();

/** The oldest answer that Node has not had, or else the present one. `ask` repeats the question. */
export function recordedAnswer(
  watch: WatchRequest,
  present: () => string,
  ask: () => string,
): { answer: string; isBehind: boolean } {
  const known = recordings.get(watch.key);
  const recording = known ?? { answers: [], lastAsked: 0, look: (): void => undefined };
  recording.look = (): void => {
    const answer = ask();
    if (answer !== recording.last) recording.answers.push((recording.last = answer));
  };
  const oldest = recording.answers.shift();
  const answer = oldest ?? present();
  recording.last ??= answer;
  recording.lastAsked = performance.now();
  recordings.set(watch.key, recording);
  if (!known) startRecording(recording, watch);
  return { answer, isBehind: oldest !== undefined };
}
