import { Stale } from './handles.js';
import { lookAgain } from './memo.js';

/** False in a sandboxed frame without scripts, where no timer or listener is ever called. */
export function runsCallbacks(): boolean {
  let runs = false;
  const probe = document.createElement('p');
  probe.addEventListener('probe', () => (runs = true));
  probe.dispatchEvent(new Event('probe'));
  return runs;
}

/** How long a frame or a task is waited for. A tab that is not drawn has no frames, and a page may fake its timers. */
const LONGEST_WAIT = 250;

/** Unlike `performance.now()`, a page's fake clock leaves this alone. */
export const now = (): number => new Event('').timeStamp;

/** A page that goes into the history's cache runs no more timers, and WebKit's driver would go on waiting for it. */
async function after(schedule: (done: () => void) => void): Promise<void> {
  if (runsCallbacks())
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => reject(new Stale());
      addEventListener('pagehide', giveUp, { capture: true, once: true });
      const done = (): void => {
        removeEventListener('pagehide', giveUp, true);
        resolve();
      };
      schedule(done);
      AbortSignal.timeout(LONGEST_WAIT).addEventListener('abort', done);
    });
  lookAgain();
}

export const nextFrame = (): Promise<void> => after((done) => requestAnimationFrame(() => done()));

export const nextTask = (): Promise<void> => after((done) => setTimeout(done));

/** Waits, frame by frame, until the condition holds or the time is up. */
export async function until(holds: () => unknown, milliseconds: number): Promise<void> {
  const deadline = now() + milliseconds;
  while (!holds() && now() < deadline && runsCallbacks()) await nextFrame();
}
