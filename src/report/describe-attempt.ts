import type { Round } from '../protocol/log-events.js';
import type { Attempt } from './result-types.js';

/** Empty for a test's only attempt. */
export function attemptLabel({ retry, repeat, delays }: Round): string {
  return [repeat && `repeat ${repeat}`, retry > 0 && `retry ${retry}`, delays?.isProbe && 'narrowing']
    .filter(Boolean)
    .join(', ');
}

/** What a failure under `--jitter` depends on, and how to have it again. */
export function describeRace({ race }: Attempt): string | undefined {
  return race && `${race.finding}\nReplay: ${race.replay}`;
}
