import { listOf } from '../common/text/phrases.js';
import { failuresOf } from '../report/failure-order.js';
import type { Attempt } from '../report/result-types.js';
import type { Delays } from './jitter.js';

type Probe = (delays: Delays) => Promise<Attempt | undefined>;

const HALVINGS = 4;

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

function nameStep(key: string): string {
  return key.replace(/(\d+):(\d+)/, "user $1's line $2");
}

/** Finds the few delays that a failure needs, and says which order of steps they bring about. */
export async function narrowDelays(
  failed: Attempt,
  probe: Probe,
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
  const plain = await probe({});
  if (!plain) return { finding: 'The run was stopped before the delays could be narrowed down.', delays };
  if (causeOf(plain) !== '') return { finding: 'It fails without any delay too.', delays: {} };

  let failing = failed;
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
    finding: swapped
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
