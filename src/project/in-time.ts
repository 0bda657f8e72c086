import { within } from '../common/processes/within.js';
import { formatDuration } from '../common/text/phrases.js';

const USUAL_LIMIT = 30_000;
/** Loading takes longer than a quick step, whatever the timeout for steps is. */
const LEAST_LIMIT = 10_000;

export class TookTooLong extends Error {}

/** For all that is awaited of the project's code outside a step: loading a file, a lint rule, a formatter. */
export async function inTime<T>(work: T | Promise<T>, timeout = USUAL_LIMIT): Promise<T> {
  const limit = Math.max(timeout, LEAST_LIMIT);
  const answer = await within(
    limit,
    Promise.resolve(work).then((value) => ({ value })),
  );
  if (!answer) throw new TookTooLong(`it timed out after ${formatDuration(limit)}`);
  return answer.value;
}
