// For a video or sound that has to stay stopped. A look notices nothing at its start, so the looks overlap.
import { listenTo, watchVideo, type Playback } from './media.js';
import { record, type WatchRequest } from './recorder.js';

const SENSES = { watchVideo, listenTo };
export type Sense = keyof typeof SENSES;

/** In milliseconds: half of a look. */
const BETWEEN_LOOKS = 750;

/** With a watch, it gives the first playback since the watch began that was not `stopped`. */
export async function playbackOf(
  sense: Sense,
  handle: string,
  watch: WatchRequest | null,
): Promise<Playback> {
  const look = (): Promise<Playback> => SENSES[sense](handle);
  if (!watch) return look();
  const first = { next: performance.now() + BETWEEN_LOOKS };
  const recorded = record<{ next: number; found?: Playback }>(watch, first, (notes) => {
    if (performance.now() < notes.next) return;
    notes.next = performance.now() + BETWEEN_LOOKS;
    look().then(
      (found) => void (found.state === 'stopped' || (notes.found ??= found)),
      // Node's next look finds out that the element has gone.
      () => undefined,
    );
  });
  const present = await look();
  return recorded.found ?? present;
}
