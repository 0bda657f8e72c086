import { stepsById } from '../plan/steps-by-id.js';
import type { Round } from '../protocol/log-events.js';
import type { TrafficJitter } from '../protocol/network.js';
import { pathOfTest, type Plan, type PlannedFeature, type PlannedTest } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';
import { deriveSeed } from '../values/seed.js';

/** Milliseconds to wait before steps, keyed `user:line`, and to delay traffic by, keyed `user:in` and `user:out`. */
export type Delays = Record<string, number>;

const SHORTEST = 50;
const LONGEST = 1500;
const [SHORTEST_FOR_TRAFFIC, LONGEST_FOR_TRAFFIC] = [20, 400];
/** How many round trips a wait is given time for, when traffic is delayed. */
const ROUND_TRIPS = 4;
const USUAL_SHARE = 0.4;
const USUAL_DELAYS_PER_USER = 3;

/** A few delays for each user. Short ones swap neighbouring steps; long ones let a user overtake another. */
export function drawDelays(test: PlannedTest, plan: Plan, seed: number, repeat: number): Delays {
  const { uri, users } = test;
  const steps = stepsById((plan.features.get(uri) as PlannedFeature).document);
  const delays: Delays = {};
  for (const { id, platform, pickles } of users) {
    const chance = (what: number | string, purpose: string): number =>
      deriveSeed(seed, pathOfTest(test), repeat, id, what, purpose) / 2 ** 32;
    const draw = (what: number | string, share: number, shortest: number, longest: number): void => {
      if (chance(what, 'whether') < share)
        delays[`${id}:${what}`] = Math.round(shortest * (longest / shortest) ** chance(what, 'length'));
    };
    const lines = new Set(
      pickles.flatMap((pickle) =>
        pickle.steps.map(({ astNodeIds }) => steps.get(astNodeIds[0] ?? '')?.location.line),
      ),
    );
    for (const line of lines)
      draw(line ?? 0, Math.min(USUAL_SHARE, USUAL_DELAYS_PER_USER / lines.size), SHORTEST, LONGEST);
    if (platform === 'web')
      for (const way of ['in', 'out']) draw(way, USUAL_SHARE, SHORTEST_FOR_TRAFFIC, LONGEST_FOR_TRAFFIC);
  }
  return delays;
}

/** Such as `3@1:9=400,2:in=80`. The repeat's number comes first, since fake values depend on it. */
export function formatDelays(repeat: number, delays: Delays): string {
  return `${repeat}@${Object.entries(delays)
    .map((entry) => entry.join('='))
    .join(',')}`;
}

export function parseDelays(text: string): { repeat: number | undefined; before: Delays } {
  const repeat = /^(\d+)@/.exec(text)?.[1];
  const entries = Array.from(
    text.matchAll(/(\d+:\w+)=(\d+)/g),
    ([, step = '', length]) => [step, Number(length)] as const,
  );
  return { repeat: repeat === undefined ? undefined : Number(repeat), before: Object.fromEntries(entries) };
}

/**
 * All the time that Kraken itself can add while this user waits. Waits last that much longer, so that it cannot use
 * them up. A delay before one of the user's own steps is over when the step starts.
 */
export function addedDelayFor(
  user: number,
  { users }: PlannedTest,
  { delays }: Round,
  { slowMo = 0, spotlight }: Settings,
): number {
  const pickles = users.flatMap((user) => user.pickles);
  const paced = pickles.reduce((sum, { steps }) => sum + steps.length, 0) * slowMo * (spotlight ? 3 : 1);
  // A line of a background or an outline is delayed each time that it runs.
  const runsOf = (key: string): number => users.find(({ id }) => id === parseInt(key))?.pickles.length ?? 1;
  const timesOf = (key: string): number =>
    isTraffic(key) ? ROUND_TRIPS : parseInt(key) === user ? 0 : runsOf(key);
  return Object.entries(delays?.before ?? {}).reduce(
    (sum, [key, length]) => sum + length * timesOf(key),
    paced,
  );
}

export function isTraffic(key: string): boolean {
  return /:(in|out)$/.test(key);
}

export function trafficJitterOf(user: number, { delays }: Round, seed: number): TrafficJitter | undefined {
  const [incoming = 0, outgoing = 0] = [delays?.before[`${user}:in`], delays?.before[`${user}:out`]];
  return incoming + outgoing > 0 ? { incoming, outgoing, seed: deriveSeed(seed, user) } : undefined;
}
