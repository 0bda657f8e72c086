import { stepsById } from '../plan/steps-by-id.js';
import type { Round } from '../protocol/log-events.js';
import type { Plan, PlannedFeature, PlannedTest } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';
import { deriveSeed } from '../values/seed.js';

/** Milliseconds to wait before steps, keyed `user:line`. */
export type Delays = Record<string, number>;

const SHORTEST = 50;
const LONGEST = 1500;
const USUAL_SHARE = 0.4;
const USUAL_DELAYS_PER_USER = 3;

/** A few delays for each user. Short ones swap neighbouring steps; long ones let a user overtake another. */
export function drawDelays(
  { id: test, uri, users }: PlannedTest,
  plan: Plan,
  seed: number,
  repeat: number,
): Delays {
  const steps = stepsById((plan.features.get(uri) as PlannedFeature).document);
  const delays: Delays = {};
  for (const { id, pickles } of users) {
    const lines = new Set(
      pickles.flatMap((pickle) =>
        pickle.steps.map(({ astNodeIds }) => steps.get(astNodeIds[0] ?? '')?.location.line),
      ),
    );
    for (const line of lines) {
      const chance = (purpose: string): number =>
        deriveSeed(seed, test, repeat, id, line ?? 0, purpose) / 2 ** 32;
      if (chance('whether') >= Math.min(USUAL_SHARE, USUAL_DELAYS_PER_USER / lines.size)) continue;
      delays[`${id}:${line}`] = Math.round(SHORTEST * (LONGEST / SHORTEST) ** chance('length'));
    }
  }
  return delays;
}

/** Such as `3@1:9=400,2:14=80`. The repeat's number comes first, since fake values depend on it. */
export function formatDelays(repeat: number, delays: Delays): string {
  return `${repeat}@${Object.entries(delays)
    .map((entry) => entry.join('='))
    .join(',')}`;
}

export function parseDelays(text: string): { repeat: number | undefined; before: Delays } {
  const repeat = /^(\d+)@/.exec(text)?.[1];
  const entries = Array.from(
    text.matchAll(/(\d+:\d+)=(\d+)/g),
    ([, step = '', length]) => [step, Number(length)] as const,
  );
  return { repeat: repeat === undefined ? undefined : Number(repeat), before: Object.fromEntries(entries) };
}

/** All the time that Kraken itself adds to a test. Waits last that much longer, so that it cannot use them up. */
export function addedDelayFor(
  { users }: PlannedTest,
  { delays }: Round,
  { slowMo = 0, spotlight }: Settings,
): number {
  const pickles = users.flatMap((user) => user.pickles);
  const paced = pickles.reduce((sum, { steps }) => sum + steps.length, 0) * slowMo * (spotlight ? 3 : 1);
  // A line of a background or an outline is delayed each time that it runs.
  const runsOf = (key: string): number => users.find(({ id }) => id === parseInt(key))?.pickles.length ?? 1;
  return Object.entries(delays?.before ?? {}).reduce(
    (sum, [key, length]) => sum + length * runsOf(key),
    paced,
  );
}
