import { listOf } from '../common/text/phrases.js';
import { failuresOf } from '../report/failure-order.js';
import type { Attempt } from '../report/result-types.js';
import { isTraffic, type Delays } from './jitter.js';

type Probe = (delays: Delays, waitTimeout?: number) => Promise<Attempt | undefined>;

const SINGLE_TRIES = 3;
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

/** Tries ever fewer of the delays. The last for which `failsWith` is true has none to spare. */
async function trySubsets(
  all: [string, number][],
  failsWith: (some: [string, number][]) => Promise<boolean>,
): Promise<void> {
  let kept = all.toSorted(([, a], [, b]) => b - a);
  // Mostly one long delay is enough, and a rerun with one is quick.
  for (const single of kept.length > 2 ? kept.slice(0, SINGLE_TRIES) : [])
    if (await failsWith([single])) return;
  // Then delays are left out in groups, down to one at a time. The shortest go first: they matter least often.
  for (let size = kept.length; size > 1;) {
    size = Math.ceil(size / 2);
    for (let end = kept.length; end > 0; end -= size) {
      const fewer = [...kept.slice(0, Math.max(0, end - size)), ...kept.slice(end)];
      if (fewer.length > 0 && (await failsWith(fewer))) kept = fewer;
    }
  }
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
  const failsWith = async (entries: [string, number][]): Promise<boolean> => {
    const attempt = await probe(Object.fromEntries(entries));
    if (failsAlike(attempt)) [delays, failing] = [Object.fromEntries(entries), attempt];
    return failing === attempt;
  };
  await trySubsets(Object.entries(delays), failsWith);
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
