import { groupBy } from '../common/group-by.js';
import { listOf } from '../common/text/phrases.js';
import { failuresOf } from '../report/failure-order.js';
import type { Attempt } from '../report/result-types.js';
import { isTraffic, type Delays } from './jitter.js';

type Probe = (delays: Delays, waitTimeout?: number) => Promise<Attempt | undefined>;

const HALVINGS = 3;
const SHORTEST_WAIT = 500;

/** When each step ended, keyed `user:line`. */
function endsOf({ users }: Attempt): Map<string, number> {
  const ends = users.flatMap(({ plan, scenarios }) =>
    scenarios
      .flatMap(({ steps }) => steps)
      .filter(({ pickleStep, status }) => pickleStep && status !== 'skipped')
      .map(({ line, end = Infinity }) => [`${plan.id}:${line}`, end] as const),
  );
  return new Map(ends.reverse());
}

/** The time of the slowest step that neither slept nor waited for another user, but may have waited for the screen. */
function longestCheckOf({ users }: Attempt): number {
  const steps = users.flatMap(({ scenarios }) => scenarios.flatMap((scenario) => scenario.steps));
  return Math.max(
    0,
    ...steps
      .filter(({ pickleStep, waits }) => pickleStep && waits.length === 0)
      .map(({ start = 0, end = start }) => end - start),
  );
}

function nameStep(key: string): string {
  const [user, what] = key.split(':');
  return `user ${user}'s ${{ in: 'incoming traffic', out: 'outgoing traffic' }[what ?? ''] ?? `line ${what}`}`;
}

/** Finds the few delays that a failure needs, and says which order of steps they bring about. */
export async function narrowDelays(
  failed: Attempt,
  runProbe: Probe,
): Promise<{ finding: string; delays: Delays }> {
  const causeOf = (attempt: Attempt | undefined): string =>
    attempt
      ? failuresOf(attempt)
          .filter(({ failure }) => failure.kind !== 'blocked')
          .map(({ user, failure }) => `${user.plan.id}:${failure.line}`)
          .sort()
          .join()
      : '';
  const failsAlike = (attempt: Attempt | undefined): attempt is Attempt =>
    causeOf(attempt)
      .split(',')
      .some((cause) => causeOf(failed).split(',').includes(cause));

  let delays = failed.round.delays?.before ?? {};
  const plain = await runProbe({});
  if (!plain) return { finding: 'The run was stopped before the delays could be narrowed down.', delays };
  if (causeOf(plain) !== '') return { finding: 'It fails without any delay too.', delays: {} };

  // A rerun that fails would wait out its check. The run that passed shows how long a check needs.
  const waitTimeout = Math.max(SHORTEST_WAIT, 2 * longestCheckOf(plain));
  const probe = (some: Delays): Promise<Attempt | undefined> => runProbe(some, waitTimeout);
  let failing = failed;
  // Mostly it takes only one user to be late. The one who is delayed most is the likeliest.
  const byUser = [...groupBy(Object.entries(delays), ([key]) => parseInt(key)).values()];
  const total = (entries: [string, number][]): number => entries.reduce((sum, [, length]) => sum + length, 0);
  const [latest = []] = byUser.sort((a, b) => total(b) - total(a));
  const alone =
    latest.length < Object.keys(delays).length - 1 ? await probe(Object.fromEntries(latest)) : undefined;
  if (failsAlike(alone)) [delays, failing] = [Object.fromEntries(latest), alone];
  // The shortest go first, since the longest is the likeliest to matter and the surest in a replay.
  for (const [key] of Object.entries(delays).sort(([, a], [, b]) => a - b)) {
    const fewer = Object.fromEntries(Object.entries(delays).filter(([other]) => other !== key));
    const attempt = Object.keys(fewer).length > 0 ? await probe(fewer) : undefined;
    if (failsAlike(attempt)) [delays, failing] = [fewer, attempt];
  }
  if (failing === failed && !failsAlike(await probe(delays)))
    return { finding: 'The same delays did not make it fail again, so the cause may lie elsewhere.', delays };

  // Shrinking the delays to the edge of failure leaves one pair of steps that differs between passing and failing.
  let passing = plain;
  for (let low = 0, high = 1, halvings = 0; halvings < HALVINGS; halvings++) {
    const share = (low + high) / 2;
    const attempt = await probe(
      Object.fromEntries(Object.entries(delays).map(([key, length]) => [key, Math.round(length * share)])),
    );
    if (failsAlike(attempt)) [high, failing] = [share, attempt];
    else if (attempt && causeOf(attempt) === '') [low, passing] = [share, attempt];
  }
  const swapped =
    swappedPair(passing, failing, Object.keys(delays)) ?? swappedPair(plain, failing, Object.keys(delays));
  const late = listOf(Object.keys(delays).map(nameStep));
  return {
    finding:
      swapped && !Object.keys(delays).every(isTraffic)
        ? `It fails when ${nameStep(swapped[0])} comes before ${nameStep(swapped[1])}.`
        : `It fails when ${late} comes late.`,
    delays,
  };
}

/** A step that overtook one of a delayed user's steps in the failure and not in the pass: the first such, and the last that it overtook. */
function swappedPair(
  passing: Attempt,
  failing: Attempt,
  delayed: string[],
): [early: string, late: string] | undefined {
  const [good, bad] = [endsOf(passing), endsOf(failing)];
  const inOrder = [...bad.keys()].sort((a, b) => (bad.get(a) ?? 0) - (bad.get(b) ?? 0));
  const isHeldBack = (key: string): boolean =>
    delayed.some((each) => parseInt(each) === parseInt(key) && inOrder.indexOf(key) >= inOrder.indexOf(each));
  for (const [index, early] of inOrder.entries()) {
    if (isHeldBack(early)) continue;
    const late = inOrder
      .slice(index + 1)
      .findLast((key) => isHeldBack(key) && (good.get(key) ?? Infinity) < (good.get(early) ?? -Infinity));
    if (late !== undefined) return [early, late];
  }
  return undefined;
}
